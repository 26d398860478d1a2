package io.github.eesrk.ensemble;

import static io.github.eesrk.Equations.ode;
import static io.github.eesrk.ensemble.Systems.exact;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.ensemble.Systems.Family;
import io.github.eesrk.scheme.EesScheme;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.ode.nonstiff.LutherIntegrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VisitsTest {

    private static final EnsembleSolver SOLVER = new EnsembleSolver(EesScheme.EES_4_9, 0.1);
    private static final Execution SMALL_BLOCKS = Execution.threads(2).blockSize(3);

    /** Notes each visit, and then does what it was made to. */
    record Diary(List<Double> notes, BiPredicate<Double, double[]> deed) implements Visitor<double[]> {

        Diary(BiPredicate<Double, double[]> deed) {
            this(new ArrayList<>(), deed);
        }

        @Override
        public boolean visit(double t, double[] y) {
            notes.addAll(List.of(t, y[0], y[y.length - 1]));
            return deed.test(t, y);
        }

        @Override
        public double[] result() {
            return notes.stream().mapToDouble(note -> note).toArray();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void halvingALinearOrbitAtEachVisitScalesItExactly(int sense) {
        Family family = new Family(Systems.OSCILLATOR, 5, m -> new double[] {1, m}, m -> 1.0 + m);
        for (double end : new double[] {1.2, 1.25}) {
            for (Ensemble ensemble : family.bothForms()) {
                List<MemberResult<double[]>> plain =
                        SOLVER.finalStates(ensemble, 0, sense * end).collect(SMALL_BLOCKS);
                for (MemberResult<double[]> result : SOLVER.visits(ensemble, 0, sense * end, 4, m -> halving())
                        .collect(SMALL_BLOCKS)) {
                    double[] notes = result.value();
                    int halvings = end == 1.2 ? 3 : 4;
                    assertThat(notes).hasSize(3 * (halvings + 1));
                    assertThat(notes[3]).isEqualTo(sense * 0.4);
                    assertThat(notes[notes.length - 3]).isEqualTo(sense * end);
                    assertThat(Math.scalb(notes[notes.length - 2], halvings))
                            .isEqualTo(plain.get(result.member()).value()[0]);
                    assertThat(result.endedAt()).isEmpty();
                }
            }
        }
    }

    @Test
    void anyIntegratorGoesOnFromTheChangedState() {
        Family family = new Family(Systems.OSCILLATOR, 1, m -> new double[] {0, 1}, m -> 1.0);
        for (MemberFunction<ODEIntegrator> integrators : List.<MemberFunction<ODEIntegrator>>of(
                m -> new DormandPrince853Integrator(0, 1, 1e-20, 1e-12), m -> new LutherIntegrator(0.125))) {
            double[] notes = EnsembleSolver.using(integrators)
                    .visits(family.ordinary(), 0, 2, 1, m -> halving())
                    .collect(SMALL_BLOCKS)
                    .get(0)
                    .value();
            assertThat(notes[notes.length - 3]).isEqualTo(2);
            assertThat(Math.scalb(notes[notes.length - 2], notes.length / 3 - 1))
                    .isCloseTo(Math.sin(2), within(1e-7));
        }
    }

    @Test
    void aVisitorEndsOrFailsItsMemberAloneOnBothPaths() {
        Family family = Family.pendulums(12);
        MemberFunction<Diary> visitors = m -> new Diary((t, y) -> {
            int round = m / 4;
            boolean late = t >= round - 0.01;
            if (late && m % 4 == 1) {
                throw new ArithmeticException("at " + t);
            }
            y[1] *= late && m % 4 == 2 ? Double.NaN : 0.9;
            return !(late && m % 4 == 3);
        });
        List<MemberResult<double[]>> results =
                SOLVER.visits(family.batch(), 0, 3, 2, visitors).collect(SMALL_BLOCKS);
        assertThat(exact(results))
                .isEqualTo(exact(
                        SOLVER.visits(family.ordinary(), 0, 3, 2, visitors).collect(SMALL_BLOCKS)));
        for (MemberResult<double[]> result : results) {
            int m = result.member();
            assertThat(result.failure().isPresent()).isEqualTo(m % 4 == 1 || m % 4 == 2);
            assertThat(result.endedAt().orElse(-1)).isEqualTo(m % 4 == 3 ? (m - 3) / 4.0 : -1);
        }
    }

    @Test
    void anExtendedEnsembleCarriesMoreComponentsThatLimitsDoNotSee() {
        EnsembleSolver solver = SOLVER.endingWhen((m, t, y) -> y.length == 2 && t > 0.95);
        for (Ensemble own : Family.pendulums(4).bothForms()) {
            Ensemble timed = own.extended(VisitsTest::withClock, VisitsTest::withClock, y -> Arrays.copyOf(y, 3));
            EnsembleJob<double[]> part =
                    solver.finalStates(timed, 0, 2).split(2).get(1);
            double[] plain =
                    SOLVER.finalStates(own, 0, 1).collect(SMALL_BLOCKS).get(2).value();
            assertThat(part.collect(SMALL_BLOCKS).get(0).value())
                    .containsExactly(new double[] {plain[0], plain[1], 1}, within(1e-15));
            assertThatThrownBy(() -> timed.extended(b -> b, e -> e, y -> y)).hasMessageContaining("already");
        }
    }

    private static Diary halving() {
        return new Diary((t, y) -> {
            Arrays.setAll(y, j -> y[j] / 2);
            return true;
        });
    }

    private static OrdinaryDifferentialEquation withClock(OrdinaryDifferentialEquation own) {
        return ode(3, (t, y) -> new double[] {y[1], own.computeDerivatives(t, y)[1], 1});
    }

    private static BatchODE withClock(BatchODE own) {
        return new BatchODE() {
            @Override
            public int getDimension() {
                return 3;
            }

            @Override
            public int getParameterCount() {
                return 1;
            }

            @Override
            public void computeDerivatives(double t, Lanes lanes) {
                own.computeDerivatives(t, lanes);
                Arrays.fill(lanes.derivative(2), 1);
            }
        };
    }
}
