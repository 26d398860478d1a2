package io.github.eesrk.analysis;

import static io.github.eesrk.analysis.Samples.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.eesrk.analysis.Forest.Cut;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The Hopf algebra, against its laws and the tables of arXiv:2507.21006. */
class ForestMapTest {

    private static final ForestMap ANTIPODE = ForestMap.antipode();
    private static final ForestMap MINUS = ForestMap.symmetricPart();
    private static final ForestMap PLUS = ForestMap.antisymmetricPart();

    @Test
    void thePapersExamplesOfCoproductAntipodeAndWeight() {
        Forest cherry = Forest.of(tree("[••]"));
        Forest leaf = Forest.of(RootedTree.LEAF);
        assertThat(cherry.coproduct())
                .containsExactlyInAnyOrder(
                        new Cut(cherry, Forest.EMPTY, 1),
                        new Cut(Forest.EMPTY, cherry, 1),
                        new Cut(leaf, Forest.of(tree("[•]")), 2),
                        new Cut(leaf.times(leaf), leaf, 1));
        assertThat(ANTIPODE.apply(tree("[••]"))).hasToString("-[[],[]] + 2 [] [[]] - [] [] []");

        ForestSum sum = ForestSum.of(cherry.times(leaf))
                .plus(ForestSum.of(tree("[•]")).times(BigFraction.TWO))
                .minus(ForestSum.of(leaf.times(leaf)));
        assertThat(List.of(sum.weight(), sum.reduced(1).weight(), sum.reduced(2).weight()))
                .containsExactly(8, 5, 3);
    }

