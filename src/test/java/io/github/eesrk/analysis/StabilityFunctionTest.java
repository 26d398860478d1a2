package io.github.eesrk.analysis;

import static io.github.eesrk.analysis.Samples.tableau;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.eesrk.scheme.EesScheme;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.analysis.solvers.LaguerreSolver;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StabilityFunctionTest {

    @Test
    void textbookSchemesGivePadeApproximants() {
        assertThat(StabilityFunction.of(Samples.RK4)).hasToString("[1, 1, 1/2, 1/6, 1/24] / [1]");
        assertThat(StabilityFunction.of(Samples.RADAU_IIA)).hasToString("[1, 1/3] / [1, -2/3, 1/6]");
        assertThat(StabilityFunction.of(Samples.LOBATTO_IIIA)).hasToString("[1, 1/2, 1/12] / [1, -1/2, 1/12]");
    }

    @Property(seed = "51", tries = 10)
    void isTheQuotientOfTwoDeterminants(@ForAll long seed) {
        Tableau tableau = Samples.random(seed, 5);
        double z = 0.07;
        RealMatrix bottom = MatrixUtils.createRealIdentityMatrix(5);
        RealMatrix top = bottom.copy();
        for (int i = 0; i < 5; i++) {
            for (int j = 0; j < 5; j++) {
                bottom.addToEntry(i, j, -z * tableau.a(i, j).doubleValue());
                top.setEntry(i, j, bottom.getEntry(i, j) + z * tableau.b(j).doubleValue());
            }
        }
        assertThat(StabilityFunction.of(tableau).value(new Complex(z)).getReal())
                .isCloseTo(
                        new LUDecomposition(top).getDeterminant() / new LUDecomposition(bottom).getDeterminant(),
                        within(1e-13));
    }

    @Test
    void theLimitsOfExplicitSchemes() {
        StabilityFunction rk4 = StabilityFunction.of(Samples.RK4);
        // The real root of x³ + 4x² + 12x + 24.
        assertThat(rk4.realLimit()).isCloseTo(-2.785293563405282, within(1e-13));
        assertThat(rk4.imaginaryLimit()).isCloseTo(Math.sqrt(8), within(1e-13));
        assertThat(rk4.isAStable()).isFalse();
        assertThat(StabilityFunction.of(Samples.EULER).realLimit()).isCloseTo(-2, within(1e-13));
        assertThat(StabilityFunction.of(tableau("0", "1/2", "-1 2", "1/6 2/3 1/6"))
                        .imaginaryLimit())
                .isCloseTo(Math.sqrt(3), within(1e-13));
        assertThat(StabilityFunction.of(tableau("0", "-1")).realLimit()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"EES_2_5", "EES_2_7", "EES_2_9", "EES_2_11"})
    void roundOffGivesTheSecondOrderSchemesNoStableImaginaryStretch(String name) {
        assertThat(StabilityFunction.of(Tableau.ofArrays(EesScheme.named(name))).imaginaryLimit())
                .isZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 5, 12})
    void touchingOneDoesNotEndTheIntervalOfAChebyshevScheme(int stages) {
        // Nested Euler steps with R(z) = T_s(1 + z/s²), whose limit is -2s².
        Tableau chebyshev = Samples.build(stages, (i, j) -> {
            long k = stages - i;
            long square = (long) stages * stages;
            return j == i - 1 ? Coefficient.of(square - k * k, (2 * k + 1) * (k + 1) * square) : Coefficient.ZERO;
        });
        for (Tableau form : List.of(chebyshev, Samples.inDoubles(chebyshev))) {
            assertThat(StabilityFunction.of(form).realLimit())
                    .isCloseTo(-2.0 * stages * stages, withinPercentage(1e-5));
        }
    }

    @Test
    void aStableSchemesAreKnownInEveryPrecision() {
        for (Tableau tableau : List.of(Samples.BACKWARD_EULER, Samples.TRAPEZOID, Samples.RADAU_IIA, Samples.GAUSS)) {
            for (Tableau form : List.of(tableau, Samples.inDoubles(tableau))) {
                StabilityFunction function = StabilityFunction.of(form);
                assertThat(function.isAStable()).isTrue();
                assertThat(function.realLimit()).isEqualTo(Double.NEGATIVE_INFINITY);
                assertThat(function.squaredSymmetricComponent().isAStable()).isTrue();
            }
        }
        assertThat(StabilityFunction.of(tableau("0.25 -0.03868", "0.5387 0.25", "0.5 0.5"))
                        .isAStable())
                .isTrue();
    }

    @Test
    void aPoleOnTheLeftSpoilsAStabilityUnlessItsStageIsUnused() {
        StabilityFunction backwards = StabilityFunction.of(tableau("-1/2", "-1"));
        assertThat(backwards.imaginaryLimit()).isInfinite();
        assertThat(backwards.isAStable()).isFalse();

        Tableau idle = tableau("1/2", "0 -1/3", "1 0");
        assertThat(StabilityFunction.of(idle)).hasToString("[1, 1/2] / [1, -1/2]");
        assertThat(StabilityFunction.of(Samples.inDoubles(idle)).isAStable()).isTrue();
    }

    @Test
    void theRegionAndTheOrderStarOfEuler() {
        StabilityFunction euler = StabilityFunction.of(Samples.EULER);
        assertThat(euler.inRegion(new Complex(-1, 0.99))).isTrue();
        assertThat(euler.inRegion(new Complex(-1, 1.01))).isFalse();
        assertThat(euler.inOrderStar(new Complex(0, 0.1))).isTrue();
        assertThat(euler.inOrderStar(new Complex(0.1, 0))).isFalse();
        assertThat(euler.squaredSymmetricComponent().inRegion(new Complex(-0.01, 50)))
                .isTrue();
        assertThat(euler.squaredSymmetricComponent().inRegion(new Complex(0.01, 50)))
                .isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"EES_2_5", "EES_2_7", "EES_2_11", "EES_4_7", "EES_4_9"})
    void theSymmetricComponentIsAStableWhenTheZerosLieOnTheLeft(String name) {
        StabilityFunction function = StabilityFunction.of(Tableau.of(EesScheme.named(name)));
        double[] terms = function.numerator().stream()
                .mapToDouble(Coefficient::doubleValue)
                .toArray();
        boolean onTheLeft = Arrays.stream(new LaguerreSolver().solveAllComplex(terms, 1000, 0))
                .allMatch(zero -> zero.getReal() < 0);
        assertThat(function.squaredSymmetricComponent().isAStable())
                .isEqualTo(onTheLeft)
                .isEqualTo(name.startsWith("EES_2"));
    }

    @Test
    void theSymmetricComponentIsThatOfTheComposedTableau() {
        StabilityFunction squared = StabilityFunction.of(Samples.RK4).squaredSymmetricComponent();
        assertThat(squared.isAStable()).isTrue();
        assertThat(StabilityFunction.of(Samples.RK4.adjoint().andThen(Samples.RK4)))
                .hasToString(squared.toString());
    }

    @Test
    void refusesALargeFullMatrix() {
        assertThatThrownBy(() -> StabilityFunction.of(Samples.random(1, 41))).hasMessageContaining("40, not 41");
    }

    @Test
    void manyStagesDoNotSpoilAVerdict() {
        Tableau midpoints = Samples.inSubsteps(Samples.IMPLICIT_MIDPOINT, 15);
        for (Tableau form : List.of(Samples.inSubsteps(Samples.IMPLICIT_MIDPOINT, 80), Samples.inDoubles(midpoints))) {
            StabilityFunction function = StabilityFunction.of(form);
            assertThat(function.isAStable() && function.isAStabilityKnown()).isTrue();
        }
        Tableau chebyshev = Samples.chebyshev(25);
        for (Tableau form :
                List.of(Samples.inDoubles(chebyshev), Samples.typed(chebyshev, BigDecimal::stripTrailingZeros))) {
            StabilityFunction function = StabilityFunction.of(form);
            assertThat(function.realLimit()).isCloseTo(-1250, within(1e-6));
            assertThat(function.isRealLimitKnown()).isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4, 6, 9, 12})
    void roundingLeavesAStableSchemesAStable(int places) {
        // Hairer and Wanner's L-stable scheme of order 4.
        String last = "25/24 -49/48 125/16 -85/12 1/4";
        Tableau sdirk = tableau("1/4", "1/2 1/4", "17/50 -1/25 1/4", "371/1360 -137/2720 15/544 1/4", last, last);
        for (Tableau exact : List.of(sdirk, Samples.RADAU_IIA, Samples.GAUSS, Samples.LOBATTO_IIIA)) {
            StabilityFunction function = Analysis.of(
                            Samples.typed(exact, value -> value.setScale(places, RoundingMode.HALF_EVEN)), 6)
                    .stability();
            assertThat(function.isAStable() || !function.isAStabilityKnown()).isTrue();
            assertThat(function.isAStabilityKnown() || places < 6).isTrue();
        }
    }

    @Test
    void aSchemeJustShortOfAStabilityIsNotCalledAStable() {
        // The θ-method is A-stable from θ = 1/2 on, and below that its real limit is -2/(1 - 2θ).
        StabilityFunction function = StabilityFunction.of(Tableau.of(new double[][] {{0.4999}}, new double[] {1}));
        assertThat(!function.isAStable() && function.isAStabilityKnown()).isTrue();
        assertThat(function.realLimit()).isCloseTo(-10_000, within(1e-6));
    }
}
