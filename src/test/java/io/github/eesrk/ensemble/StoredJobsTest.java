package io.github.eesrk.ensemble;

import static io.github.eesrk.Serialization.bytes;
import static io.github.eesrk.Serialization.copy;
import static io.github.eesrk.Serialization.fixture;
import static io.github.eesrk.ensemble.Systems.exact;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.ensemble.VisitsTest.Diary;
import io.github.eesrk.problems.GalacticBatch;
import io.github.eesrk.problems.HenonHeiles;
import io.github.eesrk.problems.HenonHeilesBatch;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.section.Outcome;
import io.github.eesrk.section.Section;
import io.github.eesrk.section.StopReason;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class StoredJobsTest {

    private static final EnsembleSolver SOLVER = new EnsembleSolver(EesScheme.EES_4_7, 0.1);
    private static final Execution HERE = Execution.threads(1);

    /** Named classes, because the serial form of a lambda depends on the compiler. */
    record Equations() implements MemberFunction<HenonHeiles> {
        @Override
        public HenonHeiles apply(int member) {
            return new HenonHeiles();
        }
    }

    record Deaf() implements StateListener, Serializable {
        @Override
        public void onState(int member, double t, double[] y) {}
    }

    record Energy() implements MemberQuantity {
        @Override
        public double value(int member, double t, double[] y) {
            return new HenonHeiles().energy(y);
        }
    }

    record Escape() implements MemberCondition {
        @Override
        public boolean holds(int member, double t, double[] y) {
            return y[1] > 1.1;
        }
    }

    record Unchanged<E>() implements Extension<E> {
        @Override
        public E apply(E own) {
            return own;
        }
    }

    record Diaries() implements MemberFunction<Diary> {
        @Override
        public Diary apply(int member) {
            return new Diary((t, y) -> t < 3 + member);
        }
    }

    /** The fixture jobs-0.2.0.ser is this list as release 0.2.0 wrote it. */
    static List<EnsembleJob<?>> jobsWithLimits() {
        double[][] states = {{0, 0.1, 0.4, 0}, {0, 0.9, 0, 0.5}, {9, 0, 9, 0}};
        Ensemble ordinary = Ensemble.of(new Equations(), states);
        Ensemble extended = Ensemble.batch(new HenonHeilesBatch(), states)
                .extended(own -> own, new Unchanged<>(), new Unchanged<>());
        EnsembleSolver limited = SOLVER.conserving(new Energy(), 1e-4).endingWhen(new Escape());
        EnsembleSolver adaptive = EnsembleSolver.adaptive(EesScheme.EES_6_11, 1e-6, 1, 1e-9, 1e-8);
        return List.of(
                limited.finalStates(ordinary, 0, 9),
                limited.visits(extended, 0, Double.POSITIVE_INFINITY, 7, new Diaries())
                        .split(2)
                        .get(0),
                adaptive.endingWhen(new Escape())
                        .samples(ordinary, 0, new double[] {0.1, 4})
                        .split(2)
                        .get(1));
    }

    @Test
    void jobsStoredByTheSecondReleaseStillRun() throws Exception {
        List<EnsembleJob<?>> stored = fixture("jobs-0.2.0.ser", List.class);
        assertThat(stored).hasSameSizeAs(jobsWithLimits());
        for (int i = 0; i < stored.size(); i++) {
            assertThat(exact(stored.get(i).collect(HERE)))
                    .isEqualTo(exact(jobsWithLimits().get(i).collect(HERE)));
        }
    }

    /** The fixture results-0.2.0.ser holds the results of the first job with limits. */
    @Test
    void resultsStoredByTheSecondReleaseStillOpen() throws Exception {
        List<MemberResult<double[]>> stored = fixture("results-0.2.0.ser", List.class);
        assertThat(stored).extracting(result -> result.endedAt().isPresent()).containsExactly(false, true, false);
        assertThat(stored.get(2).failure().orElseThrow()).hasMessageContaining("drifted");
        assertThat(exact(stored)).isEqualTo(exact(jobsWithLimits().get(0).collect(HERE)));
    }

    /** The fixture jobs-0.1.0.ser is this list as release 0.1.0 wrote it. */
    static List<EnsembleJob<?>> jobs() {
        double[][] states = {{0, 0.1, 0.4, 0}, {0, -0.2, 0.3, 0.1}, {0, 5, 0, 5}};
        Ensemble batch = Ensemble.batch(new HenonHeilesBatch(), states, new double[3][0]);
        Section section = Section.coordinate(0, 0).stopAfter(3);
        double[] times = {2.25, 1.5};
        return List.of(
                SOLVER.finalStates(batch, 1, 9).split(2).get(1),
                SOLVER.finalStates(Ensemble.of(new Equations(), states), 1, -9),
                SOLVER.finalStates(Ensemble.batch(new GalacticBatch(), new double[][] {{0, 1, 0, 2, 0, 1}}), 0, 1),
                SOLVER.samples(batch, 1, times),
                SOLVER.samples(batch, 1, times, new Deaf()),
                SOLVER.crossings(batch, section, 0, 20),
                SOLVER.crossings(batch, section, 0, 20, new Deaf()));
    }

    @Test
    void jobsStoredByTheFirstReleaseStillRun() throws Exception {
        List<EnsembleJob<?>> stored = fixture("jobs-0.1.0.ser", List.class);
        assertThat(stored).hasSameSizeAs(jobs());
        for (int i = 0; i < stored.size(); i++) {
            assertThat(exact(stored.get(i).collect(HERE)))
                    .isEqualTo(exact(jobs().get(i).collect(HERE)));
        }
    }

    /** The fixture results-0.1.0.ser holds the results of the first job. */
    @Test
    void resultsStoredByTheFirstReleaseStillOpen() throws Exception {
        List<MemberResult<double[]>> stored = fixture("results-0.1.0.ser", List.class);
        assertThat(stored).extracting(result -> result.failure().isPresent()).containsExactly(false, true);
        assertThat(stored).allMatch(result -> result.endedAt().isEmpty());
        assertThat(stored).extracting(MemberResult::member).containsExactly(1, 2);
        assertThat(stored.get(0).value())
                .isEqualTo(jobs().get(0).collect(HERE).get(0).value());
    }

    @Test
    void partsWithLambdasTravelOutAndResultsBack() throws Exception {
        Ensemble ensemble = Ensemble.of(m -> new HenonHeiles(), 7, m -> new double[] {0, 0.3 * m, 0.3, 0});
        EnsembleJob<?> job = SOLVER.crossings(ensemble, Section.surface((t, y) -> y[0] - y[1]), 0, 30);
        List<MemberResult<?>> gathered = new ArrayList<>();
        for (EnsembleJob<?> part : job.split(3)) {
            gathered.addAll(copy(copy(part, EnsembleJob.class).collect(HERE), List.class));
        }
        assertThat(exact(gathered)).isEqualTo(exact(job.collect(HERE)));
    }

    @Test
    void theOutcomeOfAStreamedSectionCanBeStored() throws Exception {
        Outcome stored = fixture("outcome-0.1.0.ser", Outcome.class);
        Outcome fresh = copy((Outcome) jobs().get(6).collect(HERE).get(0).value(), Outcome.class);
        assertThat(List.of(stored, fresh)).allSatisfy(outcome -> {
            assertThat(outcome.count()).isEqualTo(3);
            assertThat(outcome.stopReason()).isEqualTo(StopReason.CROSSING_LIMIT);
        });
        // As release 0.1.0 computed it, from dense output that erred by 1e-7.
        double[] released = {-1.1709383462843448E-16, -0.1781921217156659, -0.2372722639654702, 0.27840741066507163};
        assertThat(stored.finalState().getPrimaryState()).isEqualTo(released);
        assertThat(fresh.finalState().getPrimaryState()).containsExactly(released, within(2e-7));
    }

    @Test
    void aPartCarriesOnlyItsOwnRows() throws IOException {
        EnsembleJob<?> job = SOLVER.finalStates(Ensemble.batch(new HenonHeilesBatch(), new double[10_000][4]), 0, 1);
        assertThat(bytes(job.split(100).get(42)).length).isLessThan(bytes(job).length / 50);
    }
}
