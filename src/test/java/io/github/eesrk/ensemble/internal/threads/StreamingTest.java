package io.github.eesrk.ensemble.internal.threads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.eesrk.ensemble.Ensemble;
import io.github.eesrk.ensemble.EnsembleSolver;
import io.github.eesrk.ensemble.Execution;
import io.github.eesrk.ensemble.MemberFunction;
import io.github.eesrk.ensemble.MemberResult;
import io.github.eesrk.ensemble.StateListener;
import io.github.eesrk.ensemble.Systems;
import io.github.eesrk.ensemble.Systems.Family;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.section.Crossings;
import io.github.eesrk.section.Outcome;
import io.github.eesrk.section.Section;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StreamingTest {

    private static final EnsembleSolver SOLVER = new EnsembleSolver(EesScheme.EES_2_7, 0.1);
    private static final Execution THREE_THREADS = Execution.threads(3).blockSize(4);

    @Test
    void workersStayABoundedWayAheadOfASlowConsumer() {
        AtomicInteger started = new AtomicInteger();
        MemberFunction<double[]> counted = m -> new double[] {started.incrementAndGet(), 0};
        for (Ensemble ensemble : new Family(Systems.OSCILLATOR, Integer.MAX_VALUE, counted, m -> 1.0).bothForms()) {
            started.set(0);
            List<Integer> seen = new ArrayList<>();
            Execution execution = THREE_THREADS.cancelWhen(() -> seen.size() == 100);
            assertThatThrownBy(() -> SOLVER.finalStates(ensemble, 0, 0.1).stream(execution, result -> {
                        LockSupport.parkNanos(200_000);
                        assertThat(started.get() - result.member()).isLessThan(2 * 3 * 4);
                        seen.add(result.member());
                    }))
                    .isInstanceOf(CancellationException.class);
            assertThat(seen).isEqualTo(IntStream.range(0, 100).boxed().toList());
        }
    }

    @Test
    void aListenerGetsTheCrossingsThatWouldBeCollected() {
        Section section = Section.coordinate(0, 0.5).stopAfter(5);
        for (Ensemble ensemble : Family.pendulums(21).bothForms()) {
            Log log = new Log();
            List<MemberResult<Outcome>> outcomes =
                    SOLVER.crossings(ensemble, section, 0, 20, log).collect(THREE_THREADS);
            for (MemberResult<Crossings> result :
                    SOLVER.crossings(ensemble, section, 0, 20).collect(THREE_THREADS)) {
                Crossings crossings = result.value();
                Outcome outcome = outcomes.get(result.member()).value();
                assertThat(log.of(result.member()))
                        .isEqualTo(IntStream.range(0, crossings.size())
                                .mapToObj(i -> Log.line(crossings.time(i), crossings.state(i)))
                                .toList());
                assertThat(outcome.count()).isEqualTo(crossings.size());
                assertThat(outcome.stopReason()).isEqualTo(crossings.stopReason());
            }
        }
    }

    @Test
    void aListenerGetsTheSamplesInTheOrderOfTheRun() {
        double[] times = {-2.5, -0.33, -1};
        for (Ensemble ensemble : Family.pendulums(21).bothForms()) {
            Log log = new Log();
            List<MemberResult<double[]>> ends =
                    SOLVER.samples(ensemble, 0, times, log).collect(THREE_THREADS);
            for (MemberResult<double[][]> result :
                    SOLVER.samples(ensemble, 0, times).collect(THREE_THREADS)) {
                double[][] rows = result.value();
                assertThat(log.of(result.member()))
                        .containsExactly(Log.line(-0.33, rows[1]), Log.line(-1, rows[2]), Log.line(-2.5, rows[0]));
                assertThat(ends.get(result.member()).value()).isEqualTo(rows[0]);
            }
        }
    }

    /** Takes no lock, and fails if two threads are in it at once. */
    private static final class Log implements StateListener {

        private final Map<Integer, List<String>> lines = new HashMap<>();
        private final AtomicInteger inside = new AtomicInteger();

        static String line(double t, double[] y) {
            return t + " " + Arrays.toString(y);
        }

        @Override
        public void onState(int member, double t, double[] y) {
            assertThat(inside.incrementAndGet()).isOne();
            LockSupport.parkNanos(50_000);
            of(member).add(line(t, y));
            inside.decrementAndGet();
        }

        List<String> of(int member) {
            return lines.computeIfAbsent(member, key -> new ArrayList<>());
        }
    }
}
