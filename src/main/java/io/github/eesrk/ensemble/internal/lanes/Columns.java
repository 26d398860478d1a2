package io.github.eesrk.ensemble.internal.lanes;

import java.util.Arrays;

/** The memory of a block: arrays with an element for each lane, handed out in groups and kept in step. */
final class Columns {

    private static final int DOUBLES_IN_CACHE_LINE = 8;
    private static final int DOUBLES_IN_ARRAY_HEADER = 2;

    private final double[][] all;
    private int taken;

    /**
     * Arrays that are allocated together and each fill whole cache lines, header included, share one alignment. When
     * the JIT aligns a loop for one of them it has then aligned it for all, which is worth a quarter of the time.
     */
    Columns(int columns, int lanes) {
        int padding = Math.floorMod(-(lanes + DOUBLES_IN_ARRAY_HEADER), DOUBLES_IN_CACHE_LINE);
        all = new double[columns][lanes + padding];
    }

    double[][] take(int columns) {
        taken += columns;
        return Arrays.copyOfRange(all, taken - columns, taken);
    }

    void moveLane(int from, int to) {
        for (double[] column : all) {
            column[to] = column[from];
        }
    }

    static double[] gather(double[][] columns, int lane) {
        double[] values = new double[columns.length];
        gather(columns, lane, values);
        return values;
    }

    static void gather(double[][] columns, int lane, double[] values) {
        for (int j = 0; j < columns.length; j++) {
            values[j] = columns[j][lane];
        }
    }

    static void scatter(double[] values, double[][] columns, int lane) {
        for (int j = 0; j < columns.length; j++) {
            columns[j][lane] = values[j];
        }
    }

    /** Compares as {@link Arrays#equals(double[], double[])} would, where the columns hold no NaN. */
    static boolean holds(double[] values, double[][] columns, int lane) {
        long differences = 0;
        for (int j = 0; j < columns.length; j++) {
            differences |= Double.doubleToRawLongBits(columns[j][lane]) ^ Double.doubleToRawLongBits(values[j]);
        }
        return differences == 0;
    }

    static void copyLane(double[][] source, int from, double[][] target, int to) {
        for (int j = 0; j < source.length; j++) {
            target[j][to] = source[j][from];
        }
    }
}
