package io.github.eesrk.cli.run;

import java.util.Arrays;
import java.util.function.Consumer;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.hipparchus.ode.sampling.ODEStepHandler;

/**
 * Takes states at equal intervals, and at the end. Unlike Hipparchus's {@code StepNormalizer} it lets no rounding build
 * up in the times, so a sample that falls on a step's end is that state to the last bit.
 */
final class Sampler implements ODEStepHandler {

    /** Times that differ by less than this fraction of the interval are one. */
    static final double SAME_TIME = 1e-9;

    private final double interval;
    private final double skip;
    private final Consumer<ODEState> samples;
    private final Consumer<ODEState> jumps;

    private double initialTime;
    private double sense;
    private long index;
    private double lastSampleTime = Double.NaN;
    private ODEState reached = new ODEState(0, new double[0]);

    /**
     * Creates a handler for one run.
     *
     * @param skip the length of the transient, in which nothing is taken
     * @param jumps receives the states before and after each reset
     */
    Sampler(double interval, double skip, Consumer<ODEState> samples, Consumer<ODEState> jumps) {
        this.interval = interval;
        this.skip = skip;
        this.samples = samples;
        this.jumps = jumps;
    }

    @Override
    public void init(ODEStateAndDerivative initialState, double finalTime) {
        initialTime = initialState.getTime();
        sense = Math.signum(finalTime - initialTime);
        index = (long) Math.ceil(skip / interval - SAME_TIME);
        reached = initialState;
        if (index == 0) {
            take(initialState);
        }
    }

    @Override
    public void handleStep(ODEStateInterpolator step) {
        ODEState from = step.getPreviousState();
        if (Math.abs(from.getTime() - initialTime) >= skip
                && !Arrays.equals(from.getPrimaryState(), reached.getPrimaryState())) {
            jumps.accept(reached);
            jumps.accept(from);
        }
        reached = step.getCurrentState();
        double end = reached.getTime();
        for (double t = dueTime(); sense * (t - end) <= slack(end); t = dueTime()) {
            take(Math.abs(t - end) <= slack(end) ? reached : step.getInterpolatedState(t));
        }
    }

    @Override
    public void finish(ODEStateAndDerivative finalState) {
        if (finalState.getTime() != lastSampleTime) {
            take(finalState);
        }
    }

    private double dueTime() {
        return initialTime + sense * (double) index * interval;
    }

    private double slack(double time) {
        return Math.min(interval / 4, SAME_TIME * interval + 4 * Math.ulp(time));
    }

    private void take(ODEState state) {
        samples.accept(state);
        lastSampleTime = state.getTime();
        index++;
    }
}
