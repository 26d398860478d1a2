package io.github.eesrk.ensemble.internal.lanes;

import io.github.eesrk.ensemble.internal.threads.Follower;
import io.github.eesrk.stepping.internal.StateChecks;
import java.util.List;
import java.util.function.BiFunction;
import org.hipparchus.ode.ODEState;

/** Runs a block with a follower for each member. All must want the same steps, so that one can answer for them. */
public final class LaneFollowers {

    private LaneFollowers() {}

    /** The followers are in the order of the block's slots. */
    public static <T, F extends Follower> void run(
            LaneBlock<T> block, List<F> followers, BiFunction<F, ODEState, T> valueAtEnd) {
        double[] y = new double[block.dimension()];
        block.run(
                () -> follow(block, followers, y),
                lane -> valueAtEnd.apply(
                        followers.get(block.slot(lane)), new ODEState(block.time(), block.state(lane))));
    }

    private static void follow(LaneBlock<?> block, List<? extends Follower> followers, double[] y) {
        double time = block.time();
        if (block.count() == 0 || !followers.get(block.slot(0)).wants(block.steps(), time)) {
            return;
        }
        if (followers.get(block.slot(0)).looksInside(time)) {
            for (int lane = block.count() - 1; lane >= 0; lane--) {
                block.note(lane);
            }
            block.lookInside(
                    (step, lane) -> followers.get(block.slot(lane)).lookInside(time, step::getInterpolatedState));
        }
        boolean changed = false;
        for (int lane = block.count() - 1; lane >= 0; lane--) {
            Follower follower = followers.get(block.slot(lane));
            try {
                Columns.gather(block.end().state, lane, y);
                if (!follower.follow(time, y)) {
                    block.endEarly(lane);
                    Columns.scatter(y, block.end().state, lane);
                } else if (!Columns.holds(y, block.end().state, lane)) {
                    StateChecks.finiteState(y, time);
                    block.restart(lane, y);
                    changed = true;
                }
            } catch (Exception cause) {
                block.fail(lane, cause);
            }
        }
        if (changed) {
            block.renewDerivatives();
        }
    }
}
