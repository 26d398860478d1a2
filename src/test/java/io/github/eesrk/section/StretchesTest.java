package io.github.eesrk.section;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.integrator.StepEndListener;
import io.github.eesrk.model.CompiledODE;
import io.github.eesrk.model.Expression;
import io.github.eesrk.model.Model;
import io.github.eesrk.scheme.EesScheme;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.hipparchus.ode.ODEState;
import org.junit.jupiter.api.Test;

/** A section of a model clears several fixed steps at once. A run that is being recorded takes them one by one. */
class StretchesTest {

    /** A slow oscillation with a fast ripple and a train of pulses on it. */
    private static final Model RIPPLED = Model.of(2, 3, (t, y, p) -> new Expression[] {
        y[1].add(p[0].multiply(p[1].multiply(t).cos()))
                .add(p[2].multiply(t.multiply(1.7).sin().pow(101))),
        y[0].negate()
    });

    private static final ODEState START = new ODEState(0, new double[] {1, 0});

    private record Run(Crossings crossings, List<Double> stepEnds, int evaluations) {}

    private static Run run(
            EesScheme scheme, double step, CompiledODE ode, Section section, double until, boolean singly) {
        EesIntegrator integrator = new EesIntegrator(scheme, step);
        List<Double> ends = new ArrayList<>();
        integrator.addStepEndHandler((StepEndListener) (t, y) -> ends.addAll(List.of(t, y[0], y[1])));
        if (singly) {
            integrator.recordSteps();
        }
        return new Run(section.collect(integrator, ode, START, until), ends, integrator.getEvaluations());
    }

    @Test
    void stretchesGiveTheCrossingsAndStepEndsOfSingleSteps() {
        Random random = new Random(19);
        List<EesScheme> schemes = EesScheme.catalogue();
        int found = 0;
        for (int trial = 0; trial < 150; trial++) {
            EesScheme scheme = schemes.get(random.nextInt(schemes.size()));
            double step = 0.01 * Math.pow(30, random.nextDouble());
            // Ripples down to a period of one step, which the step ends cannot resolve.
            CompiledODE ode = RIPPLED.with(
                    Math.pow(10, -3 * random.nextDouble()),
                    2 * Math.PI * random.nextDouble() / step,
                    trial % 3 == 0 ? random.nextDouble() : 0);
            double level = trial % 2 == 0 ? 1 - Math.pow(10, -4 * random.nextDouble()) : random.nextDouble();
            Section section = switch (trial % 5) {
                case 0 -> Section.plane(new double[] {0.6, 0.8}, level);
                case 1 -> Section.angle(0, level, 1.3).stopAfter(7);
                case 2 -> Section.stroboscopic(3 * level, 0).skipping(2);
                default -> Section.coordinate(0, level).waitingAtMost(trial % 7 == 0 ? 4 : 100);
            };
            double until = trial % 4 == 0 ? -20 : 20;
            Run singly = run(scheme, step, ode, section, until, true);
            Run fast = run(scheme, step, ode, section, until, false);

            assertThat(fast.crossings.times())
                    .as("trial %d", trial)
                    .containsExactly(singly.crossings.times(), within(1e-12));
            assertThat(fast.crossings.stopReason()).isEqualTo(singly.crossings.stopReason());
            int whole = singly.stepEnds.size() - 3;
            assertThat(fast.stepEnds).hasSameSizeAs(singly.stepEnds);
            assertThat(fast.stepEnds.subList(0, whole)).isEqualTo(singly.stepEnds.subList(0, whole));
            found += singly.crossings.size();
        }
        assertThat(found).isGreaterThan(1000);
    }

    @Test
    void evaluationsAreCountedAndLimitedAsInSingleSteps() {
        CompiledODE ode = RIPPLED.with(0, 1, 0);
        Section far = Section.coordinate(0, 5);
        assertThat(run(EesScheme.EES_2_7, 0.01, ode, far, 10, false).evaluations)
                .isEqualTo(run(EesScheme.EES_2_7, 0.01, ode, far, 10, true).evaluations);

        EesIntegrator limited = new EesIntegrator(EesScheme.EES_2_7, 0.01);
        limited.setMaxEvaluations(1001);
        assertThatThrownBy(() -> far.collect(limited, ode, START, 10)).hasMessageContaining("exceeded");
        assertThat(limited.getEvaluations()).isEqualTo(1001);
    }

    @Test
    void aBlowUpIsReportedAtItsOwnStep() {
        CompiledODE ode = Model.of(2, 0, (t, y, p) -> new Expression[] {y[0].square(), Expression.constant(0)})
                .with();
        List<String> messages = new ArrayList<>();
        for (boolean singly : new boolean[] {true, false}) {
            assertThatThrownBy(() -> run(EesScheme.EES_2_7, 0.01, ode, Section.coordinate(1, 5), 2, singly))
                    .satisfies(failure -> messages.add(failure.getMessage()));
        }
        assertThat(messages.get(1)).isEqualTo(messages.get(0));
    }

    @Test
    void aModelsOwnStopAllowsAnInfiniteFinalTime() {
        CompiledODE ode = RIPPLED.withStop((t, y, p) -> t.subtract(7), Direction.INCREASING)
                .with(0, 1, 0);
        Crossings crossings =
                run(EesScheme.EES_6_11, 0.1, ode, Section.coordinate(0, 0), Double.POSITIVE_INFINITY, false).crossings;
        assertThat(crossings.times()).containsExactly(new double[] {Math.PI / 2, 3 * Math.PI / 2}, within(1e-9));
        assertThat(crossings.stopReason()).isEqualTo(StopReason.OTHER_EVENT);
    }
}
