package io.github.eesrk.cli.system;

import io.github.eesrk.cli.output.Numbers;
import io.github.eesrk.cli.output.Progress;
import io.github.eesrk.integrator.InvariantMonitor;
import io.github.eesrk.integrator.StepEndListener;
import io.github.eesrk.section.SurfaceFunction;
import java.util.OptionalDouble;
import org.hipparchus.ode.ODEStateAndDerivative;

/** Counts the steps of one run, shows its progress, and measures the system's invariant if it has one. */
public final class RunMonitor implements StepEndListener {

    /** The total to give the progress. */
    public static final int WORK = 1000;

    private static final int STEPS_IN_A_REPORT = 1 << 14;

    /** So many steps take hours. */
    private static final double ENDLESS = 1e9;

    private final InvariantMonitor monitor;
    private final boolean hasInvariant;
    private final Progress progress;
    private double initialTime;
    private double span;
    private double reported;
    private boolean warned;

    public RunMonitor(NamedSystem system, Progress progress) {
        SurfaceFunction invariant = system.invariant().orElse((t, y) -> 0);
        this.monitor = new InvariantMonitor(invariant::value);
        this.hasInvariant = system.isConservative();
        this.progress = progress;
    }

    @Override
    public void init(ODEStateAndDerivative initialState, double finalTime) {
        monitor.init(initialState, finalTime);
        initialTime = initialState.getTime();
        span = finalTime - initialTime;
    }

    @Override
    public void stepEnded(double t, double[] y) {
        monitor.stepEnded(t, y);
        if (monitor.steps() % STEPS_IN_A_REPORT == 0) {
            double done = (t - initialTime) / span;
            progress.advanceTo((long) (WORK * done));
            double recentStep = (done - reported) / STEPS_IN_A_REPORT;
            reported = done;
            if (!warned && ENDLESS * recentStep < 1 - done && 10 * recentStep < done / (double) monitor.steps()) {
                warned = true;
                progress.warn("at t = " + Numbers.rounded(t) + " the steps have shrunk to "
                        + Numbers.scientific(Math.abs(recentStep * span), 2) + ", so the run may not end;"
                        + " the equations may be stiff, or stick at a jump as dry friction does");
            }
        }
    }

    public long steps() {
        return monitor.steps();
    }

    /** The mean of |H - H(0)|; empty without an invariant. */
    public OptionalDouble meanError() {
        return hasInvariant ? OptionalDouble.of(monitor.meanError()) : OptionalDouble.empty();
    }

    public OptionalDouble largestError() {
        return hasInvariant ? OptionalDouble.of(monitor.largestError()) : OptionalDouble.empty();
    }
}
