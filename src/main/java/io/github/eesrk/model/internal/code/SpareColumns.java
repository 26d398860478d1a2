package io.github.eesrk.model.internal.code;

import java.util.Comparator;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * The columns in which values wait between loops. A derivative's column serves until it is filled, since it is in the
 * cache anyway and is aligned like the state.
 */
final class SpareColumns {

    private final int[] filledBy;
    private final NavigableSet<Idle> idle =
            new TreeSet<>(Comparator.comparingInt(Idle::until).thenComparingInt(Idle::component));
    private final Slots scratch = new Slots();

    private record Idle(int until, int component) {}

    /** Takes, for each component, the number of the loop that writes its derivative. */
    SpareColumns(int[] filledBy) {
        this.filledBy = filledBy;
        for (int component = 0; component < filledBy.length; component++) {
            idle.add(new Idle(filledBy[component], component));
        }
    }

    /** A loop reads a lane before it writes it, so the last reader may be the loop that fills the column. */
    int take(int lastReader) {
        Idle found = idle.ceiling(new Idle(lastReader, 0));
        if (found == null) {
            return Column.named(Column.SCRATCH, scratch.take());
        }
        idle.remove(found);
        return Column.named(Column.DERIVATIVE, found.component);
    }

    void release(int column) {
        int index = Column.index(column);
        if (Column.group(column) == Column.SCRATCH) {
            scratch.release(index);
        } else {
            idle.add(new Idle(filledBy[index], index));
        }
    }
}
