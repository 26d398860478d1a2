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
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.events.EventSlopeFilter;
import org.hipparchus.ode.events.FilterType;
import org.hipparchus.ode.sampling.ODEStateInterpolator;

class EventContractTest {

    private static final int[] DIRECTIONS = {1, -1};

    @Contract
    void firesOnceOnAndBesideEveryKindOfBoundary(Subject subject) {
        double[] roots = {1e-9, 0.25, Math.nextDown(0.5), 0.5, Math.nextUp(0.5), 0.5625, Math.nextDown(1.0), 1};
        for (Action action : Action.values()) {
            for (double accuracy : new double[] {1e-10, 1e-18}) {
                for (double root : roots) {
                    for (int direction : DIRECTIONS) {
                        Detector detector =
                                Detector.at(direction * root).within(accuracy).then(action);
                        runWithRestarts(subject.with(0.125, detector), direction);
                        assertThat(detector.times())
                                .as("%s at %s within %s", action, direction * root, accuracy)
                                .containsExactly(
                                        new double[] {direction * root}, within(Math.max(accuracy, 2 * Math.ulp(1.0))));
                        assertThat(detector.events().get(0).increasing()).isTrue();
                    }
                }
            }
        }
    }

    @Contract
    void firesAtTheEndOfOneRunAndNotAtTheStartOfTheNext(Subject subject) {
        Detector detector = Detector.at(1);
        ODEIntegrator integrator = subject.with(0.1, detector);
        integrator.integrate(CLOCK, integrator.integrate(CLOCK, state(0, 0), 1), 2);
        assertThat(detector.times()).containsExactly(1);
    }

    @Contract
    void firesAtTheEndWhenAResetLeavesLessThanTheSolverResolves(Subject subject) {
        Detector last = Detector.at(1).within(1e-6);
        subject.with(0.1, Detector.at(1 - 1e-8).then(Action.RESET_DERIVATIVES), last)
                .integrate(CLOCK, state(0, 0), 1);
        assertThat(last.times()).containsExactly(new double[] {1}, within(1e-6));
    }

    @Contract
    void findsAReturnInsideTheFirstStepFromAStartOnZero(Subject subject) {
        for (int sign : DIRECTIONS) {
            Detector detector = new Detector(s -> sign * s.getTime() * (0.07 - s.getTime()));
            subject.with(0.1, detector).integrate(CLOCK, state(0, 0), 1);
            assertThat(detector.times()).containsExactly(new double[] {0.07}, within(1e-12));
            assertThat(detector.events().get(0).increasing()).isEqualTo(sign < 0);
        }
    }

    @Contract
    void restartsAfterEachStopWithoutRepeatingIt(Subject subject) {
        Detector detector = Detector.level(0, 0).then(Action.STOP);
        ODEIntegrator integrator = subject.with(0.01, detector);
        ODEState reached = circleAt(0);
        for (int turn = 1; turn <= 3; turn++) {
            reached = integrator.integrate(CIRCLE, reached, 10);
            assertThat(reached.getTime()).isCloseTo(turn * Math.PI, within(1e-3));
            assertThat(detector.events()).hasSize(turn);
        }
    }

    @Contract
    void deliversEventsOfOneStepInOrder(Subject subject) {
        for (int direction : DIRECTIONS) {
            List<Detector.Event> log = new ArrayList<>();
            Detector late = Detector.at(direction * 1.9).loggingTo(log);
            Detector early = Detector.at(direction * 1.1).loggingTo(log).then(Action.RESET_DERIVATIVES);
            Detector pair = new Detector(s -> Math.abs(direction * s.getTime() - 1.5) - 0.1)
                    .every(0.15)
                    .loggingTo(log);
            subject.with(1, late, pair, early).integrate(CLOCK, state(0, 0), direction * 3);
            assertThat(log).extracting(Detector.Event::detector).containsExactly(early, pair, pair, late);
        }
    }

