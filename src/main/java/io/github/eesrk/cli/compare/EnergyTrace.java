package io.github.eesrk.cli.compare;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.hipparchus.ode.sampling.ODEStepHandler;

/** Follows |H - H(0)| over the step ends of one run from time 0: its mean, and its largest value up to each time. */
final class EnergyTrace implements ODEStepHandler {

    private static final int POINTS = 70;
    private static final int DECADES = 4;

    private final ToDoubleFunction<double[]> energy;
    private final double[] times = new double[POINTS];
    private final double[] largest = new double[POINTS];
    private int points;
    private double nextTime;

    private double initialEnergy;
    private double largestSoFar;
    private double sum;
    private long steps;

    EnergyTrace(ToDoubleFunction<double[]> energy) {
        this.energy = energy;
    }

    @Override
    public void init(ODEStateAndDerivative initialState, double finalTime) {
        initialEnergy = energy.applyAsDouble(initialState.getPrimaryState());
        nextTime = Math.abs(finalTime) * Math.pow(10, -DECADES);
    }

    @Override
    public void handleStep(ODEStateInterpolator step) {
        ODEStateAndDerivative end = step.getCurrentState();
        double error = Math.abs(energy.applyAsDouble(end.getPrimaryState()) - initialEnergy);
        sum += error;
        steps++;
        largestSoFar = Math.max(largestSoFar, error);
        if (Math.abs(end.getTime()) >= nextTime && points < POINTS - 1) {
            mark(end);
        }
    }

    @Override
    public void finish(ODEStateAndDerivative finalState) {
        mark(finalState);
    }

    double mean() {
        return sum / (double) steps;
    }

    /** Elapsed times, evenly spread on a logarithmic axis. */
    double[] times() {
        return Arrays.copyOf(times, points);
    }

    double[] largest() {
        return Arrays.copyOf(largest, points);
    }

    private void mark(ODEStateAndDerivative state) {
        // A logarithmic axis has no place for an error of zero.
        if (largestSoFar > 0) {
            times[points] = Math.abs(state.getTime());
            largest[points++] = largestSoFar;
        }
        nextTime = Math.abs(state.getTime()) * Math.pow(10, DECADES / (POINTS - 2.0));
    }
}
