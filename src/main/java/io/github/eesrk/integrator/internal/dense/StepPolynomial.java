package io.github.eesrk.integrator.internal.dense;

/**
 * The solution across one step: the cubic that has the states and derivatives of both ends, plus the bumps of a
 * {@link Round}. Every component is treated alone, so the arrays may hold one orbit or many, in any order.
 */
public final class StepPolynomial {

    /** Equations on arrays of the polynomial's layout. */
    public interface Derivatives {

        /** The result is read before the next call. The state is the callee's to keep or spoil. */
        double[] at(double t, double[] y);
    }

    /** Further outside the step than this fraction of it, bumps would only magnify rounding, and are held level. */
    static final double REACH = 0.25;

    static final double[][] NO_BUMPS = {};

    private final double t0;
    private final double[] y0;
    private final double[] f0;
    private final double t1;
    private final double[] y1;
    private final double[] f1;

    /** The arrays are borrowed, and never changed. */
    public StepPolynomial(double t0, double[] y0, double[] f0, double t1, double[] y1, double[] f1) {
        this.t0 = t0;
        this.y0 = y0;
        this.f0 = f0;
        this.t1 = t1;
        this.y1 = y1;
        this.f1 = f1;
    }

    /** Whether dense output of an order takes more than the cubic, which costs no evaluation. */
    public static boolean needsBumps(int order) {
        return order > 3;
    }

    /** The height of each bump in each component, at the price of an evaluation at each node of each round. */
    public double[][] bumps(int order, Derivatives derivatives) {
        double h = t1 - t0;
        double[][] bumps = NO_BUMPS;
        double[] unused = new double[y0.length];
        double[] cubicDerivative = new double[y0.length];
        for (Round round : Round.upTo(order)) {
            double[][] refined = new double[round.size()][y0.length];
            for (int k = 0; k < round.size() && h != 0; k++) {
                double node = round.node(k);
                double[] y = new double[y0.length];
                cubic(node * h, (node - 1) * h, y, cubicDerivative);
                addBumps(bumps, node, y, unused);
                double[] derivative = derivatives.at(t0 + node * h, y);
                for (int m = 0; m < refined.length; m++) {
                    double weight = h * round.fit(m, k);
                    for (int j = 0; j < y.length; j++) {
                        refined[m][j] += weight * (derivative[j] - cubicDerivative[j]);
                    }
                }
            }
            bumps = refined;
        }
        return bumps;
    }

    void evaluate(double[][] bumps, double time, double[] y, double[] yDot) {
        cubic(time - t0, time - t1, y, yDot);
        if (t1 != t0) {
            addBumps(bumps, (time - t0) / (t1 - t0), y, yDot);
        }
    }

    /**
     * Whether a step's departure from the trapezoidal rule is only the rounding of its states and times. Kept, that
     * would spoil the derivative in a tiny step, and grow with the cube of the distance beyond it.
     */
    static boolean isRounding(double defect, double y0, double y1, double meanDerivative, double tick) {
        return Math.abs(defect)
                <= 16 * Math.ulp(Math.max(Math.abs(y0), Math.abs(y1))) + 2 * Math.abs(meanDerivative) * tick;
    }

    static double held(double theta) {
        return Math.max(-REACH, Math.min(1 + REACH, theta));
    }

    /** The resolution of the clock in a step. */
    static double tick(double t0, double t1) {
        return Math.ulp(Math.max(Math.abs(t0), Math.abs(t1)));
    }

    /** Works from the nearer end, which keeps the rounding small where events meet step boundaries. */
    private void cubic(double sinceStart, double sinceEnd, double[] y, double[] yDot) {
        boolean fromStart = Math.abs(sinceStart) <= Math.abs(sinceEnd);
        double[] base = fromStart ? y0 : y1;
        double[] baseDerivative = fromStart ? f0 : f1;
        double distance = fromStart ? sinceStart : sinceEnd;
        double side = fromStart ? 1 : -1;
        double h = t1 - t0;
        double fraction = h == 0 ? 0 : distance / h;
        double blend = fraction * fraction * (3 * side - 2 * fraction);
        double blendRate = h == 0 ? 0 : 6 * fraction * (side - fraction) / h;
        double tick = tick(t0, t1);
        for (int j = 0; j < y.length; j++) {
            double meanDerivative = (f0[j] + f1[j]) / 2;
            double defect = (y1[j] - y0[j]) - h * meanDerivative;
            double turn = fraction * (f1[j] - f0[j]);
            double rise = distance * (baseDerivative[j] + turn / 2);
            yDot[j] = baseDerivative[j] + turn;
            if (!isRounding(defect, y0[j], y1[j], meanDerivative, tick)) {
                rise += blend * defect;
                yDot[j] += blendRate * defect;
            }
            y[j] = base[j] + rise;
        }
    }

    private void addBumps(double[][] bumps, double theta, double[] y, double[] yDot) {
        double held = held(theta);
        double u = 2 * held - 1;
        double arch = held * (1 - held);
        double pace = held == theta ? 1 / (t1 - t0) : 0;
        for (int j = 0; j < y.length && bumps.length > 0; j++) {
            double height = 0;
            double heightRate = 0;
            for (int m = bumps.length - 1; m >= 0; m--) {
                heightRate = heightRate * u + height;
                height = height * u + bumps[m][j];
            }
            y[j] += arch * arch * height;
            yDot[j] += 2 * arch * (arch * heightRate - u * height) * pace;
        }
    }
}
