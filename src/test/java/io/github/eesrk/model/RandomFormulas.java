package io.github.eesrk.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.util.MathArrays;

/** Generic code drawn from a seed. Values stay of order 1 and inside each function's domain. */
record RandomFormulas(long seed, int dimension, int parameterCount, int length, Kind kind) {

    /** Each kind has the operations of those before it. */
    enum Kind {
        /** Correctly rounded on every Field of doubles. */
        EXACT(12),
        SMOOTH(48),
        JUMPING(56);

        final int operations;

        Kind(int operations) {
            this.operations = operations;
        }
    }

    Model model() {
        return Model.of(dimension, parameterCount, this::apply);
    }

    <T extends CalculusFieldElement<T>> T[] apply(T t, T[] y, T[] p) {
        Random random = new Random(seed);
        List<T> pool =
                new ArrayList<>(List.of(t, t.newInstance(0.5), t.getField().getOne()));
        pool.addAll(Arrays.asList(p));
        pool.addAll(Arrays.asList(y));
        for (int i = 0; i < length; i++) {
            T a = pool.get(pool.size() - 1 - random.nextInt(Math.min(6, pool.size())));
            T b = pool.get(random.nextInt(pool.size()));
            T c = y[random.nextInt(y.length)];
            T result = operation(random.nextInt(kind.operations), a, b, c, random.nextInt(7) - 3);
            pool.add(result.divide(result.square().multiply(0.25).add(1)).add(random.nextDouble() - 0.5));
        }
        T[] rates = MathArrays.buildArray(t.getField(), dimension);
        Arrays.setAll(rates, i -> pool.get(i % 4 == 3 ? random.nextInt(pool.size()) : pool.size() - 1 - i));
        return rates;
    }

    private static <T extends CalculusFieldElement<T>> T operation(int which, T a, T b, T c, int n) {
        T positive = a.multiply(a).add(0.5);
        T small = a.divide(positive);
        return switch (which) {
            case 0 -> a.add(b.negate());
            case 1 -> a.negate().subtract(b.negate().multiply(c));
            case 2 -> a.multiply(b).multiply(n);
            case 3 -> b.divide(positive);
            case 4 -> positive.sqrt();
            case 5 -> positive.reciprocal();
            case 6 -> a.abs().divide(n == 0 ? -4 : n);
            case 7 -> a.scalb(n).negate().add(c);
            case 8 -> choose(c, a.multiply(c), 0);
            case 9 -> choose(a, b, 1);
            case 10 -> choose(a, b, 2);
            case 11 -> b.negate().multiply(c.negate()).subtract(0.0);
            case 12 -> a.multiply(7).sin();
            case 13 -> b.add(a).cos();
            case 14 -> small.tan();
            case 15 -> small.asin();
            case 16 -> small.acos();
            case 17 -> a.atan();
            case 18 -> a.atan2(b.square().add(0.1));
            case 19 -> a.sinh();
            case 20 -> a.cosh();
            case 21 -> a.tanh();
            case 22 -> a.asinh();
            case 23 -> positive.add(1).acosh();
            case 24 -> small.atanh();
            case 25 -> a.exp();
            case 26 -> a.expm1();
            case 27 -> positive.log();
            case 28 -> positive.log1p();
            case 29 -> positive.log10();
            case 30 -> positive.negate().cbrt();
            case 31 -> positive.rootN(n + 5);
            case 32 -> positive.negate().pow(n * 3);
            case 33 -> positive.pow(n + 0.5);
            case 34 -> positive.pow(n * 0.37);
            case 35 -> positive.pow(b);
            case 36 -> positive.hypot(b);
            case 37 -> a.sinCos().sin().multiply(a.sinCos().cos());
            case 38 -> a.sinhCosh().sinh().divide(b.sinhCosh().cosh());
            case 39 -> a.toDegrees().multiply(0.01).add(b.toRadians());
            case 40 -> a.linearCombination(a, b, b, c);
            case 41 -> a.linearCombination(a, b, b, c, c, a);
            case 42 -> a.linearCombination(a, b, b, c, c, a, a, a);
            case 43 -> a.linearCombination(0.3, a, -0.2, b, 0.1, c);
            case 44 -> a.linearCombination(0.3, a, -0.2, b).multiply(a.getPi());
            case 45 -> a.linearCombination(0.3, a, -0.2, b, 0.1, c, 2, a);
            case 46 -> a.linearCombination(new double[] {1, 2}, pair(a, b));
            case 47 -> a.linearCombination(pair(a, b), pair(c, a));
            case 48 -> a.multiply(3).floor().add(b);
            case 49 -> a.multiply(3).ceil().multiply(b);
            case 50 -> a.multiply(3).rint().add(c);
            case 51 -> a.sign().multiply(c);
            case 52 -> positive.copySign(b);
            case 53 -> a.copySign(n - 0.5);
            case 54 -> b.multiply(5).remainder(positive);
            default -> a.multiply(5).remainder(0.7);
        };
    }

    private static <T extends CalculusFieldElement<T>> T[] pair(T a, T b) {
        T[] pair = MathArrays.buildArray(a.getField(), 2);
        pair[0] = a;
        pair[1] = b;
        return pair;
    }

    /** A branch on numbers; on expressions, a select, a min or a max. */
    private static <T extends CalculusFieldElement<T>> T choose(T a, T b, int form) {
        if (a instanceof Expression first && b instanceof Expression second) {
            Expression chosen = switch (form) {
                case 0 -> Expression.select(first.lessThan(0.1), first.square(), second);
                case 1 -> first.min(second);
                default -> first.max(second);
            };
            return a.getField().getRuntimeClass().cast(chosen);
        }
        return switch (form) {
            case 0 -> a.getReal() < 0.1 ? a.square() : b;
            case 1 -> a.getReal() <= b.getReal() ? a : b;
            default -> a.getReal() >= b.getReal() ? a : b;
        };
    }
}
