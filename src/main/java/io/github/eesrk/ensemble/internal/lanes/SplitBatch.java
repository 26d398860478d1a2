package io.github.eesrk.ensemble.internal.lanes;

import io.github.eesrk.stepping.internal.Partition;
import java.util.function.Function;

/**
 * Equations on lanes as a splitting scheme takes them. Each half reads the whole state, and writes its derivatives from
 * component 0 on.
 *
 * @param <E> the form of the halves
 */
public record SplitBatch<E>(Partition partition, E velocities, E forces) {

    public <F> SplitBatch<F> map(Function<? super E, F> form) {
        return new SplitBatch<>(partition, form.apply(velocities), form.apply(forces));
    }
}
