package io.github.eesrk.adjoint.internal.sweeps;

import java.util.ArrayList;
import java.util.List;

/**
 * Pulls a gradient back over exact states, recomputing them from a stack of checkpoints. The checkpoints lie on
 * Griewank's binomial schedule, which repeats the fewest steps that their number allows.
 */
public final class BinomialSweep {

    private static final class Checkpoint {
        private final double[] state;
        private final double[] remainder;
        private long point;

        Checkpoint(int dimension, int remainderLength) {
            state = new double[dimension];
            remainder = new double[remainderLength];
        }
    }

    private final AdjointRun run;
    private final int capacity;

    /** Grows on demand, so a generous budget costs only what the run can use. */
    private final List<Checkpoint> stack = new ArrayList<>();

    private final double[] y;

    BinomialSweep(AdjointRun run, int capacity) {
        this.run = run;
        this.capacity = capacity;
        this.y = new double[run.stateGradient().length];
    }

    /** Serves a whole run. */
    public static Totals over(AdjointRun run, double[] initialState, int capacity) {
        new BinomialSweep(run, capacity).pullBack(0, initialState, run.steps());
        return run.result(0, 0);
    }

    /** Pulls back over the points from {@code last} down to {@code first}, given the state at the first and the run's remainder there. */
    void pullBack(long first, double[] firstState, long last) {
        int top = 0;
        store(top, first, firstState);
        long wanted = last;
        while (wanted >= first) {
            Checkpoint nearest = stack.get(top);
            if (nearest.point == wanted) {
                run.pullBack(wanted--, nearest.state);
                top--;
                continue;
            }
            long target = nearest.point + stride(wanted - nearest.point + 1, capacity - top);
            System.arraycopy(nearest.state, 0, y, 0, y.length);
            run.resumeWith(nearest.remainder);
            for (long point = nearest.point; point < target; point++) {
                run.advance(point, y);
            }
            if (target == wanted) {
                run.pullBack(wanted--, y);
            } else {
                store(++top, target, y);
            }
        }
    }

    /**
     * How far to advance from the first of at least two points, with so many checkpoints counting the one there.
     * With c checkpoints and no step taken more than r times, β(c, r) = C(c + r, r) points can be served. For the least
     * r that serves them all, the points left behind must fit β(c, r - 1) and those ahead must fill β(c - 1, r - 1).
     */
    private static long stride(long points, int checkpoints) {
        if (checkpoints == 1) {
            return points - 1;
        }
        // Doubles cannot overflow here, and are exact for any run that could finish.
        double behind = 1;
        double ahead = 1;
        for (double r = 1; behind * (checkpoints + r) / r < points; r++) {
            behind = behind * (checkpoints + r) / r;
            ahead = ahead * (checkpoints - 1 + r) / r;
        }
        return (long) Math.min(behind, points - ahead);
    }

    private void store(int level, long point, double[] state) {
        if (level == stack.size()) {
            stack.add(new Checkpoint(state.length, run.remainder().length));
        }
        Checkpoint checkpoint = stack.get(level);
        checkpoint.point = point;
        System.arraycopy(state, 0, checkpoint.state, 0, state.length);
        System.arraycopy(run.remainder(), 0, checkpoint.remainder, 0, checkpoint.remainder.length);
    }
}
