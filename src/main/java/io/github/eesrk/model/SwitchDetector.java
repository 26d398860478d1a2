package io.github.eesrk.model;

import io.github.eesrk.model.internal.graph.Arguments;
import io.github.eesrk.model.internal.switches.Breakpoint;
import io.github.eesrk.model.internal.switches.BreakpointSearch;
import io.github.eesrk.model.internal.switches.Switches;
import io.github.eesrk.stepping.internal.CarriedEvent;
import io.github.eesrk.stepping.internal.Jump;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.events.AdaptableInterval;
import org.jspecify.annotations.Nullable;

/** Gives the breakpoints of a model: its located switches, and the knots of its tables. */
final class SwitchDetector extends ModelDetector implements CarriedEvent.Scheduled {

    /** Another integrator restarts a few doubles before or after the root of g, and must be past the switch by then. */
    private static final int CLEARANCE = 16;

    private final Switches switches;

    private @Nullable BreakpointSearch search;
    private @Nullable Breakpoint passed;
    private @Nullable Breakpoint pending;
    private @Nullable Jump lastJump;

    SwitchDetector(EventRun run, Switches switches) {
        super(run, 0);
        this.switches = switches;
    }

    @Override
    int begin(double t, double[] y, double[] yDot) {
        BreakpointSearch fresh =
                switches.search(new Arguments(t, run.formulas.parameters(), y.clone()), run.finalTime());
        search = fresh;
        passed = null;
        pending = fresh.next();
        return 1;
    }

    @Override
    public double firstTime(double from, double to) {
        while (pending != null && run.direction() * (pending.time() - from) < 0) {
            pass();
        }
        return pending != null && run.direction() * (to - pending.time()) > 0 ? pending.time() : Double.NaN;
    }

    @Override
    double distance(ODEStateAndDerivative state) {
        if (pending == null) {
            return 1;
        }
        double left = run.direction() * (pending.after() - state.getTime()) + CLEARANCE * Math.ulp(pending.after());
        return left < 0 ? Math.min(left, -TRACE) : Math.max(left, TRACE);
    }

    @Override
    Action reached(double t, double[] y) {
        List<Breakpoint> due = new ArrayList<>(1);
        while (pending != null && (due.isEmpty() || run.direction() * (t - pending.time()) >= 0)) {
            due.add(pending);
            pass();
        }
        lastJump = new SwitchJump(run.formulas, switches, due);
        return run.formulas.events().vectors() > 0 ? Action.RESET_STATE : Action.RESET_DERIVATIVES;
    }

    /** Moves a time into the stretch between breakpoints that the run is in, clear of both. */
    DoubleUnaryOperator stretch() {
        int direction = run.direction();
        double first = passed == null ? Double.NEGATIVE_INFINITY : Math.nextUp(direction * passed.after());
        double last = pending == null ? Double.POSITIVE_INFINITY : Math.nextDown(direction * pending.before());
        return t -> direction * Math.max(first, Math.min(direction * t, last));
    }

    @Override
    public @Nullable Jump lastJump() {
        return lastJump;
    }

    @Override
    public AdaptableInterval getMaxCheckInterval() {
        return (state, isForward) -> Double.POSITIVE_INFINITY;
    }

    private void pass() {
        passed = pending;
        pending = Objects.requireNonNull(search).next();
    }
}
