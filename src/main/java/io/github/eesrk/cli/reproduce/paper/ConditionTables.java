package io.github.eesrk.cli.reproduce.paper;

import io.github.eesrk.analysis.ConditionSet;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The paper's counts and weights of the two sets of conditions for near symmetry. */
final class ConditionTables {

    /** Up to order 1, 2, ..., 9. */
    private static final int[] SC_COUNTS = {0, 1, 2, 6, 14, 34, 81, 196, 481};

    private static final int[] EC_COUNTS = {0, 1, 1, 5, 5, 25, 25, 140, 140};

    /** At orders 2, 4, 6 and 8: SC and then EC, for schemes of order 1, 2 and 3. */
    private static final int[][] WEIGHTS = {
        {2, 2},
        {46, 38, 34, 34, 16, 16},
        {807, 665, 641, 549, 503, 387},
        {13_332, 12_711, 10_866, 10_207, 8_708, 6_917}
    };

    private ConditionTables() {}

    static List<Chapter> chapters() {
        List<ConditionSet> sc = IntStream.rangeClosed(1, SC_COUNTS.length)
                .mapToObj(ConditionSet::roundTrip)
                .toList();
        List<ConditionSet> ec = IntStream.rangeClosed(1, EC_COUNTS.length)
                .mapToObj(ConditionSet::antisymmetric)
                .toList();
        List<Check> counts = new ArrayList<>();
        for (int p = 1; p <= sc.size(); p++) {
            counts.add(Check.same("SC up to order " + p, SC_COUNTS[p - 1], count(sc.subList(0, p))));
            counts.add(Check.same("EC up to order " + p, EC_COUNTS[p - 1], count(ec.subList(0, p))));
        }
        List<Check> weights = new ArrayList<>();
        for (int row = 0; row < WEIGHTS.length; row++) {
            int order = 2 * row + 2;
            for (int n = 1; 2 * n <= WEIGHTS[row].length; n++) {
                String place = "(" + order + "), " + n + ")";
                weights.add(Check.same(
                        "w(SC" + place,
                        WEIGHTS[row][2 * n - 2],
                        sc.get(order - 1).weight(n)));
                weights.add(Check.same(
                        "w(EC" + place,
                        WEIGHTS[row][2 * n - 1],
                        ec.get(order - 1).weight(n)));
            }
        }
        return List.of(
                new Chapter(
                        "Numbers of conditions",
                        "SC says that a step back undoes a step; EC, that the antisymmetric component vanishes.",
                        counts),
                new Chapter(
                        "Weights of conditions",
                        "w(A, n) counts the nodes in the conditions A, once the scheme is known to have order n.",
                        weights));
    }

    private static int count(List<ConditionSet> sets) {
        return sets.stream().mapToInt(ConditionSet::count).sum();
    }
}
