package io.github.eesrk.cli.system;

import io.github.eesrk.cli.output.Progress;
import java.util.OptionalDouble;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.hipparchus.ode.sampling.ODEStepHandler;
import org.jspecify.annotations.Nullable;

/** Counts the steps of one run, shows its progress, and follows the error of the invariant over the step ends. */
public final class Meter implements ODEStepHandler {

    /** The total to give the progress. */
    public static final int WORK = 1000;

    private static final int STEPS_IN_A_REPORT = 1 << 14;

    private final @Nullable Energy invariant;
    private final Progress progress;
    private double initialTime;
    private double span;
    private double initialEnergy;
    private double errorSum;
    private double largestError;
    private long steps;

    public Meter(NamedSystem system, Progress progress) {
        this.invariant = system.invariant().orElse(null);
        this.progress = progress;
    }

    @Override
    public void init(ODEStateAndDerivative initialState, double finalTime) {
        initialTime = initialState.getTime();
        span = finalTime - initialTime;
        initialEnergy = invariant == null ? 0 : invariant.at(initialTime, initialState.getPrimaryState());
    }

    @Override
    public void updateOnStep(ODEStateInterpolator step) {
        ODEStateAndDerivative end = step.getCurrentState();
        if (invariant != null) {
            double error = Math.abs(invariant.at(end.getTime(), end.getPrimaryState()) - initialEnergy);
            errorSum += error;
            largestError = error > largestError ? error : largestError;
        }
        if (++steps % STEPS_IN_A_REPORT == 0) {
            progress.advanceTo((long) (WORK * (end.getTime() - initialTime) / span));
        }
    }

    @Override
    public void handleStep(ODEStateInterpolator step) {
        // A step with a crossing comes here in parts, whose ends are not step ends.
    }

    public long steps() {
        return steps;
    }

    /** The mean of |H - H(0)|; empty without an invariant. */
    public OptionalDouble meanError() {
        return invariant == null ? OptionalDouble.empty() : OptionalDouble.of(errorSum / (double) steps);
    }

    public OptionalDouble largestError() {
        return invariant == null ? OptionalDouble.empty() : OptionalDouble.of(largestError);
    }
}
