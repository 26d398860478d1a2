package io.github.eesrk.ensemble;

import static io.github.eesrk.ensemble.Systems.exact;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.ensemble.Systems.Family;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.section.Crossings;
import io.github.eesrk.section.Section;
import io.github.eesrk.section.StopReason;
import java.util.List;
import java.util.function.Function;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.ode.nonstiff.LutherIntegrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An invariant with a bound, and a condition that ends a member early. */
class LimitsTest {

    private static final double STEP = 0.125;
    private static final EnsembleSolver SOLVER = new EnsembleSolver(EesScheme.EES_6_11, STEP);
    private static final Execution SMALL_BLOCKS = Execution.threads(2).blockSize(3);

    /** Member m falls from rest as x = -m t²/2. */
    private static final Family FALLING = new Family((t, x, v, m) -> -m, 5, m -> new double[2], m -> (double) m);

    private static final MemberCondition LANDED = (m, t, y) -> y[0] < -1.1;

    @Test
    void aMemberFailsAtTheFirstStepEndBeyondTheBound() {
        // Damped at the rate m/10 with no spring, v² = exp(-m t/5).
        Family damped = new Family((t, x, v, m) -> -m / 10 * v, 5, m -> new double[] {0, 1}, m -> (double) m);
        EnsembleSolver solver = SOLVER.conserving((m, t, y) -> y[1] * y[1], 0.5);
        for (Function<Ensemble, EnsembleJob<?>> job : List.<Function<Ensemble, EnsembleJob<?>>>of(
                e -> solver.finalStates(e, 0, 5),
                e -> solver.samples(e, 0, new double[] {0.3, 5}),
                e -> solver.crossings(e, Section.angle(0, 0, 0.1), 0, 5))) {
            List<? extends MemberResult<?>> results = job.apply(damped.batch()).collect(SMALL_BLOCKS);
            assertThat(exact(results))
                    .isEqualTo(exact(job.apply(damped.ordinary()).collect(SMALL_BLOCKS)));
            assertThat(results.get(0).failure()).isEmpty();
            for (int m = 1; m < 5; m++) {
                assertThat(results.get(m).failure().orElseThrow())
                        .hasMessage("the invariant has drifted by more than 0.5 at time "
                                + stepEndAfter(5 * Math.log(2) / m));
            }
        }
    }

