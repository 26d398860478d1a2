package io.github.eesrk.ensemble.internal.lanes;

import io.github.eesrk.stepping.internal.Partition;

/**
 * Batch equations that know their own structure. Their halves are batch equations too. A public class implements this,
 * so it cannot be nested in the record {@link SplitBatch}: that crashes the Javadoc tool of JDK 17.
 */
public interface SplittableBatch {

    /** Throws a {@link Partition#refusal} if they do not split. */
    SplitBatch<?> split();
}
