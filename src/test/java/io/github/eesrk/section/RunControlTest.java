package io.github.eesrk.section;

import static io.github.eesrk.section.Direction.INCREASING;
import static io.github.eesrk.section.Orbits.OSCILLATOR;
import static io.github.eesrk.section.Orbits.TURN;
import static io.github.eesrk.section.Orbits.accurate;
import static io.github.eesrk.section.Orbits.at;
import static io.github.eesrk.section.Orbits.evenlySpaced;
import static io.github.eesrk.section.Orbits.sineAt;
import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.events.Action;
import org.junit.jupiter.api.Test;

/** Which crossings count, and when a run stops. */
class RunControlTest {

    private static final Section ZEROS = Section.coordinate(0, 0);

    @Test
    void sideConditionsAllHoldAndCannotSpoilTheState() {
        Crossings crossings = ZEROS.where((t, y) -> y[1]-- > 0)
                .where((t, y) -> t > 10 && y[1] > 0.5)
                .collect(accurate(), OSCILLATOR, sineAt(0), 20);
        assertThat(crossings.times()).containsExactly(evenlySpaced(2 * TURN, TURN, 2), within(1e-10));
        assertThat(crossings.state(0)).containsExactly(new double[] {0, 1}, within(1e-10));
    }

    @OnEveryIntegrator
    void transientIsCountedFromTheStartEitherWay(ODEIntegrator integrator) {
        Section section = Section.stroboscopic(0.1, 0).skipping(0.3).stopAfter(2);
        assertThat(section.collect(integrator, OSCILLATOR, sineAt(0), 9).times())
                .containsExactly(0.4, 0.5);
        assertThat(section.collect(integrator, OSCILLATOR, sineAt(5), -9).times())
                .containsExactly(new double[] {4.6, 4.5}, within(1e-14));
    }

    @OnEveryIntegrator
    void stopsAtTheLastCrossingAndResumesWithTheNext(ODEIntegrator integrator) {
        Section section = Section.coordinate(0, 0.9999).stopAfter(1);
        ODEState state = sineAt(0);
        for (int i = 0; i < 6; i++) {
            Crossings crossings = section.collect(integrator, OSCILLATOR, state, 100);
            state = crossings.finalState();
            assertThat(crossings.stopReason()).isEqualTo(StopReason.CROSSING_LIMIT);
            assertThat(crossings.times()).containsExactly(new double[] {state.getTime()}, within(1e-11));
            assertThat(crossings.direction(0)).isEqualTo(i % 2 == 0 ? INCREASING : Direction.DECREASING);
            assertThat(state.getTime()).isCloseTo(PI / 2 + i / 2 * TURN, within(0.03));
        }
    }

    @OnEveryIntegrator
    void theFinalTimeMayBeInfiniteIfSomethingStopsTheRun(ODEIntegrator integrator) {
        for (int sense : new int[] {1, -1}) {
            double never = sense * Double.POSITIVE_INFINITY;
            Crossings crossings = ZEROS.stopAfter(3).collect(integrator, OSCILLATOR, sineAt(0), never);
            assertThat(crossings.times()).containsExactly(evenlySpaced(sense * PI, sense * PI, 3), within(1e-2));
            assertThat(ZEROS.nextReturn(integrator, OSCILLATOR, sineAt(0), never))
                    .isPresent();
            assertThatThrownBy(() -> ZEROS.collect(integrator, OSCILLATOR, sineAt(0), never))
                    .hasMessageContaining("final time must be finite unless");
        }
        integrator.addStepEndHandler((state, forward) -> state.getTime() > 4 ? Action.STOP : Action.CONTINUE);
        assertThat(ZEROS.collect(integrator, OSCILLATOR, sineAt(0), Double.POSITIVE_INFINITY)
                        .stopReason())
                .isEqualTo(StopReason.OTHER_EVENT);
    }

    @OnEveryIntegrator
    void waitIsCountedFromTheLastCrossing(ODEIntegrator integrator) {
        for (int sense : new int[] {1, -1}) {
            Crossings crossings = ZEROS.where((t, y) -> Math.abs(t) < 10)
                    .waitingAtMost(4)
                    .collect(integrator, OSCILLATOR, sineAt(0), sense * 100);
            assertThat(crossings.size()).isEqualTo(3);
            assertThat(crossings.stopReason()).isEqualTo(StopReason.WAIT_EXCEEDED);
            assertThat(crossings.finalState().getTime()).isCloseTo(crossings.time(2) + sense * 4, within(1e-11));
        }
    }

    @OnEveryIntegrator
    void waitStartsAfterTheTransientAndIncludesItsEnd(ODEIntegrator integrator) {
        Section section = Section.stroboscopic(0.3, 0).skipping(3);
        assertThat(section.waitingAtMost(0.3)
                        .collect(integrator, OSCILLATOR, sineAt(0), 6)
                        .size())
                .isEqualTo(10);
        Crossings impatient = section.waitingAtMost(0.299).collect(integrator, OSCILLATOR, sineAt(0), 6);
        assertThat(impatient.size()).isZero();
        assertThat(impatient.finalState().getTime()).isCloseTo(3.299, within(1e-11));
    }

    @OnEveryIntegrator
    void streamAndDetectorSeeWhatCollectStores(ODEIntegrator integrator) {
        Section section = Section.coordinate(0, 0.9999).skipping(5).stopAfter(5);
        Crossings stored = section.collect(integrator, OSCILLATOR, sineAt(0), 100);

        List<double[]> states = new ArrayList<>();
        Outcome outcome = section.stream(integrator, OSCILLATOR, sineAt(0), 100, (t, y) -> states.add(y));
        assertThat(outcome.count()).isEqualTo(5);
        assertThat(outcome.stopReason()).isEqualTo(StopReason.CROSSING_LIMIT);
        assertThat(states.stream().mapToDouble(y -> y[1]).toArray()).containsExactly(stored.component(1));

        List<Double> times = new ArrayList<>();
        integrator.addEventDetector(section.detector((t, y) -> times.add(t)));
        for (int run = 0; run < 2; run++) {
            times.clear();
            integrator.integrate(OSCILLATOR, sineAt(0), 100);
            assertThat(times.stream().mapToDouble(t -> t).toArray()).containsExactly(stored.times());
        }
    }

    @OnEveryIntegrator
    void returnMapIteratesBothWays(ODEIntegrator integrator) {
        Section section = Section.surface((t, y) -> 7 * y[0] - y[1] * y[1] * y[1])
                .crossing(INCREASING)
                .skipping(50);
        ODEState first =
                section.nextReturn(integrator, OSCILLATOR, at(0, 0, 1), 10).orElseThrow();
        ODEState point = first;
        for (int turns = 1; turns <= 3; turns++) {
            point = section.nextReturn(integrator, OSCILLATOR, point, 10).orElseThrow();
            assertThat(point.getTime() - first.getTime()).isCloseTo(turns * TURN, within(1e-2));
        }
        ODEState previous =
                section.nextReturn(integrator, OSCILLATOR, point, -10).orElseThrow();
        assertThat(point.getTime() - previous.getTime()).isCloseTo(TURN, within(1e-2));
        assertThat(section.nextReturn(integrator, OSCILLATOR, point, 6)).isEmpty();
    }
}