    @Contract
    void aLoneDetectorsCheckIntervalFindsAPairInsideALaterStep(Subject subject) {
        for (int direction : DIRECTIONS) {
            Detector pair = new Detector(s -> Math.abs(direction * s.getTime() - 2.5) - 0.1)
                    .every((state, forward) -> forward == direction > 0 ? 0.15 : 10);
            subject.with(1, pair).integrate(CLOCK, state(0, 0), direction * 4);
            assertThat(pair.times()).containsExactly(new double[] {direction * 2.4, direction * 2.6}, within(1e-12));
        }
    }

    @Contract
    void firesAtTheEndOfTheFirstStep(Subject subject) {
        Detector detector = Detector.at(0.5);
        subject.with(0.5, detector).integrate(CLOCK, state(0, 0), 2);
        assertThat(detector.times()).containsExactly(0.5);
    }

    @Contract
    void findsTheFirstCrossingAfterAStartAmongZeros(Subject subject) {
        for (int direction : DIRECTIONS) {
            for (double start : new double[] {-7, -0.5, 7}) {
                // Zero, then positive for a fifth of a step, then negative: in the first step, and in a later one.
                for (double root : new double[] {0.8, 2.8}) {
                    Detector detector = new Detector(s -> {
                                double left = root - direction * (s.getTime() - start);
                                return left > 0.2 ? 0 : left;
                            })
                            .every(0.1);
                    subject.with(1, detector).integrate(CLOCK, state(start, 0), start + direction * 4);
                    assertThat(detector.times())
                            .containsExactly(new double[] {start + direction * root}, within(1e-11));
                }
            }
        }
        Detector coarse = new Detector(s -> s.getTime() < 1.5 ? 0 : 3.5 - s.getTime());
        subject.with(1, coarse).integrate(CLOCK, state(0, 0), 5);
        assertThat(coarse.times()).containsExactly(new double[] {3.5}, within(1e-11));
    }

    @Contract
    void aFunctionThatIsAlwaysZeroGivesNoEvents(Subject subject) {
        for (double interval : new double[] {0.03, 10}) {
            Detector zero = new Detector(s -> 0).every(interval);
            Detector other = Detector.at(0.55).then(Action.RESET_DERIVATIVES);
            assertThat(subject.with(0.1, zero, other)
                            .integrate(CLOCK, state(0, 0), 1)
                            .getTime())
                    .isEqualTo(1);
            assertThat(zero.events()).isEmpty();
            assertThat(other.events()).hasSize(1);
        }
    }

    @Contract
    void stretchesOfZeroAreNoEventsUnlessTheyAreCrossed(Subject subject) {
        for (double interval : new double[] {0.03, 10}) {
            for (int sign : DIRECTIONS) {
                // Zero until 1, then one sign, zero from 2 to 3, the same sign, zero from 4 to 5, the other sign.
                Detector detector = new Detector(s -> {
                            int unit = (int) s.getTime();
                            return unit % 2 == 0 ? 0 : sign * (s.getTime() - unit) * (unit == 5 ? -1 : 1);
                        })
                        .every(interval);
                subject.with(0.35, detector).integrate(CLOCK, state(0, 0), 6.9);
                assertThat(detector.times()).containsExactly(new double[] {5}, within(1e-11));
                assertThat(detector.events().get(0).increasing()).isEqualTo(sign < 0);
            }
        }
    }

    @Contract
    void aTouchOnAStepBoundaryIsNoEvent(Subject subject) {
        Detector touch = new Detector(s -> Math.abs(s.getTime() - 0.5));
        subject.with(0.125, touch).integrate(CLOCK, state(0, 0), 1);
        assertThat(touch.events()).isEmpty();
    }

