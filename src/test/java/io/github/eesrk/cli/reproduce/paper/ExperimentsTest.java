package io.github.eesrk.cli.reproduce.paper;

import static io.github.eesrk.cli.reproduce.paper.Check.Outcome.CLOSE;
import static io.github.eesrk.cli.reproduce.paper.Check.Outcome.ERRATUM;
import static io.github.eesrk.cli.reproduce.paper.Check.Outcome.MATCH;
import static io.github.eesrk.cli.reproduce.paper.Check.Outcome.MISMATCH;
import static io.github.eesrk.cli.reproduce.paper.Check.Outcome.UNCHECKED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.eesrk.cli.reproduce.paper.GalacticTable.Method;
import io.github.eesrk.cli.reproduce.paper.GalacticTable.Orbit;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.problems.Kepler;
import io.github.eesrk.scheme.EesScheme;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExperimentsTest {

    @ParameterizedTest
    @CsvSource({
        "1.23e-05, 1.2349e-5, 0, MATCH",
        "1.23e-05, 1.2351e-5, 0, MISMATCH",
        "1.23e-05, 1.2351e-5, 1e-7, CLOSE",
        "1.23e-05, NaN, 1e-7, MISMATCH",
        "47103, 47108, 5, CLOSE",
        "47103, 47109, 5, MISMATCH",
    })
    void aNumberMustAgreeInItsPrintedDigits(
            String published, double computed, double allowance, Check.Outcome outcome) {
        assertThat(Check.number("x", published, computed, allowance).outcome()).isEqualTo(outcome);
    }

    @Test
    void anErratumExcusesOnlyTheDifferenceThatItPredicts() {
        assertThat(Check.number("x", "11", 11, 0).explaining(Erratum.START_COUNTED, "10", "with the start"))
                .returns(ERRATUM, Check::outcome)
                .returns("10", Check::computed)
                .returns("erratum 2: with the start 11", Check::verdict);
        assertThat(Check.number("x", "11", 12, 0).explaining(Erratum.START_COUNTED, "11", "with the start"))
                .returns(MISMATCH, Check::outcome);
        assertThat(Check.corrected(Erratum.OMEGA_PARITY, "x", "odd", "neither", false))
                .returns(MISMATCH, Check::outcome);
    }

    @Test
    void aSlightlyWrongSchemeFailsTheKeplerTable() {
        var published = new KeplerTable.Published("0.0082", "3.0921e-02", "7.8639e-07");
        assertThat(KeplerTable.row("right", published, KeplerTable.flow(EesScheme.ees25(0.1)), 1e-13))
                .extracting(Check::outcome)
                .containsExactly(UNCHECKED, MATCH, MATCH);
        assertThat(KeplerTable.row("wrong", published, KeplerTable.flow(EesScheme.ees25(0.1001)), 1e-13))
                .extracting(Check::outcome)
                .containsExactly(UNCHECKED, MISMATCH, MISMATCH);
    }

    @ParameterizedTest
    @CsvSource({"HEUN_2, 2", "HEUN_3, 3", "KUTTA_3, 3", "RALSTON_4, 4", "NYSTROM_5, 5"})
    void aBaselineConvergesAtItsOrder(Baseline baseline, int order) {
        assertThat(Math.log(error(baseline, 1.0 / 64) / error(baseline, 1.0 / 128)) / Math.log(2))
                .isCloseTo(order, within(0.1));
    }

    private static double error(Baseline baseline, double step) {
        Kepler kepler = new Kepler();
        return KeplerTable.error(
                baseline.integrator(step)
                        .integrate(kepler, kepler.initialState(), 1)
                        .getPrimaryState(),
                1);
    }

    @Test
    void findingTheSectionDoesNotDisturbTheTally() {
        Orbit with = GalacticTable.run(new EesIntegrator(EesScheme.EES_2_7, 0.025), 2000, 2000, fraction -> {});
        Orbit without = GalacticTable.run(new EesIntegrator(EesScheme.EES_2_7, 0.025), 2000, 0, fraction -> {});
        assertThat(with.monitor().crossings())
                .isPositive()
                .isEqualTo(with.section().size());
        assertThat(with.monitor().notebookError()).isEqualTo(without.monitor().notebookError());
        assertThat(107 * with.monitor().notebookError())
                .isCloseTo(with.monitor().meanError(), withinPercentage(10));
    }

    @Test
    void aShortRunFailsTheGalacticTable() {
        Method method = new Method("RK3", Baseline.HEUN_3::integrator, 3, 47766, "4.90e-04", false);
        Orbit orbit = GalacticTable.run(method.integrator().apply(0.025), 100, 0, fraction -> {});
        assertThat(GalacticTable.row(method, Optional.of(orbit.monitor())))
                .extracting(Check::outcome)
                .containsExactly(MATCH, MISMATCH, MISMATCH);
    }

    @Test
    void thePrintedSchemesAreWhatThePaperSays() {
        assertThat(PrintedSchemes.chapters())
                .flatMap(Chapter::checks)
                .extracting(Check::outcome)
                .contains(MATCH, ERRATUM)
                .doesNotContain(MISMATCH, CLOSE, UNCHECKED);
    }

    @Test
    void aJobThatFailsEndsTheRun() {
        Jobs jobs = new Jobs();
        jobs.add(1, progress -> {
            throw new ArithmeticException("out of luck");
        });
        assertThatThrownBy(() -> jobs.run(fraction -> {})).hasMessageContaining("out of luck");
    }
}
