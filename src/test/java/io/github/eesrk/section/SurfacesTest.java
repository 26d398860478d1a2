package io.github.eesrk.section;

import static io.github.eesrk.section.Direction.DECREASING;
import static io.github.eesrk.section.Direction.INCREASING;
import static io.github.eesrk.section.Orbits.OSCILLATOR;
import static io.github.eesrk.section.Orbits.TURN;
import static io.github.eesrk.section.Orbits.at;
import static io.github.eesrk.section.Orbits.evenlySpaced;
import static io.github.eesrk.section.Orbits.quadrature;
import static io.github.eesrk.section.Orbits.sineAt;
import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.assertj.core.data.Offset;
import org.hipparchus.ode.ODEIntegrator;
import org.junit.jupiter.api.Test;

/** Each kind of surface, against times known in closed form. */
class SurfacesTest {

    /** The phase error of the least accurate integrator, of order 2 at h = 0.1, over a few turns. */
    private static final Offset<Double> PHASE = within(1e-2);

    @OnEveryIntegrator
    void coordinatePlane(ODEIntegrator integrator) {
        Crossings crossings = Section.coordinate(0, 0.5).collect(integrator, OSCILLATOR, sineAt(0), 10);
        assertThat(crossings.times())
                .containsExactly(new double[] {PI / 6, 5 * PI / 6, 13 * PI / 6, 17 * PI / 6}, PHASE);
        assertThat(crossings.component(0)).containsOnly(0.5);
        assertThat(crossings.state(1)[1]).isCloseTo(-Math.sqrt(0.75), within(1e-4));
        assertThat(crossings.direction(0)).isEqualTo(INCREASING);
        assertThat(crossings.direction(1)).isEqualTo(DECREASING);
        assertThat(crossings.stopReason()).isEqualTo(StopReason.FINAL_TIME);
    }

    @OnEveryIntegrator
    void directionIsInPhysicalTime(ODEIntegrator integrator) {
        Section rising = Section.coordinate(0, 0).crossing(INCREASING);
        Crossings backward = rising.collect(integrator, OSCILLATOR, sineAt(20), 1);
        assertThat(backward.times()).containsExactly(evenlySpaced(3 * TURN, -TURN, 3), PHASE);
        assertThat(backward.direction(0)).isEqualTo(INCREASING);
        assertThat(rising.crossing(DECREASING)
                        .collect(integrator, OSCILLATOR, sineAt(1), 20)
                        .times())
                .containsExactly(evenlySpaced(PI, TURN, 3), PHASE);
    }

    @OnEveryIntegrator
    void hyperplane(ODEIntegrator integrator) {
        // 3 sin t + 4 cos t = 5 sin(t + atan(4/3))
        double[] normal = {3, 4};
        Section section = Section.plane(normal, 2.5).crossing(INCREASING);
        normal[0] = 0;
        Crossings crossings = section.collect(integrator, OSCILLATOR, sineAt(0), 14);
        assertThat(crossings.times()).containsExactly(evenlySpaced(TURN + PI / 6 - Math.atan2(4, 3), TURN, 2), PHASE);
        assertThat(3 * crossings.state(1)[0] + 4 * crossings.state(1)[1]).isCloseTo(2.5, within(1e-14));
    }

    @OnEveryIntegrator
    void movingSurfaceWhoseFunctionSpoilsItsArgument(ODEIntegrator integrator) {
        Section section = Section.surface((t, y) -> {
            double g = y[0] - Math.cos(t);
            Arrays.fill(y, Double.NaN);
            return g;
        });
        Crossings crossings = section.collect(integrator, OSCILLATOR, sineAt(0), 10);
        assertThat(crossings.times()).containsExactly(evenlySpaced(PI / 4, PI, 3), PHASE);
        assertThat(crossings.state(2)[0]).isCloseTo(Math.cos(crossings.time(2)), within(1e-14));
    }

    @OnEveryIntegrator
    void angleHasNoHitHalfAPeriodAway(ODEIntegrator integrator) {
        Section section = Section.angle(0, 1, TURN);
        Crossings rotating = section.collect(integrator, quadrature(t -> -2), at(0, 0), 20);
        assertThat(rotating.times()).containsExactly(evenlySpaced((TURN - 1) / 2, PI, 6), within(1e-11));
        assertThat(rotating.state(1)[0]).isEqualTo(1 - 2 * TURN);
        assertThat(rotating.direction(0)).isEqualTo(DECREASING);
        assertThat(Section.angle(0, PI, TURN)
                        .collect(integrator, OSCILLATOR, sineAt(0), 20)
                        .size())
                .isZero();
    }

    @OnEveryIntegrator
    void angleThatTurnsManyTimesInAStep(ODEIntegrator integrator) {
        Crossings crossings = Section.angle(0, 0, 1).collect(integrator, quadrature(t -> 100), at(0, 0), 2.005);
        assertThat(crossings.times()).containsExactly(evenlySpaced(0.01, 0.01, 200), within(1e-12));
    }

    @OnEveryIntegrator
    void stroboscopicTimesAreExactAndIncludeTheEndButNotTheStart(ODEIntegrator integrator) {
        for (double period : new double[] {0.03125, 0.05, 0.1, 0.7, 2}) {
            Section section = Section.stroboscopic(period, 0);
            Crossings forward = section.collect(integrator, OSCILLATOR, sineAt(0), 10 * period);
            assertThat(forward.times()).containsExactly(Arrays.copyOfRange(evenlySpaced(0, period, 11), 1, 11));
            assertThat(forward.state(9)[0]).isCloseTo(Math.sin(10 * period), PHASE);
            Crossings backward = section.crossing(INCREASING).collect(integrator, OSCILLATOR, sineAt(10 * period), 0);
            assertThat(backward.times()).containsExactly(evenlySpaced(9 * period, -period, 10), within(1e-14));
        }
    }

    @Test
    void stroboscopicPhaseIsAnAbsoluteTime() {
        Crossings crossings = Section.stroboscopic(2, 100.5).collect(Orbits.accurate(), OSCILLATOR, sineAt(3), 9);
        assertThat(crossings.times()).containsExactly(4.5, 6.5, 8.5);
        assertThat(crossings.state(2)).containsExactly(sineAt(8.5).getPrimaryState(), within(1e-11));
    }

    @OnEveryIntegrator
    void statesStayOnTheSurfaceWhereTheClockIsCoarse(ODEIntegrator integrator) {
        // At t = 1e7 neighbouring doubles are 2e-9 apart.
        Crossings crossings = Section.surface((t, y) -> y[0] * y[0] * y[0] - y[1])
                .collect(integrator, OSCILLATOR, at(1e7, 0, 1), 1e7 + 20);
        assertThat(crossings.size()).isEqualTo(7);
        for (int i = 0; i < crossings.size(); i++) {
            double[] y = crossings.state(i);
            assertThat(y[0] * y[0] * y[0]).isCloseTo(y[1], within(1e-14));
        }
    }
}
