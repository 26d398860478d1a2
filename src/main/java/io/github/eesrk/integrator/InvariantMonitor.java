package io.github.eesrk.integrator;

import java.util.Objects;
import org.hipparchus.ode.ODEStateAndDerivative;

/**
 * Measures how far an invariant, such as the energy, moves from its initial value over the step ends of a run. Add it
 * to any Hipparchus integrator with {@code addStepEndHandler}.
 *
 * <p>A call of {@code integrate} that starts where the last one ended goes on with the same measurement. Any other
 * starts a new one.
 */
public final class InvariantMonitor implements StepEndListener {

    /** What exact solutions keep constant. */
    @FunctionalInterface
    public interface ConservedQuantity {

        /**
         * {@return its value}
         *
         * @param t the time
         * @param y the complete state: neither keep nor change it
         */
        double value(double t, double[] y);
    }

    private final ConservedQuantity invariant;

    private double initialValue = Double.NaN;
    private double lastTime = Double.NaN;
    private double lastValue = Double.NaN;
    private long steps;
    private double sumOfErrors;
    private double largestError;

    /**
     * Makes a monitor.
     *
     * @param invariant what to measure
     */
    public InvariantMonitor(ConservedQuantity invariant) {
        this.invariant = Objects.requireNonNull(invariant, "invariant");
    }

    @Override
    public void init(ODEStateAndDerivative initialState, double finalTime) {
        double value = invariant.value(initialState.getTime(), initialState.getCompleteState());
        if (initialState.getTime() != lastTime || value != lastValue) {
            initialValue = value;
            lastTime = initialState.getTime();
            lastValue = value;
            steps = 0;
            sumOfErrors = 0;
            largestError = 0;
        }
    }

    @Override
    public void stepEnded(double t, double[] y) {
        lastTime = t;
        lastValue = invariant.value(t, y);
        double error = lastError();
        sumOfErrors += error;
        largestError = Math.max(largestError, error);
        steps++;
    }

    /** {@return the number of step ends measured} */
    public long steps() {
        return steps;
    }

    /** {@return the invariant at the initial state, or NaN before a run} */
    public double initialValue() {
        return initialValue;
    }

    /** {@return the absolute difference from the initial value at the latest step end} */
    public double lastError() {
        return Math.abs(lastValue - initialValue);
    }

    /** {@return the mean of the absolute differences from the initial value, or 0 before the first step} */
    public double meanError() {
        return steps == 0 ? 0 : sumOfErrors / (double) steps;
    }

    /** {@return the largest absolute difference from the initial value} */
    public double largestError() {
        return largestError;
    }
}
