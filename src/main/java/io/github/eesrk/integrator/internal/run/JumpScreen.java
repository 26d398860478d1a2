package io.github.eesrk.integrator.internal.run;

/**
 * Spares most steps the evaluation that tells whether the equations jump at their end.
 *
 * <p>A step departs from the trapezoidal rule by a defect of order h³. A jump J at its end adds hJ/2 to that defect, and
 * moves the cubic by at most 4hJ/27. So where the defect is within twice the largest that a checked step had, and within
 * four times those of the last few steps, no jump can move the cubic by more than about such a defect.
 */
final class JumpScreen {

    private static final double ROUNDING = 0x1p-48;

    private final double[] checkedBound;
    private final double[] recentBound;

    JumpScreen(int dimension) {
        checkedBound = new double[dimension];
        recentBound = new double[dimension];
    }

    /** Takes each step in turn, with the derivative from beyond its end. */
    boolean clears(double h, double[] y0, double[] f0, double[] y1, double[] f1) {
        // Given the length as a constant, the JIT drops the loop, whose set-up rivals the work in a small system.
        return switch (recentBound.length) {
            case 2 -> clears(2, h, y0, f0, y1, f1);
            case 4 -> clears(4, h, y0, f0, y1, f1);
            case 6 -> clears(6, h, y0, f0, y1, f1);
            default -> clears(recentBound.length, h, y0, f0, y1, f1);
        };
    }

    private boolean clears(int length, double h, double[] y0, double[] f0, double[] y1, double[] f1) {
        boolean clear = true;
        for (int j = 0; j < length; j++) {
            double defect = defect(h, y0[j], f0[j], y1[j], f1[j]);
            if (defect > checkedBound[j] || defect > recentBound[j]) {
                clear &= defect <= ROUNDING * Math.abs(y1[j]);
            }
            recentBound[j] = 2 * defect + recentBound[j] / 2;
        }
        return clear;
    }

    /** Takes a step that was not cleared, now with the derivative from its own side. */
    void checked(double h, double[] y0, double[] f0, double[] y1, double[] f1) {
        for (int j = 0; j < checkedBound.length; j++) {
            checkedBound[j] = Math.max(checkedBound[j], 2 * defect(h, y0[j], f0[j], y1[j], f1[j]));
        }
    }

    private static double defect(double h, double y0, double f0, double y1, double f1) {
        return Math.abs(y1 - y0 - h / 2 * (f0 + f1));
    }
}
