package io.github.eesrk.cli.compare;

import io.github.eesrk.section.SurfaceFunction;
import java.util.Arrays;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.hipparchus.ode.sampling.ODEStepHandler;

/** Follows |H - H(0)| over the step ends of one run: its mean, and its largest value up to each time. */
final class EnergyTrace implements ODEStepHandler {

    private static final int POINTS = 70;
    private static final int DECADES = 4;

    private final SurfaceFunction energy;
    private final double[] times = new double[POINTS];
    private final double[] largest = new double[POINTS];
    private int points;
    private double nextTime;

    private double initialTime;
    private double initialEnergy;
    private double largestSoFar;
    private double sum;
    private long steps;

    EnergyTrace(SurfaceFunction energy) {
        this.energy = energy;
    }

    @Override
    public void init(ODEStateAndDerivative initialState, double finalTime) {
        initialEnergy = energy.value(initialState.getTime(), initialState.getPrimaryState());
        initialTime = initialState.getTime();
        nextTime = Math.abs(finalTime - initialTime) * Math.pow(10, -DECADES);
    }

    @Override
    public void handleStep(ODEStateInterpolator step) {
        ODEStateAndDerivative end = step.getCurrentState();
        double error = Math.abs(energy.value(end.getTime(), end.getPrimaryState()) - initialEnergy);
        sum += error;
        steps++;
        largestSoFar = Math.max(largestSoFar, error);
        if (Math.abs(end.getTime() - initialTime) >= nextTime && points < POINTS - 1) {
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

    /** The largest error so far, at elapsed times that are evenly spread on a logarithmic axis. */
    Curve curve() {
        return new Curve(Arrays.copyOf(times, points), Arrays.copyOf(largest, points));
    }

    private void mark(ODEStateAndDerivative state) {
        // A logarithmic axis has no place for an error of zero.
        if (largestSoFar > 0) {
            times[points] = Math.abs(state.getTime() - initialTime);
            largest[points++] = largestSoFar;
        }
        nextTime = Math.abs(state.getTime() - initialTime) * Math.pow(10, DECADES / (POINTS - 2.0));
    }
}
