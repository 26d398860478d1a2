package io.github.eesrk.benchmarks.analysis;

import io.github.eesrk.analysis.Analysis;
import io.github.eesrk.analysis.Coefficient;
import io.github.eesrk.analysis.ForestMap;
import io.github.eesrk.analysis.RootedTree;
import io.github.eesrk.analysis.Tableau;
import io.github.eesrk.scheme.EesScheme;
import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;

/** Symbolic work, and verdicts on tableaux that pass so many conditions that the searches run to order 12. */
public class AnalysisBenchmark {

    private static final int SEARCH_LIMIT = 12;

    @Benchmark
    public int plusToOrder8() {
        return plusTo(8);
    }

    @Benchmark
    public int plusToOrder10() {
        return plusTo(10);
    }

    @Benchmark
    public Analysis sixStages() {
        return Analysis.of(Tableau.of(EesScheme.EES_2_11), SEARCH_LIMIT);
    }

    @Benchmark
    public Analysis doubles() {
        return Analysis.of(Tableau.ofArrays(EesScheme.EES_8_17), SEARCH_LIMIT);
    }

    @Benchmark
    public Analysis highPrecision() {
        return Analysis.of(Tableau.of(EesScheme.EES_8_17), SEARCH_LIMIT);
    }

    /** Fifteen midpoint steps whose lengths rise and fall: symmetric and symplectic. */
    @Benchmark
    public Analysis fractions() {
        Tableau midpoint = Tableau.of(List.of(List.of(Coefficient.of(1, 2))), List.of(Coefficient.ONE));
        return Analysis.of(
                IntStream.rangeClosed(-7, 7)
                        .mapToObj(k -> midpoint.scaled(Coefficient.of(101 - Math.abs(k), 1459)))
                        .reduce(Tableau::andThen)
                        .orElseThrow(),
                SEARCH_LIMIT);
    }

    @Benchmark
    public Analysis implicit() {
        Tableau half = Tableau.ofArrays(EesScheme.EES_8_17).scaled(Coefficient.of(1, 2));
        return Analysis.of(half.adjoint().andThen(half), SEARCH_LIMIT);
    }

    @Benchmark
    public Analysis defaultLimit() {
        return Analysis.of(Tableau.of(EesScheme.EES_8_17));
    }

    private static int plusTo(int order) {
        ForestMap plus = ForestMap.antisymmetricPart();
        return RootedTree.upToOrder(order).stream()
                .mapToInt(tree -> plus.apply(tree).weight())
                .sum();
    }
}
