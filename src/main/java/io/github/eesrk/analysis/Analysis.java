package io.github.eesrk.analysis;

import io.github.eesrk.analysis.internal.arithmetic.Entries;
import io.github.eesrk.analysis.internal.conditions.Orders;
import io.github.eesrk.internal.Checks;
import java.util.function.DoubleConsumer;
import org.hipparchus.exception.MathIllegalArgumentException;

/**
 * The orders and the stability of a Runge-Kutta scheme, from one call.
 *
 * <p>A tableau of fractions is judged exactly. For any other, each condition gets its own tolerance, the most that the
 * uncertainty of the entries can move it, and a condition too small to judge against that gives a lower bound.
 */
public final class Analysis {

    /** The highest order of condition that {@link #of(Tableau)} examines. */
    public static final int DEFAULT_SEARCH_LIMIT = 14;

    /** Past the default limit, the stage vectors of more stages would take over half a gigabyte. */
    private static final int MOST_STAGES_FOR_DEEP_SEARCH = 40;

    private final Tableau tableau;
    private final int searchLimit;
    private final Verdict order;
    private final Verdict antisymmetricOrder;
    private final Verdict symplecticOrder;
    private final double hiddenError;

    private Analysis(Tableau tableau, int searchLimit, DoubleConsumer progress) {
        this.tableau = tableau;
        this.searchLimit = searchLimit;
        Entries entries = tableau.estimates();
        Orders orders = new Orders(entries, searchLimit, TypedDecimals.padding(entries), progress);
        order = new Verdict(orders.classical(), tableau.precision());
        antisymmetricOrder = new Verdict(orders.antisymmetric(), tableau.precision());
        symplecticOrder = new Verdict(orders.symplectic(), tableau.precision());
        hiddenError = orders.hiddenError();
    }

    /**
     * Analyses a tableau, with conditions up to order {@value #DEFAULT_SEARCH_LIMIT}.
     *
     * @param tableau the tableau
     * @return the verdicts
     */
    public static Analysis of(Tableau tableau) {
        return of(tableau, DEFAULT_SEARCH_LIMIT);
    }

    /**
     * Analyses a tableau. Each search stops at the first order that fails; each further order triples its cost.
     *
     * @param tableau the tableau
     * @param searchLimit the highest order of condition to examine: at most {@value RootedTree#MAX_ORDER}, or
     *     {@value #DEFAULT_SEARCH_LIMIT} with more than 40 stages
     * @return the verdicts
     * @throws MathIllegalArgumentException if the limit is out of range
     */
    public static Analysis of(Tableau tableau, int searchLimit) {
        return of(tableau, searchLimit, done -> {});
    }

    /**
     * Analyses a tableau and reports how far it has got.
     *
     * @param tableau the tableau
     * @param searchLimit as for {@link #of(Tableau, int)}
     * @param progress takes a rough share of the work that is done, from 0 to 1; a short analysis may never call it
     * @return the verdicts
     * @throws MathIllegalArgumentException if the limit is out of range
     */
    public static Analysis of(Tableau tableau, int searchLimit, DoubleConsumer progress) {
        int deepest = tableau.stages() > MOST_STAGES_FOR_DEEP_SEARCH ? DEFAULT_SEARCH_LIMIT : RootedTree.MAX_ORDER;
        String what = "the search limit for " + tableau.stages() + " stages";
        return new Analysis(tableau, Checks.inRange(what, searchLimit, 1, deepest), progress);
    }

    /** {@return the tableau that was analysed} */
    public Tableau tableau() {
        return tableau;
    }

    /** {@return the highest order of condition that the searches could reach} */
    public int searchLimit() {
        return searchLimit;
    }

    /** {@return the order of convergence: the largest p with ψ(τ) = 1/τ! for all |τ| ≤ p} */
    public Verdict order() {
        return order;
    }

    /** {@return the largest m with ψ(τ⁺) = 0 for all |τ| ≤ m, which is odd; a symmetric scheme gets a lower bound} */
    public Verdict antisymmetricOrder() {
        return antisymmetricOrder;
    }

    /**
     * {@return the largest q with ψ(u∘v) + ψ(v∘u) = ψ(u)ψ(v) for all |u| + |v| ≤ q} A step then keeps the symplectic
     * form up to O(h<sup>q+1</sup>). A symplectic scheme gets a lower bound.
     */
    public Verdict symplecticOrder() {
        return symplecticOrder;
    }

    /**
     * Works out the linear stability, anew at each call. It is that of the scheme with the
     * {@linkplain Verdict#apparent() apparent order}, so more may be known than from the tableau alone. Entries that
     * only approximate that scheme are taken to be as uncertain as its residuals show.
     *
     * @return the stability function
     * @throws MathIllegalArgumentException as {@link StabilityFunction#of} does
     */
    public StabilityFunction stability() {
        Entries entries = tableau.estimates();
        return StabilityFunction.of(
                hiddenError > 0 ? entries.blurred(hiddenError) : entries,
                order.apparent().value(),
                tableau.precision());
    }

    @Override
    public String toString() {
        return "order " + order + ", antisymmetric order " + antisymmetricOrder + ", symplectic order "
                + symplecticOrder;
    }
}
