package io.github.eesrk.scheme;

import static io.github.eesrk.scheme.EesScheme.EES_2_5;
import static io.github.eesrk.scheme.EesScheme.EES_2_7;
import static io.github.eesrk.scheme.EesScheme.EES_2_9;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.Serialization;
import io.github.eesrk.scheme.EesScheme.Root;
import java.io.InvalidObjectException;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class EesSchemeTest {

    private static final String CATALOGUE = "io.github.eesrk.scheme.EesScheme#catalogue";

    @Test
    void theCatalogueHasNineSchemes() {
        assertThat(EesScheme.catalogue())
                .map(scheme -> scheme.order() + "," + scheme.antisymmetricOrder() + ":" + scheme.stages())
                .containsExactly(
                        "2,5:3", "2,7:4", "2,9:5", "2,11:6", "4,7:6", "4,9:11", "6,11:24", "6,13:19", "8,17:35");
        assertThat(EesScheme.catalogue()).map(EesScheme::purpose).doesNotHaveDuplicates();
    }

    @Test
    void theThreeStageSchemeIsThePapersToEveryDigit() {
        assertThat(EES_2_5.getA()).isDeepEqualTo(new double[][] {{1.0 / 3}, {-5.0 / 48, 15.0 / 16}});
        assertThat(EES_2_5.getB()).containsExactly(0.1, 0.5, 0.4);
        assertThat(EES_2_5.getC()).containsExactly(1.0 / 3, 5.0 / 6);
        assertThat(EesScheme.ees25(0.1))
                .isEqualTo(EES_2_5)
                .hasSameHashCodeAs(EES_2_5)
                .isNotEqualTo(EesScheme.ees25(0.2));
        assertThat(EesScheme.secondOrder(3, 1)).isEqualTo(EesScheme.ees25(0.25));
    }

    @Test
    void theFourStageSchemeIsThePapersToFiftyDigits() {
        Real r = Real.of(2).sqrt();
        TwoRegisterForm form = EES_2_7.twoRegisterForm();
        assertClose(form.butcherMatrix().get(3).get(0), r.times(145).minus(176).over(168), form.digits());
        assertClose(form.butcherWeights().get(0), r.times(-3).plus(5).over(14), form.digits());
        assertThat(EesScheme.ees27((5 - 3 * Math.sqrt(2)) / 14).getB()).containsExactly(EES_2_7.getB(), within(1e-15));
    }

    @Test
    void theFiveStageSchemeMatchesAnIndependentComputation() {
        assertThat(doubles(EES_2_9.twoRegisterForm().carries()))
                .containsExactly(
                        new double[] {0, -0.440238304393952, -0.872993738914493, -1.02539408070462, -1.24975046892552},
                        within(1e-14));
        assertThat(doubles(EES_2_9.twoRegisterForm().gains()))
                .containsExactly(
                        new double[] {
                            0.127322003750035,
                            0.481762745781211,
                            0.604337826852184,
                            0.484203447386297,
                            0.156988372269773
                        },
                        within(1e-14));
    }

    /** The two-register form is built from two diagonals, so the paper's other entries check that it exists. */
    @ParameterizedTest
    @EnumSource
    void theFourStageFamilyHasThePapersRemainingEntries(Root root) {
        double r = root == Root.POSITIVE ? Math.sqrt(2) : -Math.sqrt(2);
        for (double x : new double[] {-1.3, 0, 0.05, 0.17, 0.85, 2.2}) {
            EesScheme scheme = EesScheme.ees27(x, root);
            double beta = 1 / ((2 * x - 1) * (1 - r - 2 * x) * (2 - r - 2 * x));
            double quartic = (((-40 * x + 80 - 40 * r) * x - 88 + 60 * r) * x + 48 - 34 * r) * x + 7 * r - 10;
            assertThat(scheme.getA()[2][0])
                    .isCloseTo((2 * x - r) * quartic / (4 * (x - 1) * (2 * x * x - 1)) * beta, within(1e-12));
            assertThat(scheme.getB())
                    .containsExactly(
                            new double[] {x, (2 - r) / 2 - (1 - r) * x, (1 - r) * (x - 1), (2 - r) / 2 - x},
                            within(1e-14));
        }
    }

    @ParameterizedTest
    @MethodSource(CATALOGUE)
    void quadratureConditionsHoldToTheDeclaredDigits(EesScheme scheme) {
        TwoRegisterForm form = scheme.twoRegisterForm();
        assertThat(form.digits()).isGreaterThanOrEqualTo(scheme.order() > 4 ? 26 : 40);
        for (int power = 0; power < Math.max(3, scheme.order()); power++) {
            BigDecimal moment = BigDecimal.ZERO;
            for (int i = 0; i < scheme.stages(); i++) {
                moment = moment.add(form.butcherWeights()
                        .get(i)
                        .multiply(form.nodes().get(i).pow(power)));
            }
            // A sum of up to 35 rounded terms may lose a digit.
            assertClose(moment, Real.ONE.over(power + 1), form.digits() - 1);
        }
        assertThat(DoubleStream.of(scheme.getC())).allMatch(node -> node >= 0 && node <= 1);
    }

    @Test
    void handsOutCopies() {
        EES_2_5.getA()[0][0] = 7;
        EES_2_5.getB()[0] = 7;
        EES_2_5.getC()[0] = 7;
        assertThat(new double[] {EES_2_5.getA()[0][0], EES_2_5.getB()[0], EES_2_5.getC()[0]})
                .doesNotContain(7);
    }

    @ParameterizedTest
    @ValueSource(strings = {"EES(2,7)", " ees(2, 7) ", "EES_2_7", "ees-2-7"})
    void isFoundByName(String name) {
        assertThat(EesScheme.named(name)).isSameAs(EES_2_7);
    }

    @Test
    void anUnknownNameListsTheValidOnes() {
        assertThatThrownBy(() -> EesScheme.named("EES(3,7)"))
                .isInstanceOf(MathIllegalArgumentException.class)
                .hasMessageContainingAll("EES(3,7)", "EES(2,5)", "EES(8,17)");
    }

    @Test
    void refusesParametersAtAndNearPoles() {
        assertPoles(EesScheme::ees25, -0.5, 0.5, 1);
        for (Root root : Root.values()) {
            double r = root == Root.POSITIVE ? Math.sqrt(2) : -Math.sqrt(2);
            assertPoles(x -> EesScheme.ees27(x, root), 0.5, 1, -r / 2, (1 - r) / 2, 1 - r / 2);
        }
        // With three stages the blend is the first node times 2, so x = 1/2 is a blend of 2.
        assertPoles(blend -> EesScheme.secondOrder(3, blend), 2);
    }

    @Test
    void acceptsOrdinaryParameters() {
        for (double x : new double[] {-3, -0.49, 0, 0.499, 0.9, 1.1, 10}) {
            assertThat(EesScheme.ees25(x).getB()[0]).isEqualTo(x);
        }
        for (int stages = 3; stages <= 7; stages++) {
            for (int percent = 60; percent <= 100; percent++) {
                assertThat(EesScheme.secondOrder(stages, percent / 100.0).antisymmetricOrder())
                        .isEqualTo(2 * stages - 1);
            }
        }
    }

    /** Rounding costs the order about 1e-16 / |x - 1/2| or 1e-16 |x|, and the symmetry 1e-16 / |x - 1|^4. */
    @ParameterizedTest
    @CsvSource({"0.49999, 0.4999999", "-0.49999, -0.4999999", "1e5, 1e7", "0.99, 0.998"})
    void refusesAParameterOnlyOnceRoundingSpoilsIt(double sound, double spoilt) {
        assertThat(EesScheme.ees25(sound).getB()[0]).isEqualTo(sound);
        assertThatThrownBy(() -> EesScheme.ees25(spoilt)).hasMessageContaining("loses its order in doubles");
    }

    @Test
    void aFourStageMemberNamesItsRoot() {
        assertThat(EesScheme.ees27(0.05)).hasToString("EES(2,7;0.05)");
        assertThat(EesScheme.ees27(0.05, Root.NEGATIVE)).hasToString("EES(2,7;0.05;-sqrt2)");
        assertThatThrownBy(() -> EesScheme.ees27(1)).hasMessageContaining("r = sqrt(2)");
        assertThatThrownBy(() -> EesScheme.ees27(1, Root.NEGATIVE)).hasMessageContaining("r = -sqrt(2)");
    }

    @Test
    void theProjectedLeapfrogIsThePapersSimplestScheme() {
        TwoRegisterForm simplest = EesScheme.ees25(0.25).twoRegisterForm();
        assertThat(ProjectedSplittings.fromComposition(50, "1")).isEqualTo(simplest);
        assertThat(ProjectedSplittings.fromWeights(3, 50, "0.5", "1")).isEqualTo(simplest);
        // Neighbouring leapfrogs share a stage, which takes half of each one's fraction.
        assertThat(ProjectedSplittings.fromComposition(50, "0.2", "0.6"))
                .isEqualTo(ProjectedSplittings.fromWeights(7, 50, "0.1", "0.2", "0.4", "0.6"));
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 2, 8})
    void refusesStageCountsThatAreNotConfirmed(int stages) {
        assertThatThrownBy(() -> EesScheme.secondOrder(stages, 1)).hasMessageContainingAll("3 to 7", "not " + stages);
    }

    @ParameterizedTest
    @MethodSource(CATALOGUE)
    void aCatalogueSchemeComesBackAsItself(EesScheme scheme) throws Exception {
        assertThat(Serialization.copy(scheme, EesScheme.class)).isSameAs(scheme);
    }

    @Test
    void storedSchemesOfFormatOneOpen() throws Exception {
        EesScheme[] stored = Serialization.fixture("schemes-0.1.0.ser", EesScheme[].class);
        assertThat(stored)
                .containsExactly(
                        EES_2_7, EesScheme.EES_8_17, EesScheme.ees25(0.1), EesScheme.ees27(0.3, Root.NEGATIVE));
        assertThat(stored).extracting(EesScheme::name).endsWith("EES(2,5;0.1)", "EES(2,7;0.3;-sqrt2)");
        assertThat(stored[3].antisymmetricOrder()).isEqualTo(7);
        assertThat(stored[3].twoRegisterForm().digits()).isEqualTo(50);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1", "1 x"})
    void aDamagedStoredSchemeIsRefused(String gains) throws Exception {
        byte[] bytes = Serialization.bytes(new StoredScheme("broken", 2, 5, 50, "0 1", gains));
        assertThatThrownBy(() -> Serialization.read(bytes, EesScheme.class))
                .isInstanceOf(InvalidObjectException.class)
                .hasMessageContaining("broken");
    }

    private static void assertPoles(DoubleFunction<EesScheme> family, double... poles) {
        DoubleStream near = DoubleStream.of(poles).flatMap(x -> DoubleStream.of(x, Math.nextUp(x), x - 1e-9, x + 1e-9));
        DoubleStream.concat(near, DoubleStream.of(1e300, Double.NaN, Double.NEGATIVE_INFINITY))
                .forEach(x -> assertThatThrownBy(() -> family.apply(x), "at %s", x)
                        .isInstanceOf(MathIllegalArgumentException.class)
                        .hasMessageContainingAll(Double.isFinite(x) ? "pole" : "not a finite number", "away from"));
    }

    private static void assertClose(BigDecimal actual, Real expected, int digits) {
        assertThat(actual).isCloseTo(expected.value(), within(BigDecimal.ONE.movePointLeft(digits)));
    }

    private static double[] doubles(List<BigDecimal> values) {
        return values.stream().mapToDouble(BigDecimal::doubleValue).toArray();
    }
}
