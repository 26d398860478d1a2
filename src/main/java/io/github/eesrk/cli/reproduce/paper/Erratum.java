package io.github.eesrk.cli.reproduce.paper;

/** The places where the paper is wrong or misleading. */
public enum Erratum {
    /** The galactic table's energy errors. */
    ENERGY_ERRORS(
            1,
            "The Hamiltonian errors are 107 times too small. The authors' notebook sums every 107th step and"
                    + " divides by the number of all steps. The ratios between methods stand."),
    /** The galactic table's counts. */
    START_COUNTED(2, "The counts of crossings include the starting point."),
    /** The search for the best parameters. */
    OBJECTIVE_ORDERS(
            3, "The objectives sum psi(tau+) over orders 7 and 9, where tau+ is zero. Orders 6 and 8 are meant."),
    /** The second-order form of Kepler's equation. */
    KEPLER_EXPONENT(
            4,
            "The second-order Kepler equation divides by |y|^(3/2) where |y|^3 is meant. The first-order"
                    + " system after it is right."),
    /** The definition of order. */
    ORDER_DEFINITION(5, "The definition of order p bounds the error of one step by h^p where h^(p+1) is meant."),
    /** The proof on S-equivalence classes. */
    OMEGA_PARITY(6, "The character of Omega_lambda is once called odd. It is even, as the proof needs."),
    /** The second example of appendix A. */
    MIDPOINT_WEIGHTS(7, "The squared implicit midpoint rule takes two whole steps, so its weights sum to 2."),
    /** The figure of Euler's decomposition. */
    EULER_FIGURE(
            8,
            "The figure of Euler's decomposition takes z = 1.5, outside the disc |z| < 1 in which the series of"
                    + " the symmetric component, sqrt((1+z)/(1-z)), converges.");

    private final int number;
    private final String reason;

    Erratum(int number, String reason) {
        this.number = number;
        this.reason = reason;
    }

    /** {@return the number by which reports and the manual refer to it} */
    public int number() {
        return number;
    }

    /** {@return what is wrong, and what is right} */
    public String reason() {
        return reason;
    }
}
