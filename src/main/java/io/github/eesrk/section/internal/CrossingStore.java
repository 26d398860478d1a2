package io.github.eesrk.section.internal;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.section.Crossings;
import io.github.eesrk.section.Direction;
import io.github.eesrk.section.Outcome;
import java.util.Arrays;
import java.util.BitSet;
import org.hipparchus.ode.ODEState;

/** Gathers a run's crossings in one flat array: for each, its time and then its state. */
public final class CrossingStore implements CrossingSink {

    private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

    private final BitSet increasing = new BitSet();
    private double[] rows = new double[0];
    private int used;
    private int size;

    @Override
    public void accept(double t, double[] y, Direction direction) {
        long needed = used + 1L + y.length;
        if (needed > LONGEST_ARRAY) {
            throw Checks.failedRun("the crossings no longer fit in an array", t, "stream them to a listener");
        }
        if (needed > rows.length) {
            rows = Arrays.copyOf(rows, (int) Math.min(LONGEST_ARRAY, needed + needed / 2));
        }
        rows[used] = t;
        System.arraycopy(y, 0, rows, used + 1, y.length);
        used = (int) needed;
        increasing.set(size++, direction == Direction.INCREASING);
    }

    public Crossings finish(Outcome outcome) {
        // A plain state, so that no integrator's own subclass enters the serial form.
        ODEState end = new ODEState(
                outcome.finalState().getTime(), outcome.finalState().getPrimaryState());
        return new StoredCrossings(Arrays.copyOf(rows, used), (BitSet) increasing.clone(), outcome.stopReason(), end);
    }
}
