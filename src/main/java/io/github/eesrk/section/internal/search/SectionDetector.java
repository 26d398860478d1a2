package io.github.eesrk.section.internal.search;

import io.github.eesrk.internal.StretchScreen;
import io.github.eesrk.section.Outcome;
import io.github.eesrk.section.internal.CrossingSink;
import io.github.eesrk.section.internal.Rules;
import java.util.Objects;
import java.util.function.DoubleFunction;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BracketedUnivariateSolver;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.events.ODEEventDetector;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link SectionWatch} inside any Hipparchus integrator. The surface's own function would not do as g: two
 * crossings in a step cancel, and Hipparchus hangs where g stays zero.
 */
public final class SectionDetector extends MarkerDetector implements StretchScreen {

    /** How far an unknown detector's event may fall short of its root, as a fraction of the step. */
    private static final double UNKNOWN_DOUBT = 1e-5;

    private final Rules rules;
    private final CrossingSink sink;
    private final @Nullable ODEIntegrator integrator;

    private @Nullable SectionWatch watch;

    /** The integrator, if it is known, tells how exact the other events are. */
    public SectionDetector(Rules rules, CrossingSink sink, @Nullable ODEIntegrator integrator) {
        this.integrator = integrator;
        this.rules = rules;
        this.sink = sink;
    }

    public Rules rules() {
        return rules;
    }

    public Outcome finish(ODEState finalState) {
        return watch().finish(finalState);
    }

    @Override
    public void init(ODEStateAndDerivative initialState, double finalTime) {
        super.init(initialState, finalTime);
        watch = new SectionWatch(rules, initialState, finalTime, sink);
    }

    @Override
    public void reset(ODEStateAndDerivative intermediateState, double finalTime) {
        super.reset(intermediateState, finalTime);
        watch().resetAt(intermediateState, doubtAt(intermediateState.getTime()));
    }

    @Override
    public boolean isLikelyToPass(double t) {
        return watch().isLikelyToPass(t);
    }

    @Override
    public boolean passesStretch(double[] times, double[][] states, double[] yDot) {
        return watch().passesStretch(times, states, yDot);
    }

    @Override
    protected double reached() {
        return watch().reached();
    }

    @Override
    protected boolean clears(double time, double[] y, double[] yDot) {
        return watch().passes(time, y, yDot);
    }

    @Override
    protected void scan(double from, double to, DoubleFunction<ODEStateAndDerivative> orbit) {
        watch().scan(from, to, orbit);
    }

    @Override
    protected double nextEventTime() {
        return watch().nextEventTime();
    }

    @Override
    protected Action handleUpTo(double time) {
        return watch().reportUpTo(time) ? Action.STOP : Action.CONTINUE;
    }

    private double doubtAt(double time) {
        if (integrator == null) {
            return UNKNOWN_DOUBT * watch().scannedLength();
        }
        double doubt = 0;
        for (ODEEventDetector other : integrator.getEventDetectors()) {
            if (!(other instanceof MarkerDetector)) {
                BracketedUnivariateSolver<UnivariateFunction> solver = other.getSolver();
                doubt = Math.max(doubt, solver.getAbsoluteAccuracy() + solver.getRelativeAccuracy() * Math.abs(time));
            }
        }
        return doubt;
    }

    private SectionWatch watch() {
        return Objects.requireNonNull(watch, "a section's detector has no values before a run starts");
    }
}
