package io.github.eesrk.stepping.internal.control;

/**
 * Over about how many steps the rule blurs a sudden change in y''. A rule that its own steps cannot resolve lets the level
 * wander, or locks the steps to the orbit's phase. The same error then recurs in every period, and the energy drifts
 * although no step is rejected. Blurring costs steps, so it grows only where that threatens.
 */
final class Smoothing {

    /** Kepler orbits stay below 0.08 at a tolerance of 1e-5. Walls that lock the steps give about 0.4. */
    private static final double ROUGH = 0.15;

    private static final double WIDEST = 6;

    /** Rejections show that the level wanders, but chaos brings them too, and no width helps there. */
    private static final double WIDE_ENOUGH_FOR_REJECTIONS = 2.5;

    private double width = 1;
    private double caution = 1;
    private double lastRise;
    private double lastChange;

    /** The window's largest third difference of log(1/h). */
    private double roughness;

    double width() {
        return width;
    }

    /** From 1, the power to which the price of varying the step is raised: blurring alone may not tame a rough rule. */
    double caution() {
        return caution;
    }

    /** Notes how far log(1/h) rose at a step's end, or NaN where a shortened step would make that look rough. */
    void note(double rise) {
        double change = rise - lastRise;
        double third = Math.abs(change - lastChange);
        roughness = third > roughness ? third : roughness;
        lastRise = rise;
        lastChange = change;
    }

    /** Judges a window of steps, and returns whether the width has grown. */
    boolean widen(long steps, boolean rejections) {
        if (steps < Calibration.LONG_RUN) {
            return false;
        }
        double before = width;
        boolean rough = roughness > ROUGH;
        caution = rough ? raised(caution) : caution;
        width = rough || (rejections && width < WIDE_ENOUGH_FOR_REJECTIONS) ? raised(width) : width;
        return width > before;
    }

    void openWindow() {
        roughness = 0;
    }

    private static double raised(double value) {
        return Math.min(value * Math.sqrt(2), WIDEST);
    }
}