    @Test
    void anInvariantOrAConditionThatIsUnfitFailsItsMemberAlone() {
        MemberQuantity spoiling = (m, t, y) -> {
            y[0] = 7;
            return m == 1 || (m == 2 && t > 1) ? Double.NaN : 0;
        };
        EnsembleSolver solver = SOLVER.conserving(spoiling, 0).endingWhen((m, t, y) -> y[m == 3 ? 2 : 0] > 1);
        for (Ensemble ensemble : FALLING.bothForms()) {
            List<MemberResult<double[]>> results =
                    solver.finalStates(ensemble, 0, 2).collect(SMALL_BLOCKS);
            assertThat(results.get(1).failure().orElseThrow()).hasMessageContaining("NaN at the start");
            assertThat(results.get(2).failure().orElseThrow()).hasMessageContaining("at time 1.125");
            assertThat(results.get(3).failure()).containsInstanceOf(IndexOutOfBoundsException.class);
            assertThat(results.get(4).value()).containsExactly(new double[] {-8, -8}, within(1e-12));
        }
        assertThatThrownBy(() -> SOLVER.conserving((m, t, y) -> 0, Double.NaN)).hasMessageContaining("bound");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void anEndedMemberKeepsWhatItHadByThen(int sense) {
        EnsembleSolver solver = SOLVER.endingWhen(LANDED);
        List<MemberResult<double[]>> ends = inBothForms(e -> solver.finalStates(e, 0, sense * 3));
        List<MemberResult<double[][]>> samples =
                inBothForms(e -> solver.samples(e, 0, new double[] {sense * 0.7, sense * 3}));
        List<MemberResult<Crossings>> crossings =
                inBothForms(e -> solver.crossings(e, Section.stroboscopic(0.05, 0), 0, sense * 3));
        assertThat(ends.get(0).endedAt()).isEmpty();
        for (int m = 1; m < 5; m++) {
            double time = stepEndAfter(Math.sqrt(2.2 / m));
            assertThat(List.of(ends.get(m), samples.get(m), crossings.get(m)))
                    .allSatisfy(result -> assertThat(result.endedAt()).hasValue(sense * time));
            assertThat(ends.get(m).value()[0]).isCloseTo(-m * time * time / 2, within(1e-12));
            assertThat(samples.get(m).value()[0][0]).isCloseTo(-m * 0.245, within(1e-12));
            assertThat(samples.get(m).value()[1]).containsExactly(Double.NaN, Double.NaN);
            assertThat(crossings.get(m).value().size()).isEqualTo((int) (20 * time));
            assertThat(crossings.get(m).value().stopReason()).isEqualTo(StopReason.OTHER_EVENT);
        }
    }

    @Test
    void theFinalTimeMayBeInfiniteIfSomethingEndsTheMembers() {
        double never = Double.POSITIVE_INFINITY;
        EnsembleSolver solver = SOLVER.endingWhen((m, t, y) -> t > m);
        assertThat(inBothForms(e -> solver.finalStates(e, 0, never)).get(4).endedAt())
                .hasValue(4.125);
        Section section = Section.coordinate(0, -2).stopAfter(1).waitingAtMost(9);
        List<MemberResult<Crossings>> results = inBothForms(e -> SOLVER.crossings(e, section, 0, -never));
        assertThat(results.get(0).value().stopReason()).isEqualTo(StopReason.WAIT_EXCEEDED);
        assertThat(results.get(1).value().times()).containsExactly(new double[] {-2}, within(1e-12));
        assertThatThrownBy(() -> SOLVER.crossings(FALLING.batch(), Section.coordinate(0, 1), 0, never))
                .hasMessageContaining("final time must be finite");
    }

    @Test
    void membersOnIntegratorsOfTheirOwnAreSampledAndEnded() {
        EnsembleSolver solver = EnsembleSolver.using(m -> new DormandPrince853Integrator(0, 0.2, 1e-10, 1e-10))
                .endingWhen(LANDED);
        MemberResult<double[][]> result = solver.samples(FALLING.ordinary(), 0, new double[] {0.7, 3})
                .collect(SMALL_BLOCKS)
                .get(2);
        assertThat(result.value()[0]).containsExactly(new double[] {-0.49, -1.4}, within(1e-12));
        assertThat(result.endedAt().orElseThrow()).isBetween(Math.sqrt(1.1), Math.sqrt(1.1) + 0.2);
        assertThatThrownBy(() -> solver.finalStates(FALLING.batch(), 0, 1)).hasMessageContaining("Ensemble.of");

        EnsembleSolver watched = EnsembleSolver.using(m -> {
            ODEIntegrator integrator = new LutherIntegrator(0.1);
            integrator.addStepEndHandler((state, forward) -> Action.CONTINUE);
            return integrator;
        });
        assertThat(watched.finalStates(FALLING.ordinary(), 0, 1).collect(SMALL_BLOCKS))
                .allSatisfy(
                        refused -> assertThat(refused.failure().orElseThrow()).hasMessageContaining("endingWhen"));
    }

    private static double stepEndAfter(double time) {
        return STEP * Math.ceil(time / STEP);
    }

    private static <T> List<MemberResult<T>> inBothForms(Function<Ensemble, EnsembleJob<T>> job) {
        List<MemberResult<T>> results = job.apply(FALLING.batch()).collect(SMALL_BLOCKS);
        assertThat(exact(results)).isEqualTo(exact(job.apply(FALLING.ordinary()).collect(SMALL_BLOCKS)));
        return results;
    }
}
