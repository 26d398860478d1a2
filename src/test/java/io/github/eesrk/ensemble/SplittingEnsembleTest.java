package io.github.eesrk.ensemble;

import static io.github.eesrk.Serialization.fixture;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.eesrk.integrator.SplittingIntegrator;
import io.github.eesrk.problems.GalacticBatch;
import io.github.eesrk.problems.HenonHeiles;
import io.github.eesrk.problems.HenonHeilesBatch;
import io.github.eesrk.scheme.SplittingScheme;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.ode.ODEState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SplittingEnsembleTest {

    private static final HenonHeiles SYSTEM = new HenonHeiles();
    private static final Execution HERE = Execution.threads(1);

    /** Members 3 and 20 escape to infinity, so that others move into their lanes. */
    private static final double[][] STARTS = IntStream.range(0, 40)
            .mapToObj(m -> new double[] {0.1, m % 17 == 3 ? 9 : 0.01 * m, 0.3, -0.1})
            .toArray(double[][]::new);

    @ParameterizedTest
    @EnumSource
    void lanesAndThreadsGiveTheBitsOfOneOrbit(SplittingScheme scheme) {
        EnsembleSolver solver = new EnsembleSolver(scheme, 0.25);
        for (double end : new double[] {20.1, -20.1}) {
            double[] alone = new SplittingIntegrator(scheme, 0.25)
                    .integrate(SYSTEM, new ODEState(0, STARTS[39]), end)
                    .getPrimaryState();
            assertThat(onBoth(ensemble -> solver.finalStates(ensemble, 0, end), y -> y))
                    .containsExactly(alone);
            onBoth(ensemble -> solver.samples(ensemble, 0, new double[] {end / 7, end}), rows -> rows[0]);
            assertThat(onBoth(ensemble -> solver.crossings(ensemble, SYSTEM.section(), 0, end), found -> found.times()))
                    .hasSize(end > 0 ? 3 : 4);
        }
    }

    @Test
    void aVisitThatChangesTheStateDropsTheRemainderOnBothPaths() {
        EnsembleSolver solver = new EnsembleSolver(SplittingScheme.RKN_6, 0.25);
        onBoth(ensemble -> solver.visits(ensemble, 0, 20, 7, member -> new Damper()), y -> y);
    }

    @Test
    void refusesAHandWrittenBatch() {
        assertThatThrownBy(() -> new EnsembleSolver(SplittingScheme.RKN_6, 0.1)
                        .finalStates(Ensemble.batch(new GalacticBatch(), new double[1][6]), 0, 1))
                .hasMessageContainingAll("batch of a Model", "EES_6_11");
    }

    /** The fixture splitting-jobs-0.3.0.ser is this list as release 0.3.0 wrote it. */
    static List<EnsembleJob<double[]>> jobs() {
        Ensemble batch = Ensemble.batch(new HenonHeilesBatch(), new double[][] {STARTS[0], STARTS[1]});
        return List.of(SplittingScheme.LEAPFROG, SplittingScheme.RKN_6, SplittingScheme.RKN_8).stream()
                .map(scheme -> new EnsembleSolver(scheme, 0.25)
                        .finalStates(batch, 0, 5)
                        .split(2)
                        .get(1))
                .toList();
    }

    @Test
    void storedJobsStillRun() throws Exception {
        List<?> stored = fixture("splitting-jobs-0.3.0.ser", List.class);
        for (int i = 0; i < 3; i++) {
            assertThat(((EnsembleJob<?>) stored.get(i)).collect(HERE).get(0).value())
                    .isEqualTo(new SplittingIntegrator(SplittingScheme.values()[i], 0.25)
                            .integrate(SYSTEM, new ODEState(0, STARTS[1]), 5)
                            .getPrimaryState());
        }
    }

    /** Holds lanes to threads, and returns the numbers of the last member. */
    private static <T> double[] onBoth(Function<Ensemble, EnsembleJob<T>> job, Function<T, double[]> numbers) {
        List<MemberResult<T>> lanes =
                job.apply(Ensemble.batch(new HenonHeilesBatch(), STARTS)).collect(HERE);
        List<MemberResult<T>> threads =
                job.apply(Ensemble.of(member -> SYSTEM, STARTS)).collect(HERE);
        for (int m = 0; m < STARTS.length; m++) {
            assertThat(lanes.get(m).failure().isPresent()).isEqualTo(m % 17 == 3);
            if (m % 17 != 3) {
                assertThat(numbers.apply(lanes.get(m).value()))
                        .containsExactly(numbers.apply(threads.get(m).value()));
            }
        }
        return numbers.apply(lanes.get(STARTS.length - 1).value());
    }

    private static final class Damper implements Visitor<double[]> {

        private double[] last = {};

        @Override
        public boolean visit(double t, double[] y) {
            y[2] *= 0.9;
            last = y.clone();
            return true;
        }

        @Override
        public double[] result() {
            return last;
        }
    }
}
