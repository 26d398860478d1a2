package io.github.eesrk.analysis;

import static io.github.eesrk.analysis.Samples.number;
import static io.github.eesrk.analysis.Samples.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.eesrk.scheme.EesScheme;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TreeCharacterTest {

    private static final int ORDER = 6;

    @Test
    void thePapersGaussExample() {
        TreeCharacter gauss = TreeCharacter.of(Samples.GAUSS);
        RootedTree tree = tree("[•[•••]]");
        assertThat(tree.factorial()).isEqualTo(24);
        assertThat(gauss.at(tree).agreesWith(number("7/144"))).isTrue();
        assertThat(gauss.at(tree).uncertainty()).isLessThan(1e-60);
        assertThat(gauss.at(ForestMap.adjoint().apply(tree)).agreesWith(number("7/144")))
                .isTrue();
        assertThat(gauss.at(tree("[[•••]]")).agreesWith(number("1/18"))).isTrue();
        assertThat(gauss.at(tree("[•[••]]")).agreesWith(number("5/72"))).isTrue();
    }

    @Property(seed = "21", tries = 10)
    void operationsOnTableauxAreThoseOfTheGroup(@ForAll long seed) {
        TreeCharacter psi = TreeCharacter.of(Samples.random(seed, 3));
        TreeCharacter phi = TreeCharacter.of(Samples.random(seed + 1, 2));
        assertSame(psi.times(phi), byCuts(psi).times(phi));
        assertSame(psi.inverse(), byCuts(psi).inverse());
        assertSame(psi.involution(), byCuts(psi).involution());
        assertSame(psi.adjoint(), byCuts(psi).adjoint());
    }

    @Property(seed = "22", tries = 10)
    void theGroupLawsHold(@ForAll long seed) {
        TreeCharacter a = arbitrary(seed);
        TreeCharacter b = arbitrary(seed + 1);
        TreeCharacter c = arbitrary(seed + 2);
        assertSame(a.times(b).times(c), a.times(b.times(c)));
        assertSame(a.times(TreeCharacter.identity()), a);
        assertSame(a.inverse().times(a), TreeCharacter.identity());
        assertSame(a.times(b).adjoint(), b.adjoint().times(a.adjoint()));
        assertSame(a.times(b).involution(), a.involution().times(b.involution()));
        assertThat(a.times(b).agreesWith(b.times(a), ORDER)).isFalse();
    }

    @Property(seed = "23", tries = 10)
    void aRationalPowerIsARootOfAWholeOne(@ForAll long seed) {
        TreeCharacter psi = arbitrary(seed);
        TreeCharacter root = psi.power(new BigFraction(-2, 3));
        assertSame(root.times(root).times(root), psi.times(psi).inverse());
    }

    @Property(seed = "24", tries = 10)
    void aCharacterIsAnEvenOneTimesAnOddOne(@ForAll long seed) {
        TreeCharacter psi = arbitrary(seed);
        TreeCharacter even = psi.antisymmetricPart();
        TreeCharacter odd = psi.symmetricPart();
        assertSame(even.times(odd), psi);
        assertSame(even.involution(), even);
        assertSame(odd.adjoint(), odd);
        assertSame(odd.times(odd), psi.adjoint().times(psi));
        ForestMap plus = ForestMap.antisymmetricPart();
        assertSame(even, TreeCharacter.of(tree -> psi.at(plus.apply(tree))));
    }

    @Test
    void theExactFlowIsAGroupOfOneParameter() {
        TreeCharacter flow = TreeCharacter.exactFlow();
        assertSame(flow.adjoint(), flow);
        assertSame(
                flow.power(BigFraction.TWO_THIRDS),
                TreeCharacter.of(tree -> flow.at(tree).multiply(number("2/3").pow(tree.order()))));
        assertThat(RootedTree.upToOrder(ORDER))
                .filteredOn(tree -> !flow.modifiedEquationAt(tree).vanishes())
                .containsExactly(RootedTree.LEAF);
    }

    @Property(seed = "25", tries = 5)
    void omegaIsAntisymmetricAndLeavesTheSymmetricPartAlone(@ForAll @IntRange(min = 1, max = 50) int sevenths) {
        Coefficient lambda = Coefficient.of(sevenths, 7);
        Coefficient minus = lambda.negate();
        Tableau omega = Tableau.of(List.of(List.of(lambda, lambda), List.of(minus, minus)), List.of(lambda, minus));
        TreeCharacter even = TreeCharacter.of(omega);
        assertSame(even.involution(), even);
        assertSame(even.symmetricPart(), TreeCharacter.identity());

        TreeCharacter psi = TreeCharacter.of(Samples.EES_25);
        TreeCharacter composed = TreeCharacter.of(omega.andThen(Samples.EES_25));
        assertThat(composed.agreesWith(psi, 2)).isFalse();
        assertThat(composed.isSEquivalentTo(psi, 8)).isTrue();
        assertSame(composed.symmetricPart(), psi.symmetricPart());
        assertThat(psi.times(even).isSEquivalentTo(psi, 8)).isFalse();
    }

    @Test
    void eulersSquaredSymmetricPartIsCrankNicolson() {
        TreeCharacter odd = TreeCharacter.of(Samples.EULER).symmetricPart();
        // The square spans two steps. In ψ*ψ the implicit half comes first, which makes it the one-leg form of
        // Crank-Nicolson, the midpoint rule; the trapezoidal form is its conjugate ψψ*.
        TreeCharacter euler = TreeCharacter.of(Samples.EULER);
        TreeCharacter square = odd.times(odd);
        assertSame(square, TreeCharacter.of(Samples.IMPLICIT_MIDPOINT.scaled(number("2"))));
        assertSame(euler.times(square).times(euler.inverse()), TreeCharacter.of(Samples.TRAPEZOID.scaled(number("2"))));
        assertThat(StabilityFunction.of(Samples.EULER).squaredSymmetricComponent())
                .hasToString(StabilityFunction.of(Samples.TRAPEZOID.scaled(number("2")))
                        .toString());
    }

    @Test
    void eulersModifiedEquation() {
        // Hairer, Lubich and Wanner, Geometric Numerical Integration, IX.9.
        TreeCharacter euler = TreeCharacter.of(Samples.EULER);
        assertThat(RootedTree.upToOrder(4).stream().map(euler::modifiedEquationAt))
                .hasToString("[1, -1/2, 1/6, 1/3, 0, -1/12, -1/6, -1/4]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"EES_2_5", "EES_2_7", "EES_4_7"})
    void evenTermsOfTheModifiedEquationVanishUpToTheAntisymmetricOrder(String name) {
        EesScheme scheme = EesScheme.named(name);
        TreeCharacter psi = TreeCharacter.of(Tableau.of(scheme));
        for (int order = 2; order < scheme.antisymmetricOrder(); order += 2) {
            assertThat(RootedTree.ofOrder(order))
                    .allMatch(tree -> psi.modifiedEquationAt(tree).size() < 1e-40);
        }
        assertThat(RootedTree.ofOrder(scheme.antisymmetricOrder() + 1))
                .anyMatch(tree -> psi.modifiedEquationAt(tree).size() > 1e-5);
    }

    @Test
    void onlyWhatNeedsCutsIsLimitedToOrderTwelve() {
        TreeCharacter midpoint = TreeCharacter.of(Samples.IMPLICIT_MIDPOINT);
        RootedTree large = RootedTree.ofOrder(13).get(99);
        assertThat(midpoint.adjoint().at(large)).isEqualTo(number("1/4096"));
        assertThatThrownBy(() -> midpoint.symmetricPart().agreesWith(midpoint, 13))
                .hasMessageContaining("12, not 13");
        assertThatThrownBy(() -> midpoint.modifiedEquationAt(large)).hasMessageContaining("12, not 13");
    }

    /** The same values, with the tableau forgotten. */
    private static TreeCharacter byCuts(TreeCharacter character) {
        return TreeCharacter.of(tree -> character.at(tree));
    }

    private static TreeCharacter arbitrary(long seed) {
        return TreeCharacter.of(
                tree -> Coefficient.of(new SplittableRandom(seed * 997 + tree.hashCode()).nextInt(-9, 10), 4));
    }

    private static void assertSame(TreeCharacter actual, TreeCharacter expected) {
        for (RootedTree tree : RootedTree.upToOrder(ORDER)) {
            assertThat(actual.at(tree)).as("at %s", tree).isEqualTo(expected.at(tree));
        }
    }
}
