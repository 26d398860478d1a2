package io.github.eesrk.model.internal.graph;

/**
 * Sine and cosine within 2 ulp, from parts that hold only additions and multiplications, which the JIT vectorises.
 * Single orbits and lanes put the same parts together, and so get the same bits.
 */
public final class Trigonometry {

    /** Up to here the count of quarter turns has 23 bits, so its product with a piece of 30 bits is exact. */
    private static final double LARGEST_REDUCED = 0x1p23;

    /** Adding and subtracting this rounds to an integer. */
    private static final double ROUNDER = 0x1.8p52;

    // π/2 in four pieces, the first three of which end at 2^-29, 2^-53 and 2^-83.
    private static final double HALF_PI_1 = 0x1.921fb548p0;
    private static final double HALF_PI_2 = -0x1.de973cp-31;
    private static final double HALF_PI_3 = -0x1.cb3b39ap-55;
    private static final double HALF_PI_4 = 0x1.45c06e0e68948p-86;

    private Trigonometry() {}

    public static double sin(double x) {
        return Math.abs(x) <= LARGEST_REDUCED ? shiftedSin(x, 0) : StrictMath.sin(x);
    }

    public static double cos(double x) {
        return Math.abs(x) <= LARGEST_REDUCED ? shiftedSin(x, 1) : StrictMath.cos(x);
    }

    /** What {@link #turn} gives, without the polynomial that it would multiply by 0. */
    private static double shiftedSin(double x, int moreQuarters) {
        double quarters = quarterTurns(x);
        double r = reduce(x, quarters);
        int quadrant = (int) quarters + moreQuarters;
        double value = (quadrant & 1) == 0 ? nearSin(r) : nearCos(r);
        return (quadrant & 2) == 0 ? value : -value;
    }

    /** The whole number of quarter turns nearest to x. */
    public static double quarterTurns(double x) {
        return (x * (2 / Math.PI) + ROUNDER) - ROUNDER;
    }

    /** Takes the quarter turns off x, with one rounding in effect. */
    public static double reduce(double x, double quarters) {
        double exact = (x - quarters * HALF_PI_1) - quarters * HALF_PI_2;
        double third = quarters * -HALF_PI_3;
        double rounded = exact + third;
        return rounded + ((third - (rounded - exact)) - quarters * HALF_PI_4);
    }

    /** The sine for |r| ≤ π/4. Both polynomials are Chebyshev fits in r². JDK 17 does not vectorise Estrin's form. */
    public static double nearSin(double r) {
        double z = r * r;
        double tail = 2.755731610253375e-6 + z * (-2.5051131841108437e-8 + z * 1.591812901423411e-10);
        double sum = -0.16666666666666666 + z * (0.008333333333330948 + z * (-1.9841269836758538e-4 + z * tail));
        return r + r * (z * sum);
    }

    /** The cosine for |r| ≤ π/4. */
    public static double nearCos(double r) {
        double z = r * r;
        double tail = -2.75573172717181e-7 + z * (2.087614626596642e-9 + z * -1.138263224996048e-11);
        double sum = 0.041666666666666664 + z * (-0.0013888888888887398 + z * (2.4801587298765665e-5 + z * tail));
        return 1 + z * (-0.5 + z * sum);
    }

    /** The sine of an angle plus whole quarter turns, from the angle's sine and cosine. */
    public static double turn(double quarters, double sin, double cos) {
        double quadrant = quarters - ((quarters + 4 * ROUNDER) - 4 * ROUNDER);
        double distance = Math.abs(quadrant);
        return (1 - distance) * sin + quadrant * (2 - distance) * cos;
    }

    /** Keeps the result of the parts where it is valid. */
    public static double mendSin(double x, double fromParts) {
        return Math.abs(x) <= LARGEST_REDUCED ? fromParts : StrictMath.sin(x);
    }

    public static double mendCos(double x, double fromParts) {
        return Math.abs(x) <= LARGEST_REDUCED ? fromParts : StrictMath.cos(x);
    }
}