    @Contract
    void aBallBouncesAtTheTimesOfFreeFall(Subject subject) {
        // As Hipparchus asks, g keeps its new sign after the reset.
        int[] sign = {1};
        Detector floor = new Detector(s -> sign[0] * s.getPrimaryState()[0]).resetting(s -> {
            sign[0] = -sign[0];
            return state(s.getTime(), s.getPrimaryState()[0], -0.5 * s.getPrimaryState()[1]);
        });
        subject.with(0.07, floor).integrate(ode(2, (t, y) -> new double[] {y[1], -2}), state(0, 1, 0), 2.8);
        assertThat(floor.times()).containsExactly(new double[] {1, 2, 2.5, 2.75}, within(1e-10));
    }

    @FixedStepContract
    void aResetRestartsTheGridUnlessItLiesOnIt(Subject subject) {
        assertThat(stepEnds(subject, 0.3)).containsExactly(new double[] {0.25, 0.3, 0.55, 0.8, 1}, within(1e-11));
        assertThat(stepEnds(subject, 0.5 - 1e-9))
                .containsExactly(new double[] {0.25, 0.5 - 1e-9, 0.75, 1}, within(1e-11));
    }

    @Contract
    void aChangeOfTheFunctionBetweenStepsIsAnEvent(Subject subject) {
        double[] value = {1};
        Detector detector = new Detector(s -> value[0]);
        ODEIntegrator integrator = subject.with(0.125, detector);
        integrator.addStepHandler(step -> value[0] = step.getCurrentState().getTime() >= 0.5 ? -1 : 1);
        integrator.integrate(CLOCK, state(0, 0), 1);
        assertThat(detector.times()).containsExactly(0.5);
    }

    @FixedStepContract
    void aRunMeantToBeStoppedMayHaveAFinalTimeOutOfReach(Subject subject) {
        for (double end : new double[] {1e20, Double.MAX_VALUE, -Double.MAX_VALUE}) {
            double sense = Math.signum(end);
            Detector reset = Detector.at(0.55 * sense).then(Action.RESET_DERIVATIVES);
            ODEIntegrator integrator =
                    subject.with(0.1, reset, Detector.at(2 * sense).then(Action.STOP));
            assertThat(integrator.integrate(CLOCK, state(0, 0), end).getPrimaryState()[0])
                    .isCloseTo(2 * sense, within(1e-11));
        }
        for (double end : new double[] {1, 1e20}) {
            assertThatThrownBy(() -> subject.with(1e-20, Detector.at(5)).integrate(CLOCK, state(0, 0), end))
                    .hasMessageContainingAll("move the clock", "time " + Math.min(end, 1e9));
        }
        assertThatThrownBy(() -> subject.with(0x1p30, Detector.at(0)).integrate(CLOCK, state(0x1p82 - 0x1p33, 0), 1e30))
                .hasMessageContainingAll("move the clock", "" + 0x1p82);
    }

    @Contract
    void worksThroughASlopeFilter(Subject subject) {
        Detector rising = Detector.level(0, 0.5);
        ODEIntegrator integrator = subject.with(0.01);
        integrator.addEventDetector(new EventSlopeFilter<>(rising, FilterType.TRIGGER_ONLY_INCREASING_EVENTS));
        integrator.integrate(CIRCLE, circleAt(0), 10);
        assertThat(rising.times()).containsExactly(new double[] {Math.PI / 6, 13 * Math.PI / 6}, within(1e-3));
    }

    private static void runWithRestarts(ODEIntegrator integrator, double end) {
        ODEState reached = integrator.integrate(CLOCK, state(0, 0), end);
        if (Math.abs(end - reached.getTime()) > 1e-9) {
            assertThat(integrator.integrate(CLOCK, reached, end).getTime()).isEqualTo(end);
        }
    }

    private static double[] stepEnds(Subject subject, double reset) {
        ODEIntegrator integrator = subject.with(0.25, Detector.at(reset).then(Action.RESET_DERIVATIVES));
        List<ODEStateInterpolator> steps = Subject.recordSteps(integrator);
        assertThat(integrator.integrate(CLOCK, state(0, 0), 1).getPrimaryState()[0])
                .isCloseTo(1, within(1e-14));
        return steps.stream()
                .mapToDouble(step -> step.getCurrentState().getTime())
                .toArray();
    }
}
