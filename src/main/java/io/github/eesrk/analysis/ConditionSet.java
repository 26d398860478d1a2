package io.github.eesrk.analysis;

import io.github.eesrk.internal.Checks;
import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.fraction.BigFraction;

/** The conditions of one order in symbols. Each is a sum of forests on which a scheme's character must vanish. */
public final class ConditionSet {

    private final SortedMap<RootedTree, ForestSum> conditions = new TreeMap<>();

    private ConditionSet(int order, Function<RootedTree, ForestSum> condition) {
        Checks.inRange("the order of a set of conditions", order, 1, ForestMap.MAX_ORDER);
        for (RootedTree tree : RootedTree.ofOrder(order)) {
            conditions.put(tree, condition.apply(tree));
        }
        conditions.values().removeIf(ForestSum::isZero);
    }

    /**
     * The classical order conditions.
     *
     * @param order i, at most {@value ForestMap#MAX_ORDER}
     * @return C(i): τ - 1/τ! for |τ| = i
     * @throws MathIllegalArgumentException if the order is out of range
     */
    public static ConditionSet classical(int order) {
        return new ConditionSet(
                order, tree -> ForestSum.of(tree).minus(ForestSum.ONE.times(new BigFraction(1, tree.factorial()))));
    }

    /**
     * The conditions for a step back to undo a step forward.
     *
     * @param order i, at most {@value ForestMap#MAX_ORDER}
     * @return SC(i): τ̃ for |τ| = i
     * @throws MathIllegalArgumentException if the order is out of range
     */
    public static ConditionSet roundTrip(int order) {
        return new ConditionSet(order, ForestMap.roundTrip()::apply);
    }

    /**
     * The conditions for the antisymmetric component to vanish, which say the same in fewer and lighter equations.
     *
     * @param order i, at most {@value ForestMap#MAX_ORDER}
     * @return EC(i): τ⁺ for |τ| = i
     * @throws MathIllegalArgumentException if the order is out of range
     */
    public static ConditionSet antisymmetric(int order) {
        return new ConditionSet(order, ForestMap.antisymmetricPart()::apply);
    }

    /** {@return the condition of each tree, leaving out those that say 0 = 0} */
    public SortedMap<RootedTree, ForestSum> conditions() {
        return Collections.unmodifiableSortedMap(conditions);
    }

    /** {@return the number of conditions} */
    public int count() {
        return conditions.size();
    }

    /**
     * Measures how much there is to write down.
     *
     * @param schemeOrder n, the order up to which trees are {@linkplain ForestSum#reduced replaced} by 1/τ!; 0 for none
     * @return w(A, n), the number of nodes left in all the conditions
     * @throws MathIllegalArgumentException if the order is negative
     */
    public long weight(int schemeOrder) {
        Checks.inRange("the order to reduce by", schemeOrder, 0, Integer.MAX_VALUE);
        return conditions.values().stream()
                .mapToLong(condition -> condition.reduced(schemeOrder).weight())
                .sum();
    }
}
