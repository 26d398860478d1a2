package io.github.eesrk.model.internal.code;

import io.github.eesrk.ensemble.Lanes;

/** Names one of the arrays of {@link Lanes} by an int. */
final class Column {

    static final int STATE = 0;
    static final int PARAMETER = 1;
    static final int DERIVATIVE = 2;
    static final int SCRATCH = 3;

    private Column() {}

    static int named(int group, int index) {
        return index << 2 | group;
    }

    static int group(int column) {
        return column & 3;
    }

    static int index(int column) {
        return column >> 2;
    }

    static double[] in(Lanes lanes, int column) {
        return switch (group(column)) {
            case STATE -> lanes.state(index(column));
            case PARAMETER -> lanes.parameter(index(column));
            case DERIVATIVE -> lanes.derivative(index(column));
            default -> lanes.scratch(index(column));
        };
    }
}
