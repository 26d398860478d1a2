package io.github.eesrk.ensemble.internal.lanes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.ensemble.Ensemble;
import io.github.eesrk.ensemble.EnsembleJob;
import io.github.eesrk.ensemble.EnsembleSolver;
import io.github.eesrk.ensemble.Execution;
import io.github.eesrk.ensemble.MemberResult;
import io.github.eesrk.ensemble.Systems.Family;
import io.github.eesrk.ensemble.Systems.Law;
import io.github.eesrk.problems.Kepler;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.section.Crossings;
import io.github.eesrk.section.Section;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToLongFunction;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LaneDenseOutputTest {

    private static final Execution HERE = Execution.threads(1);
    private static final double[] ECCENTRICITIES = {0.01, 0.3, 0.6};

    static List<EesScheme> schemes() {
        return EesScheme.catalogue();
    }

    /** Each member takes one long step from a point of an exact Kepler orbit, so that errors do not add up. */
    @ParameterizedTest
    @MethodSource("schemes")
    void samplesAndCrossingsErrNoMoreThanTwiceTheStep(EesScheme scheme) {
        double step = 2 * Math.PI * scheme.stages() / 800;
        int size = 40;
        for (double e : ECCENTRICITIES) {
            Ensemble starts = Ensemble.batch(new Kepler(e).equations().batch(), size, m -> exact(e, phase(m, size)));
            EnsembleSolver solver = new EnsembleSolver(scheme, step);
            double[] times = {0.2 * step, 0.5 * step, 0.9 * step, step};
            List<MemberResult<double[][]>> samples =
                    solver.samples(starts, 0, times).collect(HERE);
            List<MemberResult<Crossings>> crossings = solver.crossings(
                            starts, Section.stroboscopic(0.3 * step, 0), 0, step)
                    .collect(HERE);
            double ofStep = 0;
            double inside = 0;
            for (int m = 0; m < size; m++) {
                double[][] rows = samples.get(m).value();
                Crossings points = crossings.get(m).value();
                ofStep = Math.max(ofStep, MathArrays.distance(rows[3], exact(e, phase(m, size) + step)));
                for (int k = 0; k < 3; k++) {
                    inside = Math.max(inside, MathArrays.distance(rows[k], exact(e, phase(m, size) + times[k])));
                    inside = Math.max(
                            inside, MathArrays.distance(points.state(k), exact(e, phase(m, size) + points.time(k))));
                }
            }
            assertThat(inside).as("e = %s", e).isLessThan(2 * ofStep);
        }
    }

    @Test
    void onlyLanesAndStepsThatMayHoldAPointCostMoreEvaluations() {
        AtomicLong calls = new AtomicLong();
        Law counted = (t, x, v, parameter) -> {
            calls.incrementAndGet();
            return 0;
        };
        // Only member 0 reaches the plane, in its sixth step.
        Family family = new Family(counted, 50, m -> new double[] {m == 0 ? -0.55 : 1, 1}, m -> 0.0);
        EnsembleSolver solver = new EnsembleSolver(EesScheme.EES_4_9, 0.1);
        for (Ensemble ensemble : family.bothForms()) {
            ToLongFunction<EnsembleJob<?>> cost = job -> {
                calls.set(0);
                job.collect(HERE);
                return calls.get();
            };
            long bare = cost.applyAsLong(solver.finalStates(ensemble, 0, 2));
            assertThat(cost.applyAsLong(solver.samples(ensemble, 0, new double[] {0, 1, 2})))
                    .isEqualTo(bare);
            long oneStepOfEach = cost.applyAsLong(solver.samples(ensemble, 0, new double[] {1.02, 1.07, 2})) - bare;
            assertThat(oneStepOfEach).isBetween(50L, 50L * 5);
            long sectioned = cost.applyAsLong(solver.crossings(ensemble, Section.coordinate(0, 0), 0, 2)) - bare;
            assertThat(sectioned)
                    .as("the first step of each, and one more")
                    .isEqualTo(oneStepOfEach + oneStepOfEach / 50);
        }
    }

    @Test
    void equationsThatThrowOnlyInsideAStepFailThatMemberAlone() {
        AtomicLong calls = new AtomicLong();
        int perStep = EesScheme.EES_4_9.stages();
        Law law = (t, x, v, member) -> {
            if (member == 1 && calls.incrementAndGet() > perStep + 1) {
                throw new ArithmeticException();
            }
            return -x;
        };
        Family family = new Family(law, 3, m -> new double[] {0, 1}, m -> (double) m);
        List<MemberResult<double[][]>> results = new EnsembleSolver(EesScheme.EES_4_9, 0.1)
                .samples(family.batch(), 0, new double[] {0.05, 0.1})
                .collect(HERE);
        assertThat(results.get(1).failure()).containsInstanceOf(ArithmeticException.class);
        assertThat(results.get(0).value()[0][0]).isCloseTo(Math.sin(0.05), within(1e-8));
        assertThat(results.get(2).value()).isDeepEqualTo(results.get(0).value());
    }

    private static double phase(int member, int size) {
        return 2 * Math.PI * member / size;
    }

    /** By Kepler's equation. */
    private static double[] exact(double e, double time) {
        double anomaly = time;
        for (int k = 0; k < 30; k++) {
            anomaly -= (anomaly - e * Math.sin(anomaly) - time) / (1 - e * Math.cos(anomaly));
        }
        double minor = Math.sqrt(1 - e * e);
        double pace = 1 / (1 - e * Math.cos(anomaly));
        double sin = Math.sin(anomaly);
        double cos = Math.cos(anomaly);
        return new double[] {cos - e, minor * sin, -sin * pace, minor * cos * pace};
    }
}
