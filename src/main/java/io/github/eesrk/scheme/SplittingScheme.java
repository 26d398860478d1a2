package io.github.eesrk.scheme;

import java.util.Arrays;

/**
 * Splitting schemes for q'' = F(t, q), where the force does not depend on the velocity. A step alternates drifts,
 * q += a h v, with kicks, v += b h F(t, q), and begins and ends with a drift. Time advances with the drifts.
 *
 * <p>The weights are palindromes, so each scheme is exactly symmetric, and at a fixed step it is symplectic. These are
 * published Runge-Kutta-Nyström schemes, not EES schemes.
 */
public enum SplittingScheme {

    /** The leapfrog or Störmer-Verlet scheme, of order 2, with one kick. */
    LEAPFROG(2, 1, "q'' = F(t, q) only; the cheapest step", new double[0], new double[0]),

    /**
     * Order 6 with 14 kicks, from Blanes and Moan, "Practical symplectic partitioned Runge-Kutta and
     * Runge-Kutta-Nyström methods" (2002). The weights are good to 15 digits.
     */
    RKN_6(
            6,
            14,
            "q'' = F(t, q) only; moderate accuracy, eccentric orbits",
            new double[] {
                0.03785931984061157,
                0.102635633102435,
                -0.02586788826655869,
                0.314241403071447,
                -0.130144459517415,
                0.106417700369543,
                -0.00879424312851058
            },
            new double[] {
                0.09171915262446165,
                0.183983170005006,
                -0.05653436583288827,
                0.004914688774712854,
                0.143761127168358,
                0.328567693746804
            }),

    /**
     * Order 8 with 19 kicks, from Blanes, Casas and Escorihuela-Tomàs, "Runge-Kutta-Nyström symplectic splitting methods
     * of order 8" (2022).
     */
    RKN_8(
            8,
            19,
            "q'' = F(t, q) only; accurate orbits of planets and stars",
            new double[] {
                0.0505805,
                0.149999,
                -0.055179551077161555,
                0.42375589883533793,
                -0.21349535358465904,
                -0.06807697745740326,
                0.22791705697401343,
                -0.2353736193810589,
                0.387413869179878
            },
            new double[] {
                0.12947860656053672,
                0.22225726009267113,
                -0.05775148933251472,
                -0.05783122621039249,
                0.10308729743717536,
                -0.14081961255409076,
                0.023446260349282627,
                0.1348545173566841,
                0.02879738210737793
            });

    private final int order;
    private final String purpose;

    @SuppressWarnings("ImmutableEnumChecker") // Only copies leave.
    private final double[] drifts;

    @SuppressWarnings("ImmutableEnumChecker")
    private final double[] kicks;

    SplittingScheme(int order, int stages, String purpose, double[] firstDrifts, double[] firstKicks) {
        this.order = order;
        this.purpose = purpose;
        this.drifts = palindrome(firstDrifts, stages + 1);
        this.kicks = palindrome(firstKicks, stages);
    }

    /** {@return the order} */
    public int order() {
        return order;
    }

    /** {@return the number of kicks in a step, each of which evaluates the force once} */
    public int stages() {
        return kicks.length;
    }

    /** {@return what the scheme is good for, in a few words} */
    public String purpose() {
        return purpose;
    }

    /** {@return the weights a of the drifts, in a new array; there is one more than there are kicks} */
    public double[] drifts() {
        return drifts.clone();
    }

    /** {@return the weights b of the kicks, in a new array} */
    public double[] kicks() {
        return kicks.clone();
    }

    /** Mirrors the first weights, and fills the one or two places in the middle so that the sum is 1. */
    private static double[] palindrome(double[] first, int length) {
        double[] weights = new double[length];
        Arrays.fill(weights, (1 - 2 * Arrays.stream(first).sum()) / (length - 2 * first.length));
        for (int i = 0; i < first.length; i++) {
            weights[i] = first[i];
            weights[length - 1 - i] = first[i];
        }
        return weights;
    }
}
