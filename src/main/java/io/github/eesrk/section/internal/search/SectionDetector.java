package io.github.eesrk.section.internal.search;

import io.github.eesrk.section.Outcome;
import io.github.eesrk.section.internal.CrossingSink;
import io.github.eesrk.section.internal.Rules;
import java.util.Objects;
import java.util.function.DoubleFunction;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.events.Action;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link SectionWatch} inside any Hipparchus integrator. The surface's own function would not do as g: two
 * crossings in a step cancel, and Hipparchus hangs where g stays zero.
 */
public final class SectionDetector extends MarkerDetector {

    private final Rules rules;
    private final CrossingSink sink;

    private @Nullable SectionWatch watch;

    public SectionDetector(Rules rules, CrossingSink sink) {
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
        watch().resetAt(intermediateState);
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

    private SectionWatch watch() {
        return Objects.requireNonNull(watch, "a section's detector has no values before a run starts");
    }
}
