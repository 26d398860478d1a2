package io.github.eesrk.section;

import static io.github.eesrk.Equations.ode;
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

import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.scheme.EesScheme;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Scale;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a comparison of signs at step ends gets wrong. */
class HardCrossingsTest {

    private static final OrdinaryDifferentialEquation CLOCK = quadrature(t -> 1);

    @OnEveryIntegrator
    void findsBothCrossingsOfAGraze(ODEIntegrator integrator) {
        // Each pair is 0.028 apart.
        for (Section section : List.of(
                Section.coordinate(0, 0.9999),
                Section.plane(new double[] {2, 0}, 1.9998),
                Section.angle(0, 0.9999, 5),
                Section.surface((t, y) -> y[0] - 0.9999))) {
            for (int sense : new int[] {1, -1}) {
                Crossings crossings = section.collect(integrator, OSCILLATOR, sineAt(0), sense * 20 * TURN);
                assertThat(crossings.size()).isEqualTo(40);
                assertThat(crossings.time(1) - crossings.time(0))
                        .isCloseTo(sense * 2 * Math.acos(0.9999), within(2e-3));
            }
        }
    }

    @OnEveryIntegrator
    void startOnTheSurfaceIsNotAHit(ODEIntegrator integrator) {
        for (double x : new double[] {0, -1e-16, 1e-16, -5e-13}) {
            assertThat(Section.coordinate(0, 0)
                            .collect(integrator, OSCILLATOR, at(0, x, 1), 4)
                            .times())
                    .containsExactly(new double[] {PI}, within(1e-2));
        }
    }

    @OnEveryIntegrator
    void crossingJustAfterTheStartIsAHit(ODEIntegrator integrator) {
        assertThat(Section.coordinate(0, 0)
                        .collect(integrator, CLOCK, at(0, -1e-9), 1)
                        .times())
                .containsExactly(new double[] {1e-9}, within(1e-14));
    }

    @OnEveryIntegrator
    void returnInsideTheFirstStepIsAHit(ODEIntegrator integrator) {
        // x = t (0.01 - t)
        assertThat(Section.coordinate(0, 0)
                        .collect(integrator, quadrature(t -> 0.01 - 2 * t), at(0, 0), 1)
                        .times())
                .containsExactly(new double[] {0.01}, within(1e-11));
    }

    @OnEveryIntegrator
    void touchIsNotAHit(ODEIntegrator integrator) {
        // x = (t - c)², touching on a step end, inside a step and at the final time
        for (double c : new double[] {1, 1.03, 2}) {
            Crossings crossings =
                    Section.coordinate(0, 0).collect(integrator, quadrature(t -> 2 * (t - c)), at(0, c * c), 2);
            assertThat(crossings.times()).isEmpty();
            assertThat(crossings.stopReason()).isEqualTo(StopReason.FINAL_TIME);
        }
        assertThat(Section.surface((t, y) -> y[0] * y[0])
                        .collect(integrator, OSCILLATOR, sineAt(1), 20)
                        .times())
                .isEmpty();
        assertThat(Section.surface((t, y) -> Math.abs(y[0]))
                        .collect(integrator, OSCILLATOR, sineAt(1), 20)
                        .times())
                .isEmpty();
    }

    @OnEveryIntegrator
    void approachWithoutArrivalIsNotAHit(ODEIntegrator integrator) {
        assertThat(Section.surface((t, y) -> Math.exp(-t))
                        .collect(integrator, CLOCK, at(0, 0), 60)
                        .times())
                .isEmpty();
    }

    @OnEveryIntegrator
    void crossingWithNoSlopeIsOneHit(ODEIntegrator integrator) {
        for (double c : new double[] {1, 1.03}) {
            assertThat(Section.surface((t, y) -> Math.pow(y[0] - c, 3))
                            .collect(integrator, CLOCK, at(0, 0), 2)
                            .times())
                    .containsExactly(new double[] {c}, within(1e-11));
        }
    }

