package io.github.eesrk.ensemble.internal.threads;

import io.github.eesrk.section.internal.search.MarkerDetector;
import io.github.eesrk.stepping.internal.Cut;
import io.github.eesrk.stepping.internal.StateChecks;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.events.ODEStepEndHandler;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.jspecify.annotations.Nullable;

/**
 * Follows one member's run in any integrator: reports its progress, and shows each step to its check and follower.
 *
 * <p>A detector sees a step's end before the step's events, which may cut it short. So for equations with events, the
 * steps come from {@link AfterEvents} instead, and a step that is cut short ends at the state after its reset.
 */
final class MemberDetector extends MarkerDetector {

    private enum Next {
        GO_ON,
        /** Go on from the state as the follower changed it. */
        RESTART,
        END
    }

    private final int member;
    private final BlockSetup setup;
    private final @Nullable MemberCheck check;
    private final Follower follower;
    private final double never;

    /** The last step end that the follower was shown, as it left it. */
    private final double[] state;

    private final double[] unchanged;

    private boolean seesStepsFirst = true;
    private boolean restarting;
    private long steps;
    private double reached;
    private double inspected;
    private boolean inside;
    private Next next = Next.GO_ON;
    private double endedAt = Double.NaN;

    MemberDetector(int member, BlockSetup setup, MemberStart start, Follower follower) {
        this.member = member;
        this.setup = setup;
        this.check = start.check();
        this.follower = follower;
        this.never = Math.copySign(Double.POSITIVE_INFINITY, setup.finalTime() - setup.initialTime());
        this.state = start.state().clone();
        this.unchanged = new double[state.length];
        this.reached = setup.initialTime();
        this.inspected = reached;
    }

    /** NaN unless the check or the follower ended the member. */
    double endedAt() {
        return endedAt;
    }

    /** The state in which a run ended, with any change that the follower made to it. */
    double[] finalState(ODEState end) {
        return next == Next.GO_ON ? end.getPrimaryState() : state;
    }

    /** Adds the handlers that equations with events need. */
    void followEvents(ODEIntegrator integrator) {
        seesStepsFirst = false;
        AfterEvents handler = new AfterEvents();
        integrator.addStepEndHandler(handler);
        if (follower.looksInside(never)) {
            integrator.addStepHandler(handler::lookInside);
        }
    }

    @Override
    public void reset(ODEStateAndDerivative after, double finalTime) {
        super.reset(after, finalTime);
        if (!seesStepsFirst && !restarting) {
            reached = after.getTime();
            inspect(after.getTime(), after.getPrimaryState());
        }
        restarting = false;
    }

    @Override
    protected double reached() {
        return reached;
    }

    @Override
    protected boolean clears(double time, double[] y, double[] yDot) {
        if (seesStepsFirst && time != inspected) {
            inspect(time, y);
        }
        if (inside || !Double.isInfinite(nextEventTime())) {
            return false;
        }
        reached = time;
        return true;
    }

    @Override
    protected void scan(double from, double to, DoubleFunction<ODEStateAndDerivative> orbit) {
        if (inside) {
            inside = false;
            follower.lookInside(inspected, orbit);
            follow();
        }
        reached = inspected;
    }

    @Override
    protected double nextEventTime() {
        return next == Next.GO_ON || (next == Next.RESTART && isFinal(inspected)) ? never : inspected;
    }

    @Override
    protected Action handleUpTo(double time) {
        if (next == Next.END) {
            endedAt = inspected;
            return Action.STOP;
        }
        next = Next.GO_ON;
        restarting = true;
        return Action.RESET_STATE;
    }

    @Override
    protected ODEState replace(ODEStateAndDerivative old) {
        return new ODEState(inspected, state);
    }

    private void inspect(double time, double[] y) {
        inspected = time;
        if (setup.progress().isDue()) {
            setup.progress().report(setup.done(member, time));
        }
        next = check != null && check.ends(time, y) ? Next.END : Next.GO_ON;
        boolean wanted = follower.wants(++steps, time);
        if (wanted || next == Next.END) {
            System.arraycopy(y, 0, state, 0, state.length);
        }
        inside = wanted && follower.looksInside(time);
        if (wanted && !inside) {
            follow();
        }
    }

    private void follow() {
        System.arraycopy(state, 0, unchanged, 0, state.length);
        if (!follower.follow(inspected, state)) {
            next = Next.END;
        } else if (!Arrays.equals(state, unchanged)) {
            StateChecks.finiteState(state, inspected);
            next = next == Next.END ? Next.END : Next.RESTART;
        }
    }

    /** After a reset there, Hipparchus's integrators would take a step of no length. */
    private boolean isFinal(double time) {
        return Math.abs(time - setup.finalTime()) <= Math.ulp(time);
    }

    private final class AfterEvents implements ODEStepEndHandler {

        void lookInside(ODEStateInterpolator step) {
            double end = step.getCurrentState().getTime();
            follower.lookInside(Cut.endOfInstant(setup.initialTime(), end), step::getInterpolatedState);
        }

        @Override
        public Action stepEndOccurred(ODEStateAndDerivative end, boolean forward) {
            inspect(end.getTime(), end.getPrimaryState());
            return Double.isInfinite(nextEventTime()) ? Action.CONTINUE : handleUpTo(end.getTime());
        }

        @Override
        public ODEState resetState(ODEStateAndDerivative end) {
            return replace(end);
        }
    }
}
