package io.github.eesrk.ensemble;

import io.github.eesrk.ensemble.internal.lanes.LaneBlock;
import io.github.eesrk.ensemble.internal.threads.MemberRun;

/** Takes each member's state at the final time. */
record FinalStates() implements Observation<double[]> {

    @Override
    public double[] observe(MemberRun orbit) {
        return orbit.integrate().getPrimaryState();
    }

    @Override
    public void observe(LaneBlock<double[]> block) {
        block.run(() -> {}, block::state);
    }

    @Override
    public boolean needsDenseOutput() {
        return false;
    }
}