    @OnEveryIntegrator
    void crossingOnAStepEndOrTheFinalTimeIsOneHit(ODEIntegrator integrator) {
        for (double c : new double[] {Math.nextDown(1.0), 1, Math.nextUp(1.0), 2}) {
            Section section = Section.coordinate(0, c);
            Crossings crossings = section.collect(integrator, CLOCK, at(0, 0), 2);
            assertThat(crossings.times()).containsExactly(new double[] {c}, within(1e-13));
            assertThat(section.collect(integrator, CLOCK, crossings.finalState(), 3)
                            .times())
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void runStopsBeyondTheSurfaceWhereTheRootIsOnlyBracketed(int sense) {
        Crossings crossings = Section.surface((t, y) -> Math.cbrt(y[0] * y[0] - 2))
                .accuracy(1e-8)
                .stopAfter(1)
                .collect(new ClassicalRungeKuttaIntegrator(0.1), CLOCK, at(sense, sense), 2 * sense);
        assertThat(sense * crossings.finalState().getPrimaryState()[0]).isBetween(Math.sqrt(2), Math.sqrt(2) + 1e-7);
    }

    @OnEveryIntegrator
    void orbitInTheSurfaceSaysSo(ODEIntegrator integrator) {
        // y = (sin t, cos t, 0, 3 sin t): the last plane holds it only to rounding.
        OrdinaryDifferentialEquation flat = ode(4, (t, y) -> new double[] {y[1], -y[0], 0, 3 * y[1]});
        for (Section section : List.of(
                Section.coordinate(2, 0),
                Section.coordinate(2, 0).waitingAtMost(3),
                Section.angle(2, -2, 1),
                Section.surface((t, y) -> 0),
                Section.surface((t, y) -> y[3] / 3 - y[0]),
                Section.plane(new double[] {0.3, 0, 0, -0.1}, 0))) {
            Crossings crossings = section.collect(integrator, flat, at(0, 0, 1, 0, 0), 10);
            assertThat(crossings.times()).isEmpty();
            assertThat(crossings.stopReason()).isEqualTo(StopReason.IN_SURFACE);
        }
    }

    @OnEveryIntegrator
    void orbitMayLeaveTheSurfaceLate(ODEIntegrator integrator) {
        Crossings crossings =
                Section.surface((t, y) -> t < PI ? 0 : Math.sin(t)).collect(integrator, OSCILLATOR, sineAt(0), 10);
        assertThat(crossings.times()).containsExactly(new double[] {TURN, 3 * PI}, within(1e-11));
        assertThat(crossings.stopReason()).isEqualTo(StopReason.FINAL_TIME);
    }

    @OnEveryIntegrator
    void followsASurfaceThatIsFasterThanTheSteps(ODEIntegrator integrator) {
        // Adaptive steps grow without bound on this orbit, and a fixed step of 0.1 is exactly one period.
        Crossings crossings = Section.surface((t, y) -> Math.cos(10 * TURN * y[0]))
                .crossing(INCREASING)
                .collect(integrator, CLOCK, at(0, 0), 30);
        assertThat(crossings.times()).containsExactly(evenlySpaced(0.075, 0.1, 300), within(1e-10));
    }

    @Test
    void looksAtAnExtremumThatSeemsFarFromTheSurface() {
        // A spike 2e-4 wide, which at the step's ends has a five-hundredth of the height it needs.
        Crossings crossings = Section.surface((t, y) -> 1 / Math.hypot(y[0] - 1.04, 1e-5) - 1e4)
                .collect(new ClassicalRungeKuttaIntegrator(0.1), CLOCK, at(0, 0), 2);
        double halfWidth = Math.sqrt(1e-8 - 1e-10);
        assertThat(crossings.times()).containsExactly(new double[] {1.04 - halfWidth, 1.04 + halfWidth}, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-200, 1e-15, 1e15, 1e200})
    void unitsOfTheStateDoNotMatter(double unit) {
        ODEIntegrator integrator = new ClassicalRungeKuttaIntegrator(0.1);
        assertThat(Section.coordinate(0, 0.9999 * unit)
                        .collect(integrator, OSCILLATOR, at(0, 0, unit), 3 * TURN)
                        .size())
                .isEqualTo(6);
        assertThat(Section.surface((t, y) -> unit * y[0])
                        .collect(integrator, OSCILLATOR, sineAt(0), 10)
                        .times())
                .containsExactly(evenlySpaced(PI, PI, 3), within(1e-4));
    }

    @Test
    void unitsOfTimeDoNotMatter() {
        OrdinaryDifferentialEquation fast = ode(2, (t, y) -> new double[] {1e15 * y[1], -1e15 * y[0]});
        Crossings crossings =
                Section.coordinate(0, 0.9999).collect(new ClassicalRungeKuttaIntegrator(1e-16), fast, sineAt(0), 1e-14);
        assertThat(crossings.size()).isEqualTo(4);
        assertThat(crossings.time(0)).isCloseTo(1e-15 * Math.asin(0.9999), within(1e-18));
    }

    @Test
    void aFastRotorIsNotTakenForARunaway() {
        for (DoubleUnaryOperator rate :
                List.<DoubleUnaryOperator>of(t -> 3000 + 300 * Math.cos(TURN * t), t -> 4000 * t)) {
            Outcome outcome = Section.angle(0, 0.5, 1).stream(
                    new ClassicalRungeKuttaIntegrator(0.4), quadrature(rate), at(0, 0), 2, (t, y) -> {});
            assertThat(outcome.count())
                    .isEqualTo(Math.round(outcome.finalState().getPrimaryState()[0]))
                    .isGreaterThan(5000);
        }
    }

    @Test
    void aSurfaceThatTheOrbitKeepsAwayFromRefinesOnlyTheFirstStep() {
        ODEIntegrator integrator = new EesIntegrator(EesScheme.EES_8_17, 0.25);
        integrator.integrate(OSCILLATOR, sineAt(0), 20);
        int bare = integrator.getEvaluations();
        for (Section section : List.of(
                Section.coordinate(0, 2),
                Section.plane(new double[] {1, 1}, -3),
                Section.stroboscopic(100, 50),
                Section.surface((t, y) -> y[0] * y[1] - 3))) {
            section.collect(integrator, OSCILLATOR, sineAt(0), 20);
            assertThat(integrator.getEvaluations()).isEqualTo(bare + 19);
        }
    }

    @Test
    void dyingOscillationKeepsItsCrossings() {
        // x = exp(-t) sin t, which falls to 1e-43
        OrdinaryDifferentialEquation damped = ode(2, (t, y) -> new double[] {y[1], -2 * y[0] - 2 * y[1]});
        Crossings crossings =
                Section.coordinate(0, 0).collect(new ClassicalRungeKuttaIntegrator(0.02), damped, at(0, 0, 1), 100);
        assertThat(crossings.times()).containsExactly(evenlySpaced(PI, PI, 31), within(1e-5));
    }

    @Test
    void coarserAccuracyMakesAShallowDipATouch() {
        Section section = Section.coordinate(0, 1 - 1e-8);
        assertThat(section.collect(Orbits.accurate(), OSCILLATOR, sineAt(0), 3).size())
                .isEqualTo(2);
        assertThat(section.accuracy(1e-6)
                        .collect(Orbits.accurate(), OSCILLATOR, sineAt(0), 3)
                        .size())
                .isZero();
    }

    @Property(tries = 300, seed = "20261221")
    void findsEveryRootOfAQuinticWhateverTheStep(
            @ForAll @DoubleRange(min = 0.01, max = 4) @Scale(4) double step,
            @ForAll @DoubleRange(min = 0.1, max = 1) @Scale(4) double first,
            @ForAll @IntRange(min = 1, max = 60) int hundredths,
            @ForAll boolean forward) {
        double gap = hundredths / 100.0;
        double[] roots = {first, first + gap, first + 1.5 * gap, first + 1.5 * gap + 0.3, first + 3 * gap + 0.3};
        double sense = forward ? 1 : -1;
        Crossings crossings = Section.surface((t, y) ->
                        DoubleStream.of(roots).reduce(1, (product, root) -> product * (sense * y[0] - root)))
                .collect(new ClassicalRungeKuttaIntegrator(step), CLOCK, at(0, 0), sense * 4);
        assertThat(crossings.times())
                .containsExactly(
                        DoubleStream.of(roots).map(root -> sense * root).toArray(), within(1e-10));
    }
}
