package io.github.eesrk.adjoint;

import io.github.eesrk.adjoint.internal.sweeps.AdjointRun;
import io.github.eesrk.adjoint.internal.sweeps.BinomialSweep;
import io.github.eesrk.adjoint.internal.sweeps.Replay;
import io.github.eesrk.adjoint.internal.sweeps.ReversibleSweep;
import io.github.eesrk.adjoint.internal.sweeps.Totals;
import io.github.eesrk.internal.Checks;
import java.util.function.BiFunction;
import org.hipparchus.exception.MathIllegalArgumentException;

/**
 * How an {@link AdjointSolver} gets the run's states on its way back. Immutable.
 *
 * <p>The strategies that step backwards check what they reconstruct. Each component must come back, both at the
 * checkpoint and in a checksum of all the states since, within the absolute tolerance plus the relative tolerance times
 * its motion, which is its mean distance from the checkpoint. The absolute tolerance is for components that hold only
 * rounding noise, and is 0 unless given.
 */
public final class Strategy {

    private static final Strategy SELF_CHECKING = selfChecking(32, 0, 1e-10);
    private static final Strategy REVERSIBLE = reversible(0, 1e-6);

    /** An error inflates the motion that it is measured against, so a lost trajectory scores only about 1. */
    private static final double LOOSEST_RELATIVE_TOLERANCE = 1e-2;

    private final String description;
    private final BiFunction<AdjointRun, double[], Totals> sweep;

    private Strategy(String description, BiFunction<AdjointRun, double[], Totals> sweep) {
        this.description = description;
        this.sweep = sweep;
    }

    /** {@return the default: self-checking, with 32 checkpoints and a relative tolerance of 1e-10} */
    public static Strategy selfChecking() {
        return SELF_CHECKING;
    }

    /**
     * Steps backwards from checkpoint to checkpoint, and recomputes exactly any stretch that misses the tolerance. It
     * recomputes them all if their parts of a parameter's gradient cancel so far that their errors could come to a
     * thousand times the relative tolerance.
     *
     * @param checkpoints the number of stretches; at most three times as many states are stored
     * @param absoluteTolerance the error that is ignored in any component
     * @param relativeTolerance the further error allowed, as a fraction of the component's motion; at most 0.01
     * @return the strategy
     * @throws MathIllegalArgumentException if there is no checkpoint or a tolerance is out of range
     */
    public static Strategy selfChecking(int checkpoints, double absoluteTolerance, double relativeTolerance) {
        checkBudget(checkpoints);
        checkTolerances(absoluteTolerance, relativeTolerance);
        return new Strategy(
                "selfChecking(" + checkpoints + ", " + absoluteTolerance + ", " + relativeTolerance + ")",
                (run, y0) ->
                        new ReversibleSweep(run, absoluteTolerance, relativeTolerance).orRecompute(y0, checkpoints));
    }

    /** {@return the purely reversible strategy, with a relative tolerance of 1e-6} */
    public static Strategy reversible() {
        return REVERSIBLE;
    }

    /**
     * Steps backwards over the whole run, in the least memory, and throws if that misses the tolerance.
     *
     * @param absoluteTolerance the error that is ignored in any component
     * @param relativeTolerance the further error allowed, as a fraction of the component's motion; at most 0.01
     * @return the strategy
     * @throws MathIllegalArgumentException if a tolerance is out of range
     */
    public static Strategy reversible(double absoluteTolerance, double relativeTolerance) {
        checkTolerances(absoluteTolerance, relativeTolerance);
        return new Strategy(
                "reversible(" + absoluteTolerance + ", " + relativeTolerance + ")",
                (run, y0) -> new ReversibleSweep(run, absoluteTolerance, relativeTolerance).orFail(y0));
    }

    /**
     * Never steps backwards, but recomputes the exact states from checkpoints on the binomial schedule. With c
     * checkpoints, a run of fewer than C(c + r, r) steps takes no step more than r times.
     *
     * @param checkpoints the memory budget, in states of 8 bytes a component; only as many as help are allocated
     * @return the strategy
     * @throws MathIllegalArgumentException if there is no checkpoint
     */
    public static Strategy checkpointed(int checkpoints) {
        checkBudget(checkpoints);
        return new Strategy("checkpointed(" + checkpoints + ")", (run, y0) -> BinomialSweep.over(run, y0, checkpoints));
    }

    Totals differentiate(Replay run) {
        return run.gradient(sweep);
    }

    @Override
    public String toString() {
        return description;
    }

    private static void checkBudget(int checkpoints) {
        if (checkpoints < 1) {
            throw Checks.badArgument("at least one checkpoint is needed, not " + checkpoints);
        }
    }

    private static void checkTolerances(double absolute, double relative) {
        Checks.notNegative("absolute tolerance", absolute);
        if (!(relative >= 0 && relative <= LOOSEST_RELATIVE_TOLERANCE)) {
            throw Checks.badArgument("the relative tolerance must lie between 0 and " + LOOSEST_RELATIVE_TOLERANCE
                    + ", but is " + relative);
        }
    }
}
