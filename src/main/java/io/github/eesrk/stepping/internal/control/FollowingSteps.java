package io.github.eesrk.stepping.internal.control;

import io.github.eesrk.internal.Checks;
import org.hipparchus.ode.nonstiff.StepsizeHelper;

/**
 * Steps that follow a function T of the time and state. Taking T at each step's start would not be reversible, so the
 * {@link StepDensity} gains -d(log T)/dt instead, and is set outright only when it has strayed from T.
 */
final class FollowingSteps extends AdaptiveSteps {

    /** A smooth T is followed to a few percent even at ten steps an orbit. */
    private static final double MOST_DEVIATION = 1.25;

    private final StepControl.StepRule function;
    private final double[] argument;

    FollowingSteps(
            Attempts run, double finalTime, StepsizeHelper settings, StepControl.StepRule function, StepCounts counts) {
        super(run, finalTime, settings, counts);
        this.function = function;
        this.argument = new double[settings.getMainSetDimension()];
    }

    @Override
    boolean isReversible() {
        return true;
    }

    @Override
    double takeStep() {
        if (shouldTakeRest()) {
            return attemptRest();
        }
        double time = run.startTime();
        double wanted = valueAlongTangent(0);
        if (!(wanted > 0 && wanted < Double.POSITIVE_INFINITY)) {
            throw Checks.badArgument(
                    "the step function must be positive and finite, but is " + wanted + " at time " + time);
        }
        if (wanted < shortestAt(time)) {
            throw new StepTooShortException(wanted, shortestAt(time), time, "the step function asks for it");
        }
        double trend = trend(wanted);
        double mean = continuing ? density.pass(trend) : Double.NaN;
        if (!(mean < MOST_DEVIATION * wanted && wanted < MOST_DEVIATION * mean)) {
            counts.rescalings += continuing ? 1 : 0;
            density.setStep(wanted / (1 + Math.max(-0.5, Math.min(0.5, trend * wanted / 2))));
        }
        return attempt(density.step());
    }

    /**
     * The derivative of -log T over half a step to either side. So wide a difference adds up to the whole change in T even
     * where T has a corner, as a minimum of two functions has.
     */
    private double trend(double wanted) {
        double ahead = wanted / 2;
        double behind = continuing ? wanted / 2 : 0;
        double before = behind == 0 ? wanted : valueAlongTangent(-direction * behind);
        double trend = Math.log(before / valueAlongTangent(direction * ahead)) / (behind + ahead);
        // The tangent may leave the function's domain where the solution does not.
        return Double.isFinite(trend) ? trend : 0;
    }

    private double valueAlongTangent(double offset) {
        double[] y = run.startState();
        double[] derivative = run.startDerivative();
        for (int j = 0; j < argument.length; j++) {
            argument[j] = offset == 0 ? y[j] : y[j] + offset * derivative[j];
        }
        return Math.min(function.stepAt(confine(run.startTime() + offset), argument), maxStep);
    }
}
