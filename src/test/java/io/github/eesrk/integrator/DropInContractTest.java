package io.github.eesrk.integrator;

import static io.github.eesrk.Equations.ode;
import static io.github.eesrk.integrator.Systems.CIRCLE;
import static io.github.eesrk.integrator.Systems.CLOCK;
import static io.github.eesrk.integrator.Systems.circleAt;
import static io.github.eesrk.integrator.Systems.state;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.sampling.ODEStateInterpolator;

/** What client code does with Hipparchus's integrators, though their interfaces do not promise it. */
class DropInContractTest {

    @Contract
    void runsTowardsInfinityUntilAnEventStopsIt(Subject subject) {
        for (double sign : new double[] {1, -1}) {
            Detector reset = Detector.at(sign * 1.3).then(Action.RESET_DERIVATIVES);
            ODEIntegrator integrator =
                    subject.with(0.5, reset, Detector.at(sign * 2.2).then(Action.STOP));

            assertThat(integrator.integrate(CLOCK, state(0, 0), sign * Double.POSITIVE_INFINITY)
                            .getPrimaryState()[0])
                    .isCloseTo(sign * 2.2, within(1e-11));
        }
    }

    @Contract
    void theEquationsWereLastEvaluatedAtTheEndOfAHandledStep(Subject subject) {
        double[] last = new double[3];
        OrdinaryDifferentialEquation leaking = ode(2, (t, y) -> {
            System.arraycopy(new double[] {t, y[0], y[1]}, 0, last, 0, 3);
            return CIRCLE.computeDerivatives(t, y);
        });
        ODEIntegrator integrator = subject.with(0.25, Detector.at(0.6));
        List<Double> ends = new ArrayList<>();
        integrator.addStepHandler(step -> {
            if (!step.isCurrentStateInterpolated()) {
                double[] y = step.getCurrentState().getPrimaryState();
                ends.add(step.getCurrentState().getTime());
                assertThat(last[0]).isCloseTo(step.getCurrentState().getTime(), within(9 * Math.ulp(last[0])));
                assertThat(last).endsWith(y);
            }
        });
        integrator.integrate(leaking, circleAt(0), 1);

        assertThat(ends).endsWith(1.0);
    }

    @Contract
    void aDetectorAddedByAnEventWatchesTheRestOfThatStep(Subject subject) {
        Detector past = Detector.at(1.1);
        Detector soon = Detector.at(1.4);
        Detector later = new Detector(state -> 2.5 - state.getTime());
        ODEIntegrator integrator = subject.with(1);
        integrator.addEventDetector(
                Detector.at(1.2).doing(() -> List.of(past, soon, later).forEach(integrator::addEventDetector)));
        integrator.integrate(CLOCK, state(0, 0), 3);

        assertThat(past.events()).isEmpty();
        assertThat(soon.times()).containsExactly(new double[] {1.4}, within(1e-11));
        assertThat(later.times()).containsExactly(new double[] {2.5}, within(1e-11));
    }

    @Contract
    void aDetectorClearedByAnEventFiresNoMore(Subject subject) {
        Detector cleared = Detector.at(1.4);
        Detector rearmed = Detector.at(1.6);
        ODEIntegrator integrator = subject.with(1, cleared, rearmed);
        integrator.addEventDetector(Detector.at(1.2).doing(() -> {
            integrator.clearEventDetectors();
            integrator.addEventDetector(rearmed);
        }));
        integrator.integrate(CLOCK, state(0, 0), 3);

        assertThat(cleared.events()).isEmpty();
        assertThat(rearmed.times()).containsExactly(new double[] {1.6}, within(1e-11));
    }

    @Contract
    void aDetectorAddedByAStepHandlerWatchesFromThatStepsEnd(Subject subject) {
        ODEIntegrator integrator = subject.with(0.5);
        integrator.addStepHandler(step -> {
            if (integrator.getEventDetectors().isEmpty()) {
                integrator.addEventDetector(Detector.at(2.2).then(Action.STOP));
                integrator.addEventDetector(
                        Detector.at(step.getCurrentState().getTime() / 2).then(Action.STOP));
            }
        });

        assertThat(integrator.integrate(CLOCK, state(0, 0), 3).getTime()).isCloseTo(2.2, within(1e-11));
    }

    @Contract
    void theEquationsMayAttachWatchersToARunThatHadNone(Subject subject) {
        double[] unwatched =
                subject.with(0.25).integrate(CIRCLE, circleAt(0), 3).getPrimaryState();
        for (double from : new double[] {0, 0.1, 1.1}) {
            ODEIntegrator integrator = subject.with(0.25);
            Detector detector = Detector.at(2.1);
            List<ODEStateInterpolator> steps = new ArrayList<>();
            List<Double> ends = new ArrayList<>();
            OrdinaryDifferentialEquation arming = ode(2, (t, y) -> {
                if (t >= from && integrator.getEventDetectors().isEmpty()) {
                    integrator.addEventDetector(detector);
                    integrator.addStepHandler(steps::add);
                    integrator.addStepEndHandler((state, forward) -> {
                        ends.add(state.getTime());
                        return Action.CONTINUE;
                    });
                }
                return CIRCLE.computeDerivatives(t, y);
            });

            assertThat(integrator.integrate(arming, circleAt(0), 3).getPrimaryState())
                    .containsExactly(unwatched);
            assertThat(detector.times()).containsExactly(new double[] {2.1}, within(1e-11));
            assertThat(steps.get(0).getPreviousState().getTime()).isBetween(from - 0.25, from);
            assertThat(ends).doesNotHaveDuplicates().endsWith(3.0);
        }
    }

    @Contract
    void twoRootsCloserThanTheSolversAccuracyAreBothFound(Subject subject) {
        Detector dip = new Detector(s -> Math.max(1.25 - s.getTime(), s.getTime() - 1.35)).within(0.15);
        subject.with(0.65, dip.every(0.65)).integrate(CLOCK, state(0, 0), 2.6);

        assertThat(dip.times()).containsExactly(new double[] {1.25, 1.35}, within(0.15));
    }

    @Contract
    void aStepHandlerGetsTheFirstChanceToNoticeAnInterrupt(Subject subject) {
        ODEIntegrator deaf = subject.with(1);
        deaf.addStepHandler(step -> Thread.currentThread().interrupt());
        ODEIntegrator alert = subject.with(1);
        alert.addStepHandler(step -> {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
        });
        try {
            assertThatThrownBy(() -> deaf.integrate(CLOCK, state(0, 0), 1e9))
                    .isInstanceOf(MathIllegalStateException.class)
                    .hasMessageContaining("interrupted");
            assertThatThrownBy(() -> alert.integrate(CLOCK, state(0, 0), 1e9))
                    .isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }
}
