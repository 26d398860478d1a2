package io.github.eesrk.analysis;

import static io.github.eesrk.analysis.Samples.number;
import static io.github.eesrk.analysis.Samples.tableau;
import static io.github.eesrk.analysis.Samples.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.eesrk.analysis.Verdict.ErrorNorms;
import io.github.eesrk.analysis.Verdict.Failure;
import io.github.eesrk.analysis.Verdict.Limit;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.ode.nonstiff.ButcherArrayProvider;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.hipparchus.ode.nonstiff.DormandPrince54Integrator;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.ode.nonstiff.EulerIntegrator;
import org.hipparchus.ode.nonstiff.GillIntegrator;
import org.hipparchus.ode.nonstiff.HighamHall54Integrator;
import org.hipparchus.ode.nonstiff.LutherIntegrator;
import org.hipparchus.ode.nonstiff.MidpointIntegrator;
import org.hipparchus.ode.nonstiff.ThreeEighthesIntegrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class AnalysisTest {

    /** The three orders, with + after a lower bound. */
    static String orders(Analysis analysis) {
        return String.join(
                " ",
                Stream.of(analysis.order(), analysis.antisymmetricOrder(), analysis.symplecticOrder())
                        .map(verdict -> verdict.value() + (verdict.lowerBound() ? "+" : ""))
                        .toList());
    }

    static Stream<Arguments> textbookSchemes() {
        return Stream.of(
                arguments(Samples.EULER, "1 1 1"),
                arguments(tableau("0", "1/2"), "0 1 1"),
                arguments(tableau("0", "0"), "0 9+ 8+"),
                arguments(Samples.HEUN, "2 3 3"),
                arguments(Samples.RK4, "4 5 4"),
                arguments(Samples.EES_25, "2 5 2"),
                arguments(Samples.IMPLICIT_MIDPOINT, "2 9+ 8+"),
                arguments(Samples.TRAPEZOID, "2 9+ 2"),
                arguments(Samples.RADAU_IIA, "3 3 3"),
                arguments(Samples.LOBATTO_IIIA, "4 9+ 4"),
                arguments(Samples.GAUSS, "4 9+ 8+"));
    }

    @ParameterizedTest
    @MethodSource("textbookSchemes")
    void everyArithmeticGivesTheKnownOrders(Tableau tableau, String expected) {
        assertThat(orders(Analysis.of(tableau, 8))).isEqualTo(expected);
        assertThat(orders(Analysis.of(Samples.inHighPrecision(tableau), 8))).isEqualTo(expected);
        assertThat(orders(Analysis.of(Samples.inDoubles(tableau), 8))).isEqualTo(expected);
    }

    static Stream<Arguments> hipparchusIntegrators() {
        return Stream.of(
                arguments(new EulerIntegrator(1), 1),
                arguments(new MidpointIntegrator(1), 2),
                arguments(new ClassicalRungeKuttaIntegrator(1), 4),
                arguments(new GillIntegrator(1), 4),
                arguments(new ThreeEighthesIntegrator(1), 4),
                arguments(new HighamHall54Integrator(1, 1, 1, 1), 5),
                arguments(new DormandPrince54Integrator(1, 1, 1, 1), 5),
                arguments(new LutherIntegrator(1), 6),
                arguments(new DormandPrince853Integrator(1, 1, 1, 1), 8));
    }

    @ParameterizedTest
    @MethodSource("hipparchusIntegrators")
    void hipparchusIntegratorsHaveTheirDocumentedOrders(ButcherArrayProvider integrator, int order) {
        Analysis analysis = Analysis.of(Tableau.ofArrays(integrator));
        assertThat(analysis.order()).hasToString(Integer.toString(order));
        assertThat(analysis.order().tolerance()).isStrictlyBetween(0.0, 1e-12);
        assertThat(analysis.antisymmetricOrder()).hasToString(Integer.toString(order | 1));
    }

    @Test
    void namesTheFirstFailureWithItsExactResidual() {
        Analysis analysis = Analysis.of(Samples.EES_25);
        // Σ b c² = 1/3 holds, and Σ b a c is 1/8.
        assertThat(analysis.order().firstFailure())
                .contains(new Failure(3, List.of(tree("[[•]]")), "psi([[[]]]) = 1/6", number("-1/24")));
        assertThat(analysis.order().tolerance()).isZero();
        assertThat(analysis.symplecticOrder().firstFailure())
                .contains(new Failure(
                        3,
                        List.of(tree("•"), tree("[•]")),
                        "psi([[[]]]) + psi([[],[]]) = psi([]) psi([[]])",
                        number("-1/24")));
    }

    @Test
    void theAntisymmetricResidualIsTheCharacterOnTauPlus() {
        Verdict verdict = Analysis.of(Samples.EES_25).antisymmetricOrder();
        TreeCharacter even = TreeCharacter.of(Samples.EES_25).antisymmetricPart();
        Failure failure = verdict.firstFailure().orElseThrow();
        assertThat(failure.residual()).isEqualTo(even.at(failure.trees().get(0)));
        assertThat(verdict.errorNorms().orElseThrow().one())
                .isCloseTo(
                        RootedTree.ofOrder(6).stream()
                                .mapToDouble(tree -> even.at(tree).size() / tree.symmetry())
                                .sum(),
                        within(1e-16));
    }

    @Test
    void errorNormsWeighEachTreeByItsSymmetry() {
        // Heun's residuals of order 3 are 1/6, on a tree with two symmetries, and -1/6.
        ErrorNorms norms = Analysis.of(Samples.HEUN).order().errorNorms().orElseThrow();
        assertThat(new double[] {norms.one(), norms.two(), norms.max()})
                .containsExactly(new double[] {1 / 4.0, Math.sqrt(5) / 12, 1 / 6.0}, within(1e-16));
    }

    @Test
    void reachingTheSearchLimitIsNotAnExactAnswer() {
        Verdict limited = Analysis.of(Samples.RK4, 4).order();
        assertThat(limited.limit()).isEqualTo(Limit.SEARCH_LIMIT);
        assertThat(limited).hasToString("at least 4 (the search limit)");
        assertThat(limited.firstFailure()).isEmpty();
        assertThat(limited.errorNorms()).isEmpty();
        assertThat(Analysis.of(Samples.RK4, 5).order()).hasToString("4");
    }

    @Test
    void fractionsAreJudgedExactlyHoweverSmallTheResidual() {
        Coefficient tiny = number("1e-400");
        Tableau nudged = Tableau.of(List.of(List.of(number("1/2").add(tiny))), List.of(Coefficient.ONE));
        assertThat(Analysis.of(nudged).order().firstFailure().orElseThrow().residual())
                .isEqualTo(tiny);
    }

    @Test
    void enormousDenominatorsFallBackToHighPrecisionAndSaySo() {
        Coefficient half = number("1/2").add(number("1/3").pow(1000).pow(4));
        Tableau uneven = Samples.RK4.scaled(half).andThen(Samples.RK4.scaled(Coefficient.ONE.subtract(half)));
        Analysis analysis = Analysis.of(uneven);
        assertThat(orders(analysis)).isEqualTo("4 5 4");
        assertThat(analysis.order().tolerance()).isStrictlyBetween(0.0, 1e-60);
        assertThat(analysis.stability().realLimit()).isCloseTo(2 * -2.785293563, within(1e-8));
    }

    @Test
    void refusesTooDeepASearch() {
        assertThatThrownBy(() -> Analysis.of(Samples.RK4, 17)).hasMessageContaining("1 to 16, not 17");
        assertThatThrownBy(() -> Analysis.of(Samples.inSubsteps(Samples.RK4, 11), 15))
                .hasMessage("the search limit for 44 stages must be from 1 to 14, not 15");
    }
}
