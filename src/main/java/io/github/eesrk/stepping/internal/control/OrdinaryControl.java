package io.github.eesrk.stepping.internal.control;

/**
 * Sets each step from the errors of the steps before it, which a run backwards would not retrace. Each error gives an
 * ideal step, the one that would have had the target error. Where the ideal step is shrinking, the next is taken to
 * shrink as much again: this is the predictive controller of Gustafsson ("Control-theoretic techniques for stepsize
 * selection in implicit Runge-Kutta methods", 1994), and it saves most rejections on the way into a hard stretch.
 * Where the ideal step grows faster than it did before, the estimate may be passing through zero, and is not believed yet.
 */
final class OrdinaryControl {

    /** The error aimed at, as a fraction of the tolerance. */
    static final double TARGET = 0.4;

    static final double MOST_GROWTH = 10;
    private static final double MOST_CUT = 4;

    private final double root;

    // These are NaN where they are not known.
    private double lastIdeal = Double.NaN;
    private double lastTrend = Double.NaN;

    /** Errors are O(h<sup>power</sup>), and are given as fractions of the tolerance. */
    OrdinaryControl(int power) {
        root = 1.0 / power;
    }

    /** Follows a break in the solution, across which the errors show no trend. */
    void forget() {
        lastIdeal = Double.NaN;
    }

    /** The step to try after a rejected one, whose error may be NaN. */
    double retry(double step, double error) {
        double ideal = ideal(step, error);
        return ideal > step / MOST_CUT ? ideal : step / MOST_CUT;
    }

    /**
     * The step after an accepted one. The end of a call or an event may have cut that step short of the size planned.
     * If its error was negligible, the plan still stands.
     */
    double next(double step, double error, double planned) {
        double ideal = ideal(step, error);
        if (ideal >= MOST_GROWTH * step) {
            forget();
            return Math.max(planned, MOST_GROWTH * step);
        }
        double trend = ideal / lastIdeal;
        double mostGrowth = Math.max(1, lastTrend);
        double next = trend < 1 ? ideal * trend : trend > mostGrowth ? lastIdeal * mostGrowth : ideal;
        lastIdeal = ideal;
        lastTrend = trend;
        return Math.max(next, step / MOST_CUT);
    }

    private double ideal(double step, double error) {
        return step * Math.pow(TARGET / error, root);
    }
}
