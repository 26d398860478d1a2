package io.github.eesrk.ensemble;

import io.github.eesrk.ensemble.internal.lanes.LaneBlock;
import io.github.eesrk.ensemble.internal.threads.MemberRun;
import java.io.Serializable;

/** What a job takes from each orbit. Its two methods must give the same values, bit for bit. */
interface Observation<T> extends Serializable {

    /** Runs one member. */
    T observe(MemberRun orbit);

    /** Runs a block until every lane has finished or failed. */
    void observe(LaneBlock<T> block);

    /** Whether it looks inside steps, for which a block must keep both their ends. */
    default boolean needsDenseOutput() {
        return true;
    }

    /** Whether it may end every member before the final time, which may then be infinite. */
    default boolean stops() {
        return false;
    }
}
