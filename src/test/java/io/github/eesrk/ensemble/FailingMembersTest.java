package io.github.eesrk.ensemble;

import static io.github.eesrk.ensemble.Systems.alone;
import static io.github.eesrk.ensemble.Systems.exact;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.eesrk.ensemble.Systems.Family;
import io.github.eesrk.ensemble.Systems.Law;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.section.Outcome;
import io.github.eesrk.section.Section;
import java.util.List;
import org.hipparchus.exception.MathIllegalStateException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FailingMembersTest {

    private static final double STEP = 0.05;
    private static final int SIZE = 48;
    private static final EnsembleSolver SOLVER = new EnsembleSolver(EesScheme.EES_2_7, STEP);

    /** Of each four members one is healthy, one runs away, one throws and one turns NaN, each at its own time. */
    private static final Law FOUR_FATES = (t, x, v, member) -> {
        boolean late = t >= member / 20 - 0.1;
        return switch ((int) member % 4) {
            case 1 -> member * (1 + x * x * x * x);
            case 2 -> late ? refuse("member " + member + " at " + t) : -x;
            case 3 -> late ? Double.NaN : -x;
            default -> -member * x;
        };
    };

    private static final Family MIXED = new Family(FOUR_FATES, SIZE, m -> new double[] {-0.1, 1}, m -> (double) m);

    @ParameterizedTest
    @ValueSource(ints = {1, 5, SIZE})
    void eachFailsAsItWouldAloneAndTheOthersFinish(int blockSize) {
        List<String> expected = alone(
                SIZE,
                m -> new EesIntegrator(EesScheme.EES_2_7, STEP)
                        .integrate(MIXED.equations(m), MIXED.state(m, 0), 5)
                        .getPrimaryState());
        for (Ensemble ensemble : MIXED.bothForms()) {
            List<MemberResult<double[]>> results = SOLVER.finalStates(ensemble, 0, 5)
                    .collect(Execution.threads(2).blockSize(blockSize));
            assertThat(results).allMatch(result -> result.failure().isEmpty() == (result.member() % 4 == 0));
            assertThat(exact(results)).containsExactlyElementsOf(expected);
        }
    }

    @Test
    void lanesThatMoveKeepTheirStepsAndTheirWatch() {
        Section section = Section.angle(0, 0, 0.3).stopAfter(9);
        EnsembleSolver solver = new EnsembleSolver(EesScheme.EES_8_17, STEP);
        assertSameInBothForms(
                solver.crossings(MIXED.batch(), section, 0, 4), solver.crossings(MIXED.ordinary(), section, 0, 4));
        double[] times = {0.01, 0.12, 0.43, 0.52, 2.51};
        assertSameInBothForms(solver.samples(MIXED.batch(), 0, times), solver.samples(MIXED.ordinary(), 0, times));
    }

    @Test
    void aSectionThatThrowsFailsOnlyThatMember() {
        Family family = Family.pendulums(SIZE);
        for (Section section : List.of(
                Section.surface((t, y) -> y[0] > 2 ? refuse("g") : y[1]),
                Section.surface((t, y) -> y[0] > 2 ? Double.NaN : y[1]),
                Section.coordinate(0, 1).where((t, y) -> y[1] < 1 || refuse("condition") > 0))) {
            assertSameInBothForms(
                    SOLVER.crossings(family.batch(), section, 0, 5),
                    SOLVER.crossings(family.ordinary(), section, 0, 5));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {120, 79, -0.2})
    void anAngleThatRunsAwayFailsSoonAndAlone(double damping) {
        // The step is far or just beyond stability, or the true orbit gains speed without bound.
        Law driven = (t, x, v, friction) -> 1.5 - friction * v - Math.sin(x);
        Family family = new Family(driven, 3, m -> new double[] {0.5, 0}, m -> m == 1 ? damping : 1.0);
        for (Ensemble ensemble : family.bothForms()) {
            long[] points = new long[3];
            List<MemberResult<Outcome>> results = SOLVER.crossings(
                            ensemble, Section.angle(0, 0, 2 * Math.PI), 0, 500, (member, t, y) -> points[member]++)
                    .collect(Execution.threads(1));
            assertThat(results.get(1).failure().orElseThrow()).hasMessageContaining("runs away");
            assertThat(points[1]).isLessThan(110_000);
            assertThat(results.get(2).value().count()).isEqualTo(points[0]).isGreaterThan(50);
        }
    }

    @Test
    void aBadStartFailsOnlyThatMember() {
        double[][] starts = {{1, 0}, {Double.NaN, 0}, {1, 0, 0}, {2, 0}, {3, 0}};
        Family family = new Family(Systems.OSCILLATOR, 6, m -> starts[m], m -> m == 3 ? refuse("parameter") : 1.0);
        for (Ensemble ensemble : family.bothForms()) {
            List<String> lines = exact(SOLVER.finalStates(ensemble, 0, 1).collect(Execution.threads(1)));
            assertThat(lines.get(0)).startsWith("0: [[0.540");
            assertThat(lines.get(1)).contains("component 0 of the initial state is NaN");
            assertThat(lines.get(2)).contains("3 != 2");
            assertThat(lines.get(3)).contains("parameter");
            assertThat(lines.get(4)).startsWith("4: [[1.62");
            assertThat(lines.get(5)).contains("ArrayIndexOutOfBounds");
        }
    }

    @Test
    void hugeButFiniteStatesAreNoBlowUp() {
        Family family = new Family(Systems.OSCILLATOR, SIZE, m -> new double[] {1e308, -1e307}, m -> 0.0);
        assertThat(SOLVER.finalStates(family.batch(), 0, 1).collect(Execution.threads(1)))
                .allMatch(result -> result.failure().isEmpty());
    }

    @Test
    void askingAFailedMemberForItsValueNamesItAndTheCause() {
        MemberResult<double[]> result = SOLVER.finalStates(MIXED.batch(), 0, 1)
                .collect(Execution.threads(1))
                .get(6);
        assertThatThrownBy(result::value)
                .isInstanceOf(MathIllegalStateException.class)
                .hasMessageStartingWith("member 6 failed")
                .cause()
                .isSameAs(result.failure().orElseThrow());
    }

    @Test
    void anErrorEndsTheRun() {
        StackOverflowError error = new StackOverflowError();
        Law law = (t, x, v, parameter) -> {
            throw error;
        };
        for (Ensemble ensemble : new Family(law, 4, m -> new double[2], m -> 0.0).bothForms()) {
            assertThatThrownBy(() -> SOLVER.finalStates(ensemble, 0, 1).collect(Execution.threads(2)))
                    .isSameAs(error);
        }
    }

    private static void assertSameInBothForms(EnsembleJob<?> batch, EnsembleJob<?> ordinary) {
        List<? extends MemberResult<?>> results = batch.collect(Execution.threads(1));
        assertThat(results).anyMatch(result -> result.failure().isPresent());
        assertThat(results).anyMatch(result -> result.failure().isEmpty());
        assertThat(exact(results)).containsExactlyElementsOf(exact(ordinary.collect(Execution.threads(1))));
    }

    private static double refuse(String message) {
        throw new ArithmeticException(message);
    }
}
