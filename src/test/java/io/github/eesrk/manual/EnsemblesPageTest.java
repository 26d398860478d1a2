package io.github.eesrk.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.ensemble.BatchODE;
import io.github.eesrk.ensemble.Ensemble;
import io.github.eesrk.ensemble.EnsembleJob;
import io.github.eesrk.ensemble.EnsembleSolver;
import io.github.eesrk.ensemble.Execution;
import io.github.eesrk.ensemble.Lanes;
import io.github.eesrk.ensemble.MemberResult;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.problems.HenonHeiles;
import io.github.eesrk.problems.HenonHeilesBatch;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.section.Section;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.hipparchus.ode.ODEState;
import org.junit.jupiter.api.Test;

class EnsemblesPageTest {

    @Test
    void ordinaryEquations() {
        double[][] states = {{0, 0.1, 0.4, 0}, {0, -0.2, 0.3, 0.1}, {0, 5, 0, 5}};
        Ensemble ensemble = Ensemble.of(member -> new HenonHeiles(), states);
        EnsembleSolver solver = new EnsembleSolver(EesScheme.EES_2_7, 0.05);

        EnsembleJob<double[]> job = solver.finalStates(ensemble, 0, 100);
        List<MemberResult<double[]>> results = job.collect(Execution.allProcessors());

        double[] end = results.get(0).value();
        Exception escape = results.get(2).failure().orElseThrow();

        assertThat(end)
                .isEqualTo(new EesIntegrator(EesScheme.EES_2_7, 0.05)
                        .integrate(new HenonHeiles(), new ODEState(0, states[0]), 100)
                        .getPrimaryState());
        assertThat(escape).hasMessageContaining("near time");
    }

    /** The oscillator x'' = -k x - x³, with its own k for each member. */
    record Springs() implements BatchODE {

        @Override
        public int getDimension() {
            return 2;
        }

        @Override
        public int getParameterCount() {
            return 1;
        }

        @Override
        public void computeDerivatives(double t, Lanes lanes) {
            int count = lanes.count();
            double[] x = lanes.state(0);
            double[] k = lanes.parameter(0);
            double[] acceleration = lanes.derivative(1);
            System.arraycopy(lanes.state(1), 0, lanes.derivative(0), 0, count);
            for (int i = 0; i < count; i++) {
                acceleration[i] = -x[i] * (k[i] + x[i] * x[i]);
            }
        }
    }

    @Test
    void batchEquations() {
        Ensemble springs = Ensemble.batch(
                new Springs(), 1000, member -> new double[] {1, 0}, member -> new double[] {member / 1000.0});
        List<MemberResult<double[][]>> samples = new EnsembleSolver(EesScheme.EES_4_9, 0.05)
                .samples(springs, 0, new double[] {2.5, 5, 10})
                .collect(Execution.threads(2));

        assertThat(samples).hasSize(1000);
        for (MemberResult<double[][]> result : samples) {
            double k = result.member() / 1000.0;
            for (double[] y : result.value()) {
                double energy = y[1] * y[1] / 2 + k * y[0] * y[0] / 2 + Math.pow(y[0], 4) / 4;
                assertThat(energy).isCloseTo(k / 2 + 0.25, within(1e-8));
            }
        }
    }

    @Test
    void streaming() {
        EnsembleSolver solver = new EnsembleSolver(EesScheme.EES_2_7, 0.05);

        Ensemble orbits =
                Ensemble.batch(new HenonHeilesBatch(), 500, member -> new double[] {0, member / 2000.0, 0.4, 0});
        Section section = new HenonHeiles().section().stopAfter(10);
        DoubleSummaryStatistics heights = new DoubleSummaryStatistics();
        DoubleSummaryStatistics durations = new DoubleSummaryStatistics();
        solver.crossings(orbits, section, 0, 1e4, (member, t, y) -> heights.accept(y[1])).stream(
                Execution.allProcessors(),
                result -> durations.accept(result.value().finalState().getTime()));

        assertThat(heights.getCount()).isEqualTo(5000);
        assertThat(durations.getCount()).isEqualTo(500);
        // Small oscillations have the period 2π.
        assertThat(durations.getAverage()).isCloseTo(20 * Math.PI, within(6.0));
    }

    @Test
    void progressAndCancellation() {
        List<Double> shares = new ArrayList<>();

        AtomicBoolean stop = new AtomicBoolean();
        Execution execution = Execution.threads(4).onProgress(shares::add).cancelWhen(stop::get);

        new EnsembleSolver(EesScheme.EES_2_7, 0.05)
                .finalStates(Ensemble.batch(new HenonHeilesBatch(), new double[8][4]), 0, 1)
                .collect(execution);
        assertThat(shares).endsWith(1.0);
    }
}
