package io.github.eesrk.ensemble.internal.lanes;

import java.util.Arrays;

/**
 * Tells whether all lanes are finite, in vector instructions, which a test and a branch for each number would rule out.
 * Zero times a number is zero unless the number is infinite or NaN.
 */
final class FiniteProbe {

    private final double[] sums;
    private final double[] zeros;

    FiniteProbe(double[] sums) {
        this.sums = sums;
        this.zeros = new double[sums.length];
    }

    boolean allFinite(int count, double[][] columns) {
        if (count < LaneLoop.LONG_LOOP) {
            return allFiniteOneByOne(count, columns);
        }
        int last = columns.length - 1;
        for (int j = 0; j <= last; j += 3) {
            add(count, columns[j], columns[Math.min(j + 1, last)], columns[Math.min(j + 2, last)], sums);
        }
        if (Arrays.equals(sums, 0, count, zeros, 0, count)) {
            return true;
        }
        Arrays.fill(sums, 0);
        return false;
    }

    private static boolean allFiniteOneByOne(int count, double[][] columns) {
        for (double[] column : columns) {
            for (int i = 0; i < count; i++) {
                if (!Double.isFinite(column[i])) {
                    return false;
                }
            }
        }
        return true;
    }

    private static void add(int count, double[] a, double[] b, double[] c, double[] sums) {
        for (int i = 0; i < count; i++) {
            sums[i] += 0 * a[i] * b[i] * c[i];
        }
    }
}
