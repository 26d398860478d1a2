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
    LEAPFROG(2, 1, "q'' = F(t, q) only; the cheapest step", "", ""),

    /**
     * Order 6 with 14 kicks, from Blanes and Moan, "Practical symplectic partitioned Runge-Kutta and
     * Runge-Kutta-Nyström methods" (2002). The weights are good to 15 digits.
     */
    RKN_6(6, 14, "q'' = F(t, q) only; moderate accuracy, eccentric orbits", """
            0.03785931984061157 0.102635633102435 -0.02586788826655869 0.314241403071447 -0.130144459517415
            0.106417700369543 -0.008794243128510581""", """
            0.09171915262446165 0.183983170005006 -0.05653436583288827 0.004914688774712854 0.143761127168358
            0.328567693746804"""),

    /**
     * Order 8 with 19 kicks, from Blanes, Casas and Escorihuela-Tomàs, "Runge-Kutta-Nyström symplectic splitting methods
     * of order 8" (2022).
     */
    RKN_8(8, 19, "q'' = F(t, q) only; accurate orbits of planets and stars", """
            0.0505805 0.149999 -0.0551795510771615573511026950361 0.423755898835337951482264998051
            -0.213495353584659048059672194633 -0.0680769774574032619111630736274 0.227917056974013435948887201671
            -0.235373619381058906524740047732 0.387413869179878047816794031058""", """
            0.129478606560536730662493794395 0.222257260092671143423043559581 -0.0577514893325147204757023246320
            -0.0578312262103924910221345032763 0.103087297437175356747933252265 -0.140819612554090768205554103887
            0.0234462603492826276699713718626 0.134854517356684096617882205068 0.0287973821073779306345172160211""");

    private final int order;
    private final String purpose;

    @SuppressWarnings("ImmutableEnumChecker") // Only copies leave.
    private final double[] drifts;

    @SuppressWarnings("ImmutableEnumChecker")
    private final double[] kicks;

    SplittingScheme(int order, int stages, String purpose, String firstDrifts, String firstKicks) {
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
    private static double[] palindrome(String decimals, int length) {
        double[] first = Arrays.stream(decimals.split("\\s"))
                .filter(word -> !word.isEmpty())
                .mapToDouble(Double::parseDouble)
                .toArray();
        double[] weights = new double[length];
        Arrays.fill(weights, (1 - 2 * Arrays.stream(first).sum()) / (length - 2 * first.length));
        for (int i = 0; i < first.length; i++) {
            weights[i] = first[i];
            weights[length - 1 - i] = first[i];
        }
        return weights;
    }
}
