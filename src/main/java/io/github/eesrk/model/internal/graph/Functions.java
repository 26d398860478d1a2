package io.github.eesrk.model.internal.graph;

/** The operations on doubles that no library has. A condition is 1 where it holds and 0 elsewhere. */
public final class Functions {

    private Functions() {}

    public static double root(double x, double n) {
        return x < 0 && n % 2 != 0 ? -Math.pow(-x, 1 / n) : Math.pow(x, 1 / n);
    }

    /** A NaN counts as positive, since its sign bit may differ between two forms of the same arithmetic. */
    public static double copySign(double magnitude, double sign) {
        return StrictMath.copySign(magnitude, sign);
    }

    public static double first(double a, double b) {
        return a;
    }

    public static double less(double a, double b) {
        return a < b ? 1 : 0;
    }

    public static double lessOrEqual(double a, double b) {
        return a <= b ? 1 : 0;
    }

    public static double equal(double a, double b) {
        return a == b ? 1 : 0;
    }

    public static double select(double condition, double ifTrue, double ifFalse) {
        return condition != 0 ? ifTrue : ifFalse;
    }
}
