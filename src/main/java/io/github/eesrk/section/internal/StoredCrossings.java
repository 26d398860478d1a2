package io.github.eesrk.section.internal;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.section.Crossings;
import io.github.eesrk.section.Direction;
import io.github.eesrk.section.StopReason;
import java.io.Serial;
import java.util.Arrays;
import java.util.BitSet;
import org.hipparchus.ode.ODEState;

/** What a {@link CrossingStore} gathered. Its name and fields are the serial form of {@link Crossings}. */
final class StoredCrossings implements Crossings {

    @Serial
    private static final long serialVersionUID = 1L;

    private final double[] rows;
    private final BitSet increasing;
    private final StopReason stopReason;
    private final ODEState finalState;

    StoredCrossings(double[] rows, BitSet increasing, StopReason stopReason, ODEState finalState) {
        this.rows = rows;
        this.increasing = increasing;
        this.stopReason = stopReason;
        this.finalState = finalState;
    }

    @Override
    public int size() {
        return rows.length / width();
    }

    @Override
    public double time(int index) {
        return rows[checked(index, size()) * width()];
    }

    @Override
    public double[] state(int index) {
        int row = checked(index, size()) * width();
        return Arrays.copyOfRange(rows, row + 1, row + width());
    }

    @Override
    public Direction direction(int index) {
        return increasing.get(checked(index, size())) ? Direction.INCREASING : Direction.DECREASING;
    }

    @Override
    public double[] times() {
        return column(0);
    }

    @Override
    public double[] component(int component) {
        return column(1 + checked(component, width() - 1));
    }

    @Override
    public StopReason stopReason() {
        return stopReason;
    }

    @Override
    public ODEState finalState() {
        return finalState;
    }

    @Override
    public String toString() {
        return size() + " crossings, " + stopReason + " at time " + finalState.getTime();
    }

    private int width() {
        return 1 + finalState.getPrimaryStateDimension();
    }

    private double[] column(int column) {
        double[] values = new double[size()];
        Arrays.setAll(values, index -> rows[index * width() + column]);
        return values;
    }

    private static int checked(int index, int count) {
        if (index < 0 || index >= count) {
            Checks.require(false, "index must be at least 0 and below " + count, index);
        }
        return index;
    }
}
