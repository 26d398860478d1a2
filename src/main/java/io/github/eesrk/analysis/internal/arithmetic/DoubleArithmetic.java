package io.github.eesrk.analysis.internal.arithmetic;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;

/** Doubles with running error bounds, which include this arithmetic's own round-off. */
final class DoubleArithmetic implements StageArithmetic<Bounds> {

    static final double ROUND_OFF = 0x1p-53;

    @Override
    public Bounds entries(List<Estimate> entries) {
        Bounds vector = new Bounds(entries.size());
        for (int i = 0; i < entries.size(); i++) {
            set(vector, i, entries.get(i).value().doubleValue(), entries.get(i).error());
        }
        return vector;
    }

    @Override
    public Bounds ones(int length) {
        Bounds ones = new Bounds(length);
        Arrays.fill(ones.values, 1);
        return ones;
    }

    @Override
    public Bounds times(Bounds left, Bounds right) {
        Bounds product = new Bounds(left.values.length);
        for (int i = 0; i < left.values.length; i++) {
            set(product, i, left.values[i] * right.values[i], left.productError(right, i));
        }
        return product;
    }

    @Override
    public Bounds plus(Bounds vector, Bounds number) {
        Bounds sum = new Bounds(vector.values.length);
        for (int i = 0; i < vector.values.length; i++) {
            set(sum, i, vector.values[i] + number.values[0], vector.errors[i] + number.errors[0]);
        }
        return sum;
    }

    @Override
    public Bounds apply(List<Bounds> rows, Bounds vector) {
        Bounds result = new Bounds(rows.size());
        for (int i = 0; i < rows.size(); i++) {
            Bounds row = rows.get(i);
            double sum = 0;
            double rounded = 0;
            for (int j = 0; j < row.values.length; j++) {
                double term = row.values[j] * vector.values[j];
                sum += term;
                rounded += Math.abs(term) + Math.abs(sum);
            }
            set(result, i, sum, row.dotError(vector) + ROUND_OFF * rounded);
        }
        return result;
    }

    @Override
    public Estimate value(Bounds number, int degree) {
        return new Estimate(new BigDecimal(number.values[0]), number.errors[0]);
    }

    @Override
    public Bounds whole(long value, int degree) {
        Bounds number = new Bounds(1);
        number.values[0] = (double) value;
        return number;
    }

    @Override
    public double size(Bounds number, int degree) {
        return Math.abs(number.values[0]);
    }

    @Override
    public double error(Bounds number) {
        return number.errors[0];
    }

    private static void set(Bounds vector, int i, double value, double inheritedError) {
        vector.values[i] = value;
        vector.errors[i] = inheritedError + ROUND_OFF * Math.abs(value);
    }
}
