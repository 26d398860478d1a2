package io.github.eesrk.ensemble.internal.threads;

import io.github.eesrk.section.internal.search.MarkerDetector;
import io.github.eesrk.stepping.internal.StateChecks;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.events.Action;
import org.jspecify.annotations.Nullable;

/** Goes with one member through any integrator: reports its progress, and shows each step to its check and follower. */
final class MemberDetector extends MarkerDetector {

    private enum Next {
        GO_ON,
        /** Go on from the state as the follower changed it. */
        RESTART,
        END
    }

    private final int member;
    private final BlockSetup course;
    private final @Nullable MemberCheck check;
    private final Follower follower;
    private final double never;

    /** The last step end that the follower was shown, as it left it. */
    private final double[] state;

    private final double[] unchanged;

    private long steps;
    private double reached;
    private double judged;
    private boolean inside;
    private Next next = Next.GO_ON;
    private double endedAt = Double.NaN;

    MemberDetector(int member, BlockSetup course, Start start, Follower follower) {
        this.member = member;
        this.course = course;
        this.check = start.check();
        this.follower = follower;
        this.never = Math.copySign(Double.POSITIVE_INFINITY, course.finalTime() - course.initialTime());
        this.state = start.state().clone();
        this.unchanged = new double[state.length];
        this.reached = course.initialTime();
        this.judged = reached;
    }

    /** NaN unless the check or the follower ended the member. */
    double endedAt() {
        return endedAt;
    }

    /** The state in which a run ended, with any change that the follower made to it. */
    double[] finalState(ODEState end) {
        return next == Next.GO_ON ? end.getPrimaryState() : state;
    }

    @Override
    protected double reached() {
        return reached;
    }

    @Override
    protected boolean clears(double time, double[] y, double[] yDot) {
        if (time != judged) {
            judged = time;
            judge(time, y);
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
            follower.lookInside(judged, orbit);
            follow();
        }
        reached = judged;
    }

    @Override
    protected double nextEventTime() {
        return next == Next.GO_ON || (next == Next.RESTART && isFinal(judged)) ? never : judged;
    }

    @Override
    protected Action handleUpTo(double time) {
        if (next == Next.END) {
            endedAt = judged;
            return Action.STOP;
        }
        next = Next.GO_ON;
        return Action.RESET_STATE;
    }

    @Override
    protected ODEState replace(ODEStateAndDerivative old) {
        return new ODEState(judged, state);
    }

    private void judge(double time, double[] y) {
        if (course.progress().isDue()) {
            course.progress().beat(course.done(member, time));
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
        if (!follower.follow(judged, state)) {
            next = Next.END;
        } else if (!Arrays.equals(state, unchanged)) {
            StateChecks.finiteState(state, judged);
            next = next == Next.END ? Next.END : Next.RESTART;
        }
    }

    /** After a reset there, Hipparchus's integrators would take a step of no length. */
    private boolean isFinal(double time) {
        return Math.abs(time - course.finalTime()) <= Math.ulp(time);
    }
}