    /** In the paper's •-reduced form, with its trailing • written as a constant. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            •       | 1/2 | 1 | 0
            [•]     | 1/2 [•] - 1/8 | 1/2 | [•] - 1/2
            [••]    | 1/2 [••] - 1/4 [•] | [••] | 0
            [[•]]   | 1/2 [[•]] - 1/4 [•] + 1/16 | [[•]] - [•] + 1/2 | 0
            [•••]   | 1/2 [•••] - 3/8 [••] + 1/64 | 3/2 [••] - 1/4 | [•••] - 3/2 [••] + 1/4
            [•[•]]  | 1/2 [•[•]] - 1/8 [•] [•] - 1/8 [[•]] - 1/8 [••] + 1/16 [•] + 1/128 \
                    | 1/2 [[•]] + 1/2 [••] - 1/2 [•] + 1/8 | [•[•]] - 1/2 [[•]] - 1/2 [••] + 1/8
            [[••]]  | 1/2 [[••]] - 1/4 [[•]] - 1/8 [••] + 1/8 [•] - 1/64 \
                    | [[•]] + 1/2 [••] - [•] + 1/4 | [[••]] - [[•]] - 1/2 [••] + [•] - 1/4
            [[[•]]] | 1/2 [[[•]]] - 1/8 [•] [•] - 1/4 [[•]] + 3/16 [•] - 5/128 \
                    | [[•]] - [•] + 3/8 | [[[•]]] - [[•]] + 1/2 [•] - 1/8
            """)
    void thePapersTableOfRootsAndParts(String text, String root, String minus, String plus) {
        assertThat(reduced(ForestMap.identityPower(BigFraction.ONE_HALF), text)).isEqualTo(root);
        assertThat(reduced(MINUS, text)).isEqualTo(minus);
        assertThat(reduced(PLUS, text)).isEqualTo(plus);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            •       | 1  | 1   | 1
            [•]     | 2  | 1/2 | -[•] + 1
            [••]    | 3  | 1/4 | [••] - 2 [•] + 1
            [[•]]   | 6  | 1/4 | [[•]] - 2 [•] + 1
            [•••]   | 4  | 1/8 | -[•••] + 3 [••] - 3 [•] + 1
            [•[•]]  | 8  | 1/8 | -[•[•]] + [•] [•] + [[•]] + [••] - 3 [•] + 1
            [[••]]  | 12 | 1/8 | -[[••]] + 2 [[•]] + [••] - 3 [•] + 1
            [[[•]]] | 24 | 1/8 | -[[[•]]] + [•] [•] + 2 [[•]] - 3 [•] + 1
            """)
    void thePapersTableForImplicitMidpoint(String text, long factorial, String weight, String adjoint) {
        TreeCharacter midpoint = TreeCharacter.of(Samples.IMPLICIT_MIDPOINT);
        assertThat(tree(text).factorial()).isEqualTo(factorial);
        assertThat(midpoint.at(tree(text))).hasToString(weight);
        assertThat(reduced(ForestMap.adjoint(), text)).isEqualTo(adjoint);
        assertThat(midpoint.at(ForestMap.adjoint().apply(tree(text)))).hasToString(weight);
    }

    @Test
    void thePapersConditionCounts() {
        int[] roundTrip = new int[10];
        int[] antisymmetric = new int[10];
        for (int p = 1; p <= 9; p++) {
            roundTrip[p] = roundTrip[p - 1] + ConditionSet.roundTrip(p).count();
            antisymmetric[p] =
                    antisymmetric[p - 1] + ConditionSet.antisymmetric(p).count();
        }
        assertThat(roundTrip).endsWith(0, 1, 2, 6, 14, 34, 81, 196, 481);
        assertThat(antisymmetric).endsWith(0, 1, 1, 5, 5, 25, 25, 140, 140);
    }

    @ParameterizedTest
    @CsvSource({
        "2, 2 2 0 0 0 0",
        "4, 46 38 34 34 16 16",
        "6, 807 665 641 549 503 387",
        "8, 13332 12711 10866 10207 8708 6917"
    })
    void thePapersConditionWeights(int order, String row) {
        ConditionSet roundTrip = ConditionSet.roundTrip(order);
        ConditionSet antisymmetric = ConditionSet.antisymmetric(order);
        assertThat(String.join(
                        " ",
                        IntStream.rangeClosed(1, 3)
                                .mapToObj(n -> roundTrip.weight(n) + " " + antisymmetric.weight(n))
                                .toList()))
                .isEqualTo(row);
    }

    @Test
    void theClassicalConditions() {
        ConditionSet third = ConditionSet.classical(3);
        assertThat(third.conditions().values()).hasToString("[[[],[]] - 1/3, [[[]]] - 1/6]");
        assertThat(List.of(third.weight(2), third.weight(3))).containsExactly(6L, 0L);
    }

    @Provide
    Arbitrary<Forest> forests() {
        return Arbitraries.of(RootedTree.upToOrder(8))
                .map(t -> Forest.of(t.children().toArray(RootedTree[]::new)));
    }

    @Provide
    Arbitrary<RootedTree> trees() {
        return Arbitraries.of(RootedTree.upToOrder(7));
    }

    @Provide
    Arbitrary<BigFraction> exponents() {
        return Arbitraries.integers().between(-12, 12).map(n -> new BigFraction(n, 6));
    }

    @Property(seed = "11", tries = 40)
    void theCoproductIsCoassociative(@ForAll("forests") Forest forest) {
        Map<List<Forest>, Integer> leftFirst = new HashMap<>();
        Map<List<Forest>, Integer> rightFirst = new HashMap<>();
        for (Cut cut : forest.coproduct()) {
            for (Cut next : cut.pruned().coproduct()) {
                leftFirst.merge(
                        List.of(next.pruned(), next.rest(), cut.rest()), cut.count() * next.count(), Integer::sum);
            }
            for (Cut next : cut.rest().coproduct()) {
                rightFirst.merge(
                        List.of(cut.pruned(), next.pruned(), next.rest()), cut.count() * next.count(), Integer::sum);
            }
        }
        assertThat(leftFirst).isNotEmpty().isEqualTo(rightFirst);
    }

    @Property(seed = "12", tries = 40)
    void theAntipodeCancelsTheIdentityAndItself(@ForAll("forests") Forest forest) {
        ForestSum convolution = ForestSum.ZERO;
        for (Cut cut : forest.coproduct()) {
            ForestSum term = ANTIPODE.apply(ForestSum.of(cut.pruned())).times(ForestSum.of(cut.rest()));
            convolution = convolution.plus(term.times(new BigFraction(cut.count())));
        }
        assertThat(convolution).isEqualTo(forest.equals(Forest.EMPTY) ? ForestSum.ONE : ForestSum.ZERO);
        assertThat(ANTIPODE.apply(ANTIPODE.apply(ForestSum.of(forest)))).isEqualTo(ForestSum.of(forest));
    }

    @Property(seed = "13", tries = 12)
    void powersOfTheIdentityAddAndMultiply(
            @ForAll("trees") RootedTree tree, @ForAll("exponents") BigFraction p, @ForAll("exponents") BigFraction q) {
        ForestMap first = ForestMap.identityPower(p);
        ForestMap second = ForestMap.identityPower(q);
        assertThat(first.times(second).apply(tree))
                .isEqualTo(ForestMap.identityPower(p.add(q)).apply(tree));
        assertThat(first.apply(second.apply(tree)))
                .isEqualTo(ForestMap.identityPower(p.multiply(q)).apply(tree));
    }

    @Property(seed = "14", tries = 12)
    void thePartsAreThoseThatThePaperDefines(@ForAll("trees") RootedTree tree) {
        ForestSum root = ForestMap.identityPower(BigFraction.ONE_HALF).apply(tree);
        assertThat(MINUS.apply(tree))
                .isEqualTo(ForestMap.adjoint().times(ForestMap.identity()).apply(root));
        assertThat(PLUS.times(MINUS).apply(tree)).isEqualTo(ForestSum.of(tree));
    }

    @Test
    void refusesLargeTreesAtOnce() {
        RootedTree large = RootedTree.ofOrder(13).get(0);
        assertThatThrownBy(() -> PLUS.apply(large)).hasMessageContaining("12, not 13");
        assertThatThrownBy(() -> Forest.of(large).coproduct()).hasMessageContaining("12, not 13");
        assertThatThrownBy(() -> Forest.of(large, large)).hasMessageContaining("15, not 26");
        assertThatThrownBy(() -> ConditionSet.roundTrip(13)).hasMessageContaining("12, not 13");
    }

    private static String reduced(ForestMap map, String tree) {
        return map.apply(tree(tree)).reduced(1).toString().replace("[]", "•").replace(",", "");
    }
}
