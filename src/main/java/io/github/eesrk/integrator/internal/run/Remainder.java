package io.github.eesrk.integrator.internal.run;

import io.github.eesrk.stepping.internal.StageLoop;
import java.util.Arrays;
import org.hipparchus.ode.ODEState;

/**
 * What rounding has left out of a compensated run's state. An attempt works on a copy, so one that is rejected or cut
 * short leaves no trace. Without compensation the arrays are empty.
 */
final class Remainder {

    private final double[] atStart;
    private final double[] ofAttempt;

    private double endTime = Double.NaN;
    private double[] endState = {};

    Remainder(int length) {
        atStart = new double[length];
        ofAttempt = new double[length];
    }

    double[] forAttempt() {
        if (atStart.length > 0) {
            StageLoop.copy(atStart, ofAttempt);
        }
        return ofAttempt;
    }

    void accept() {
        if (atStart.length > 0) {
            StageLoop.copy(ofAttempt, atStart);
        }
    }

    /** Follows a reset, whose state is taken as exact. */
    void clear() {
        Arrays.fill(atStart, 0);
        Arrays.fill(ofAttempt, 0);
    }

    /** Notes the state that the last accepted step reached, from which another call may go on. */
    void endCall(ODEState state) {
        if (atStart.length > 0) {
            endTime = state.getTime();
            endState = state.getCompleteState();
        }
    }

    /** The remainder for a new call: the same, if that starts where this one ended, so that the two are one run. */
    Remainder forCall(ODEState start, boolean compensated) {
        Remainder next = new Remainder(compensated ? start.getCompleteStateDimension() : 0);
        if (compensated && start.getTime() == endTime && Arrays.equals(start.getCompleteState(), endState)) {
            StageLoop.copy(atStart, next.atStart);
        }
        return next;
    }
}
