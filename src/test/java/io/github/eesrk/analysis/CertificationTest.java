package io.github.eesrk.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.eesrk.analysis.Verdict.Limit;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.scheme.EesScheme.Root;
import io.github.eesrk.stepping.internal.Coefficients;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every scheme has the orders that it declares. */
class CertificationTest {

    static List<EesScheme> catalogue() {
        return EesScheme.catalogue();
    }

    @ParameterizedTest
    @MethodSource("catalogue")
    void theDoublesThatTheIntegratorsRun(EesScheme scheme) {
        assertDeclaredOrders(scheme, asRun(scheme), Analysis.DEFAULT_SEARCH_LIMIT);
    }

    @ParameterizedTest
    @MethodSource("catalogue")
    void theArraysThatHipparchusReads(EesScheme scheme) {
        assertDeclaredOrders(scheme, Tableau.ofArrays(scheme), Analysis.DEFAULT_SEARCH_LIMIT);
    }

    @ParameterizedTest
    @MethodSource("catalogue")
    void theDigitsThatFieldIntegratorsRead(EesScheme scheme) {
        Analysis analysis = assertDeclaredOrders(scheme, Tableau.of(scheme), 10);
        assertThat(analysis.antisymmetricOrder().tolerance()).isLessThan(1e-22);
    }

    /** Computed independently, in double or 70-digit arithmetic. A symplectic order of 0 was not computed there. */
    @ParameterizedTest
    @CsvSource({
        "RK4,       4, 4,  5, 4, 1.45046e-2, -2.785",
        "EES_2_5,   3, 2,  5, 2, 4.16667e-2, -3.087",
        "EES_2_7,   4, 2,  7, 2, 2.02201e-2, -3.916",
        "EES_2_9,   5, 2,  9, 2, 1.21582e-2, -4.885",
        "EES_2_11,  6, 2, 11, 2, 8.17302e-3, -5.807",
        "EES_4_7,   6, 4,  7, 7, 6.10403e-3, -3.895",
        "EES_4_9,  11, 4,  9, 9, 1.48161e-4, -6.259",
        "EES_6_11, 24, 6, 11, 11, 8.47921e-6, -8.075",
        "EES_6_13, 19, 6, 13, 0, 1.12751e-3, -4.014",
        "EES_8_17, 35, 8, 17, 0, 4.00309e-5, -4.351"
    })
    void theTableOfProperties(
            String name, int stages, int order, int antisymmetric, int symplectic, double errorNorm, double limit) {
        Tableau tableau = name.equals("RK4") ? Samples.RK4 : Tableau.ofArrays(EesScheme.named(name));
        Analysis analysis = Analysis.of(tableau, 12);
        assertThat(tableau.stages()).isEqualTo(stages);
        assertThat(AnalysisTest.orders(analysis))
                .isEqualTo(order + (symplectic == 0 ? " 13+ 12+" : " " + antisymmetric + " " + symplectic));
        assertThat(analysis.order().errorNorms().orElseThrow().two()).isCloseTo(errorNorm, withinPercentage(5e-4));
        assertThat(analysis.stability().realLimit()).isCloseTo(limit, within(5e-4));
    }

    @Test
    void theThreeStageFamily() {
        awayFrom(-0.5, 0.5, 1).forEach(x -> assertMember(EesScheme.ees25(x)));
    }

    @ParameterizedTest
    @EnumSource(Root.class)
    void theFourStageFamily(Root root) {
        double r = root == Root.POSITIVE ? Math.sqrt(2) : -Math.sqrt(2);
        awayFrom(0.5, 1, -r / 2, (1 - r) / 2, 1 - r / 2).forEach(x -> assertMember(EesScheme.ees27(x, root)));
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5, 6, 7})
    void theBlendedFamilies(int stages) {
        new Random(stages)
                .doubles(stages < 6 ? 4 : 1, 0.6, 1)
                .forEach(blend -> assertMember(EesScheme.secondOrder(stages, blend)));

        EesScheme cosine = EesScheme.secondOrder(stages, 1);
        assertThat(assertDeclaredOrders(cosine, asRun(cosine), 2 * stages).symplecticOrder())
                .hasToString(Integer.toString(2 * stages - 1));
        Tableau energy = Tableau.of(EesScheme.secondOrder(stages, 2.0 / 3));
        assertThat(TreeCharacter.of(energy).at(Samples.tree("[••]")).doubleValue())
                .isCloseTo(1.0 / 3, within(1e-15));
    }

    /** Near a pole the families refuse their parameter. */
    private static DoubleStream awayFrom(double... poles) {
        return new Random(41)
                .doubles(-2, 2)
                .filter(x -> Arrays.stream(poles).allMatch(pole -> Math.abs(x - pole) > 0.05))
                .limit(20);
    }

    /** Far out in a family the entries are large, and doubles may be able to show only a lower bound. */
    private static void assertMember(EesScheme member) {
        int limit = member.antisymmetricOrder() + 1;
        assertDeclaredOrders(member, Tableau.of(member), limit);
        Analysis run = Analysis.of(asRun(member), limit);
        assertThat(run.order()).as(member.name()).hasToString("2");
        assertThat(run.antisymmetricOrder().firstFailure().orElseThrow().order())
                .as(member.name())
                .isEqualTo(limit);
    }

    private static Analysis assertDeclaredOrders(EesScheme scheme, Tableau tableau, int searchLimit) {
        Analysis analysis = Analysis.of(tableau, searchLimit);
        assertThat(tableau.isExplicit()).isTrue();
        assertThat(analysis.order()).as(scheme.name()).hasToString(Integer.toString(scheme.order()));
        boolean beyondSearch = scheme.antisymmetricOrder() > searchLimit;
        Verdict antisymmetric = analysis.antisymmetricOrder();
        assertThat(antisymmetric.value())
                .as(scheme.name())
                .isEqualTo(beyondSearch ? searchLimit + 1 : scheme.antisymmetricOrder());
        assertThat(antisymmetric.limit())
                .as(scheme.name())
                .isEqualTo(beyondSearch ? Limit.SEARCH_LIMIT : Limit.FAILED_CONDITION);
        return analysis;
    }

    /**
     * The tableau that the stage loop's doubles stand for, with no further rounding. Each double is allowed one unit in
     * its last place, and the nodes that the loop uses must be the row sums.
     */
    private static Tableau asRun(EesScheme scheme) {
        Coefficients run = Coefficients.of(scheme);
        int stages = run.stages();
        Coefficient[][] rows = new Coefficient[stages + 1][stages];
        Coefficient[] register = new Coefficient[stages];
        Arrays.fill(rows[0], Coefficient.ZERO);
        Arrays.fill(register, Coefficient.ZERO);
        for (int i = 0; i < stages; i++) {
            for (int j = 0; j < stages; j++) {
                register[j] = j == i ? Coefficient.ONE : register[j].multiply(rounded(run.carry(i)));
                rows[i + 1][j] = rows[i][j].add(register[j].multiply(rounded(run.gain(i))));
            }
        }
        Tableau tableau = Samples.build(stages, (i, j) -> rows[i][j]);
        for (int i = 0; i < stages; i++) {
            assertThat(tableau.c(i).agreesWith(rounded(run.node(i)))).isTrue();
        }
        return tableau;
    }

    private static Coefficient rounded(double value) {
        return Coefficient.ofDecimal(new BigDecimal(value), Math.ulp(value));
    }
}
