package io.github.eesrk.model;

import static io.github.eesrk.model.Expression.constant;
import static io.github.eesrk.model.HybridModels.BALL;
import static io.github.eesrk.model.HybridModels.CLOCK;
import static io.github.eesrk.model.HybridModels.DOSED;
import static io.github.eesrk.model.HybridModels.FALL;
import static io.github.eesrk.model.HybridModels.all;
import static io.github.eesrk.model.HybridModels.integrators;
import static io.github.eesrk.model.HybridModels.run;
import static io.github.eesrk.section.Direction.BOTH;
import static io.github.eesrk.section.Direction.DECREASING;
import static io.github.eesrk.section.Direction.INCREASING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.util.Binary64Field;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelEventsTest {

    private static final Model.Equations COUNT = (t, y, p) -> all(y[0], y[1].add(1));

    /** Dropped from 1 under an acceleration of 2, it lands at t = 1, 2, 2.5 and 2.75. */
    @ParameterizedTest
    @CsvSource({"1, 0, 0.03", "1, 0, 2.8", "1e-9, 0, 0.03", "1e7, 0, 0.7", "1, 100, 0.03"})
    void aBallBouncesInAnyUnitAndAtAnyStep(double unit, double floor, double step) {
        CompiledODE ball = BALL.with(2 / (unit * unit), 0.5, floor, 1);
        for (ODEIntegrator integrator : integrators(step * unit)) {
            double[] end = run(integrator, ball, 0, ball.start(), 2.8 * unit).getPrimaryState();
            assertThat(new double[] {end[0] - floor, end[1] * unit})
                    .as(integrator.getName())
                    .containsExactly(new double[] {0.00375, 0.025}, within(1e-10));
        }
    }

    /** It comes to rest at t = (1 + e) / (1 - e). */
    @ParameterizedTest
    @CsvSource({"0.5, 0, 3", "0.5, 1, 3", "0.9, 0, 19", "0, 0, 1", "0, 1, 1", "1e-6, 0, 1.000002"})
    void aBallThatComesToRestNeverFallsThroughItsFloor(double restitution, double floor, double rest) {
        CompiledODE ball = BALL.with(2, restitution, floor, 1);
        for (ODEIntegrator integrator : integrators(0.1)) {
            assertThatThrownBy(() -> run(integrator, ball, 0, ball.start(), 30))
                    .hasMessageStartingWith("events pile up at time ")
                    .satisfies(e -> assertThat(Double.parseDouble(e.getMessage().split("time |;")[1]))
                            .isCloseTo(rest, within(1e-4)));
        }
    }

    @Test
    void aCeilingIsMetThoughOneStepSpansTheWholeFlight() {
        CompiledODE thrown =
                FALL.withStop((t, y, p) -> y[0].subtract(0.99), INCREASING).with(2, 0, 0, 0);
        for (ODEIntegrator integrator : integrators(5)) {
            assertThat(run(integrator, thrown, 0, new double[] {0, 2}, 5).getTime())
                    .isCloseTo(0.9, within(1e-13));
        }
    }

    @ParameterizedTest
    @CsvSource({"0", "1e6"})
    void eachCrossingCountsOnceHoweverTheRunIsSplit(double offset) {
        CompiledODE ode = CLOCK.withEvent(
                        (t, y, p) -> y[0].subtract(offset).multiply(Math.PI).sin(), BOTH, COUNT)
                .withEvent((t, y, p) -> t.subtract(2), INCREASING, (t, y, p) -> all(y[0], y[1].add(100)))
                .with();
        for (ODEIntegrator integrator : integrators(0.25)) {
            double[] y = {offset + 0.3, 0};
            for (int t = 0; t < 5; t++) {
                y = run(integrator, ode, t, y, t + 1).getPrimaryState();
            }
            assertThat(y[1]).as(integrator.getName()).isEqualTo(105);
        }
    }

    @Test
    void aCrossingThatGoesOnFarMoreSlowlyCountsOnce() {
        CompiledODE ode = Model.of(2, 0, (t, y, p) -> all(y[1], constant(0)))
                .withEvent((t, y, p) -> y[0].subtract(1), INCREASING, (t, y, p) -> all(y[0], y[1].multiply(1e-5)))
                .with();
        assertThat(run(ode, new double[] {0.123, 1}, 2)[1]).isEqualTo(1e-5);
    }

    /** There the times, and so the values that the solver multiplies, come as near to zero as a double can. */
    @ParameterizedTest
    @CsvSource({"-0.25, 0.25", "0.25, -0.25"})
    void eventsAtTheTimeZeroAreFound(double from, double to) {
        CompiledODE ode = CLOCK.withEvent((t, y, p) -> t.multiply(2 * Math.PI).sin(), INCREASING, COUNT)
                .withEvent((t, y, p) -> y[0], INCREASING, COUNT)
                .withDoses(p -> all(constant(0)), COUNT)
                .with();
        for (ODEIntegrator integrator : integrators(0.03)) {
            assertThat(run(integrator, ode, from, new double[] {from, 0}, to).getPrimaryState())
                    .containsExactly(new double[] {to, 3}, within(1e-14));
        }
    }

    @Test
    void aDirectionFollowsTheTimeInABackwardRun() {
        CompiledODE ode = CLOCK.withStop((t, y, p) -> y[0].square().subtract(1), DECREASING)
                .with();
        for (ODEIntegrator integrator : integrators(0.3)) {
            assertThat(run(integrator, ode, 2, new double[] {2, 0}, -5).getTime())
                    .isCloseTo(-1, within(1e-13));
        }
    }

    @Test
    void leavingZeroAtTheStartIsNoEvent() {
        CompiledODE ode = FALL.withStop((t, y, p) -> y[0], BOTH).with(2, 0, 0, 0);
        for (ODEIntegrator integrator : integrators(0.3)) {
            assertThat(run(integrator, ode, 0, new double[] {0, 0}, 5).getTime())
                    .isEqualTo(5);
            assertThat(run(integrator, ode, 0, new double[] {0, 2}, 5).getTime())
                    .isCloseTo(2, within(1e-13));
        }
    }

    @Test
    void aDoseIsGivenOnceHoweverTheRunIsSplit() {
        CompiledODE ode = DOSED.with(0.5, 3, 0.7);
        double expected = 3 * (Math.exp(-1.5) + Math.exp(-1.15) + Math.exp(-0.5));
        for (ODEIntegrator integrator : integrators(0.01)) {
            assertThat(run(integrator, ode, 0, ode.start(), 3).getPrimaryState()[0])
                    .isCloseTo(expected, within(1e-9));
            double[] y = ode.start();
            for (int t = 0; t < 3; t++) {
                y = run(integrator, ode, t, y, t + 1).getPrimaryState();
            }
            assertThat(y[0]).as(integrator.getName()).isCloseTo(expected, within(1e-9));
        }
    }

    @Test
    void aStopThatADoseSetsOffSeesTheDose() {
        CompiledODE ode =
                DOSED.withStop((t, y, p) -> y[0].subtract(4), INCREASING).with(0, 3, 0.7);
        for (ODEIntegrator integrator : integrators(0.25)) {
            ODEStateAndDerivative end = run(integrator, ode, 0, ode.start(), 3);
            assertThat(end.getTime()).isCloseTo(0.7, within(1e-14));
            assertThat(end.getPrimaryState()).containsExactly(6);
        }
    }

    @Test
    void eventsThatSetEachOtherOffWithoutEndAreRefused() {
        CompiledODE ode = CLOCK.withEvent(
                        (t, y, p) -> y[0].subtract(1), INCREASING, (t, y, p) -> all(constant(-1), y[1]))
                .withEvent((t, y, p) -> y[0], DECREASING, (t, y, p) -> all(constant(2), y[1]))
                .with();
        assertThatThrownBy(() -> run(ode, new double[] {0.5, 0}, 1)).hasMessageStartingWith("events pile up");
    }

    @Test
    void nothingDropsTheEventsInSilence() {
        CompiledODE ball = BALL.with(2, 0.5, 0, 1);
        ODEIntegrator foreign = new DormandPrince853Integrator(0, 1, 1e-9, 1e-9);
        assertThatThrownBy(() -> foreign.integrate(ball, new ODEState(0, ball.start()), 2))
                .hasMessageContaining("ode.events()");
        assertThatThrownBy(ball::batch).hasMessageContaining("events, which SIMD lanes would drop");
        assertThatThrownBy(BALL::batch).hasMessageContaining("events, which SIMD lanes would drop");
        assertThatThrownBy(() -> ball.overField(Binary64Field.getInstance())).hasMessageContaining("over a Field");
        assertThatThrownBy(() -> Model.of(2, 4, BALL::evaluate)).hasMessageContaining("another model");
        CompiledODE plain = BALL.withoutEvents().with(2, 0.5, 0, 1);
        assertThat(foreign.integrate(plain, new ODEState(0, plain.start()), 2).getPrimaryState()[0])
                .isCloseTo(-3, within(1e-9));
    }

    @Test
    void badDefinitionsAreNamed() {
        assertThatThrownBy(() -> CLOCK.withStart(p -> all(constant(1)))).hasMessageContaining("start has length 1");
        assertThatThrownBy(() -> CLOCK.withEvent((t, y, p) -> t, BOTH, (t, y, p) -> all(t)))
                .hasMessageContaining("state after the event has length 1");
        assertThatThrownBy(() -> CLOCK.with().start()).hasMessageContaining("Model.withStart");
        Model lost = CLOCK.withDoses(p -> all(constant(Double.NaN)), COUNT);
        assertThatThrownBy(() -> run(lost.with(), new double[2], 1)).hasMessageContaining("time of dose 0");
        Model broken = CLOCK.withDoses(p -> all(constant(0.5)), (t, y, p) -> all(y[0].divide(y[1]), y[1]));
        assertThatThrownBy(() -> run(broken.with(), new double[2], 1))
                .hasMessageContaining("an event makes component 0 Infinity at time 0.");
    }
}
