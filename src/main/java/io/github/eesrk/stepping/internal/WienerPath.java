package io.github.eesrk.stepping.internal;

import java.io.Serializable;
import java.util.SplittableRandom;
import org.hipparchus.special.Erf;

/**
 * One path of independent Wiener processes, on the grid of the multiples of a step. Each increment is computed from its
 * place alone, by SplitMix64 and the inverse of the normal distribution. A seed names the same path in every release.
 * Stored models name this record and its components.
 *
 * @param count the number of processes
 * @param member which of the seed's paths it is
 */
public record WienerPath(int count, long seed, int member) implements Serializable {

    /** What SplitMix64 adds to its state for each output, so that any output can be reached at once. */
    private static final long GAMMA = 0x9E3779B97F4A7C15L;

    /** The processes read one stream, at places that are 2 to this power apart. */
    private static final int SPACING = 40;

    private static final double SQRT_2 = Math.sqrt(2);

    public WienerPath ofMember(int other) {
        return new WienerPath(count, seed, other);
    }

    /** The seed of the member's own stream. It has 53 bits, so that a lane can hold it as a double. */
    public long key() {
        return output(output(seed, 0), member) >>> 11;
    }

    /** The n for which the time lies between n |step| and (n + 1) |step|. A grid point belongs to the step from it. */
    public static long cell(double t, double signedStep) {
        long ahead = (long) Math.floor(t / signedStep);
        return signedStep > 0 ? ahead : -ahead - 1;
    }

    /** The factor that turns a standard normal variate into ΔW/h. */
    public static double scale(double step) {
        return 1 / Math.sqrt(Math.abs(step));
    }

    /** The standard normal variate of one process in one cell. */
    public static double normal(long key, int process, long cell) {
        return normal(uniform(key, process, cell));
    }

    /** The first half of a draw: an odd multiple of 2^-53, which is symmetric about 0 and never reaches -1 or 1. */
    public static double uniform(long key, int process, long cell) {
        long bits = output(key, ((long) process << SPACING) + cell);
        return ((bits >> 10) | 1) * 0x1p-53;
    }

    /** The second half of a draw. */
    public static double normal(double uniform) {
        return SQRT_2 * Erf.erfInv(uniform);
    }

    private static long output(long seed, long place) {
        return new SplittableRandom(seed + place * GAMMA).nextLong();
    }
}
