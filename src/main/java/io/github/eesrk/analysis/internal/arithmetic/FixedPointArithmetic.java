package io.github.eesrk.analysis.internal.arithmetic;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;

/** Binary fixed point with running error bounds. A whole row is summed before it is rounded, once, by a shift. */
final class FixedPointArithmetic implements StageArithmetic<FixedPointArithmetic.Vector> {

    /** What 70 digits can fill. */
    private static final int MOST_BITS = 224;

    private static final int GUARD_BITS = 12;

    private final int bits;
    private final double unit;
    private final BigDecimal one;
    private final BigDecimal decimalUnit;

    /** Whole multiples of the unit, beside their nearest doubles and their errors. */
    static final class Vector {
        private final BigInteger[] units;
        private final Bounds bounds;

        private Vector(int length) {
            units = new BigInteger[length];
            bounds = new Bounds(length);
        }
    }

    FixedPointArithmetic(double uncertainty) {
        bits = Math.min(MOST_BITS, GUARD_BITS - Math.getExponent(uncertainty));
        unit = Math.scalb(1.0, -bits);
        one = new BigDecimal(BigInteger.ONE.shiftLeft(bits));
        decimalUnit = new BigDecimal(unit, Estimate.WORKING);
    }

    @Override
    public Vector entries(List<Estimate> entries) {
        Vector vector = new Vector(entries.size());
        for (int i = 0; i < entries.size(); i++) {
            Estimate entry = entries.get(i);
            double error = entry.isExactZero()
                    ? 0
                    : entry.error() + unit * (1 + Math.abs(entry.value().doubleValue()));
            set(vector, i, entry.value().multiply(one).toBigInteger(), error);
        }
        return vector;
    }

    @Override
    public Vector ones(int length) {
        Vector ones = new Vector(length);
        for (int i = 0; i < length; i++) {
            set(ones, i, BigInteger.ONE.shiftLeft(bits), 0);
        }
        return ones;
    }

    @Override
    public Vector times(Vector left, Vector right) {
        Vector product = new Vector(left.units.length);
        for (int i = 0; i < left.units.length; i++) {
            BigInteger units = left.units[i].multiply(right.units[i]).shiftRight(bits);
            set(product, i, units, left.bounds.productError(right.bounds, i) + unit);
        }
        return product;
    }

    @Override
    public Vector plus(Vector vector, Vector number) {
        Vector sum = new Vector(vector.units.length);
        for (int i = 0; i < vector.units.length; i++) {
            set(sum, i, vector.units[i].add(number.units[0]), vector.bounds.errors[i] + number.bounds.errors[0]);
        }
        return sum;
    }

    @Override
    public Vector apply(List<Vector> rows, Vector vector) {
        Vector result = new Vector(rows.size());
        for (int i = 0; i < rows.size(); i++) {
            Vector row = rows.get(i);
            BigInteger units = ExactArithmetic.dot(row.units, vector.units).shiftRight(bits);
            set(result, i, units, row.bounds.dotError(vector.bounds) + unit);
        }
        return result;
    }

    @Override
    public Estimate value(Vector number, int degree) {
        return new Estimate(
                new BigDecimal(number.units[0]).multiply(decimalUnit, Estimate.WORKING),
                number.bounds.errors[0] + unit * Math.abs(number.bounds.values[0]));
    }

    @Override
    public Vector whole(long value, int degree) {
        Vector number = new Vector(1);
        set(number, 0, BigInteger.valueOf(value).shiftLeft(bits), 0);
        return number;
    }

    @Override
    public double size(Vector number, int degree) {
        return Math.abs(number.bounds.values[0]);
    }

    @Override
    public double error(Vector number) {
        return number.bounds.errors[0];
    }

    private void set(Vector vector, int i, BigInteger units, double error) {
        // The bounds need only the leading bits, and the whole count of units could overflow a double.
        int dropped = Math.max(0, units.bitLength() - Long.SIZE + 2);
        vector.units[i] = units;
        vector.bounds.values[i] = Math.scalb((double) units.shiftRight(dropped).longValue(), dropped - bits);
        vector.bounds.errors[i] = error;
    }
}
