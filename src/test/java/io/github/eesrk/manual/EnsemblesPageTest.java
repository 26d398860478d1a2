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
import io.github.eesrk.ensemble.Visitor;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.model.Expression;
import io.github.eesrk.model.Model;
import io.github.eesrk.problems.HenonHeiles;
import io.github.eesrk.problems.HenonHeilesBatch;
import io.github.eesrk.problems.RestrictedThreeBody;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.section.Crossings;
import io.github.eesrk.section.Section;
import io.github.eesrk.section.StopReason;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.hipparchus.ode.ODEState;
import org.junit.jupiter.api.Test;

class EnsemblesPageTest {

    @Test
    void model() {
        // The pendulum x'' = -k sin x, with its own k for each member.
        Model pendulum = Model.of(2, 1, (t, y, p) ->
                new Expression[] {y[1], y[0].sin().multiply(p[0]).negate()});
        Ensemble pendulums = Ensemble.batch(
                pendulum.batch(), 1000, member -> new double[] {0, 1}, member -> new double[] {member / 500.0});
        EnsembleSolver solver = new EnsembleSolver(EesScheme.EES_4_9, 0.05);

        EnsembleJob<double[]> job = solver.finalStates(pendulums, 0, 10);
        List<MemberResult<double[]>> results = job.collect(Execution.allProcessors());
        double[] end = results.get(500).value();

        assertThat(end)
                .isEqualTo(new EesIntegrator(EesScheme.EES_4_9, 0.05)
                        .integrate(pendulum.with(1), new ODEState(0, new double[] {0, 1}), 10)
                        .getPrimaryState());
    }

    @Test
    void adaptiveStepsAndLimits() {
        RestrictedThreeBody system = new RestrictedThreeBody();
        double[][] states = {{0.5, 0, 0, 0.1}, {1.5, 0, 0, 1}};
        Ensemble probes = Ensemble.of(member -> new RestrictedThreeBody(), states);
        EnsembleSolver adaptive = EnsembleSolver.adaptive(EesScheme.EES_6_11, 1e-9, 1, 1e-10, 1e-10);

        List<MemberResult<Crossings>> portrait = adaptive.conserving((member, t, y) -> system.energy(y), 1e-6)
                .endingWhen((member, t, y) -> Math.hypot(y[0], y[1]) > 10)
                .crossings(probes, system.section(), 0, 20)
                .collect(Execution.allProcessors());
        double escapeTime = portrait.get(1).endedAt().orElseThrow();

        assertThat(portrait.get(0).value().stopReason()).isEqualTo(StopReason.FINAL_TIME);
        // It leaves at a speed of 2.5 in the fixed frame, at right angles to its radius.
        assertThat(escapeTime).isBetween(10 / 2.5, 6.0);
    }

    /** Finds the greatest height at the step ends that it is shown. */
    static final class Highest implements Visitor<Double> {

        private double highest = Double.NEGATIVE_INFINITY;

        @Override
        public boolean visit(double t, double[] y) {
            highest = Math.max(highest, y[1]);
            return true;
        }

        @Override
        public Double result() {
            return highest;
        }
    }

    @Test
    void visits() {
        EnsembleSolver solver = new EnsembleSolver(EesScheme.EES_4_9, 0.05);
        Ensemble orbits = Ensemble.batch(new HenonHeilesBatch(), new double[][] {{0, 0, 0, 0.01}});

        EnsembleJob<Double> heights = solver.visits(orbits, 0, 10, 1, member -> new Highest());

        assertThat(heights.collect(Execution.threads(1)).get(0).value()).isCloseTo(0.01, within(1e-4));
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
        List<Double> fractions = new ArrayList<>();

        AtomicBoolean stop = new AtomicBoolean();
        Execution execution = Execution.threads(4).onProgress(fractions::add).cancelWhen(stop::get);

        new EnsembleSolver(EesScheme.EES_2_7, 0.05)
                .finalStates(Ensemble.batch(new HenonHeilesBatch(), new double[8][4]), 0, 1)
                .collect(execution);
        assertThat(fractions).endsWith(1.0);
    }
}
