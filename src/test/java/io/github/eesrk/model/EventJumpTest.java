package io.github.eesrk.model;

import static io.github.eesrk.model.Expression.constant;
import static io.github.eesrk.model.HybridModels.BALL;
import static io.github.eesrk.model.HybridModels.CLOCK;
import static io.github.eesrk.model.HybridModels.DOSED;
import static io.github.eesrk.model.HybridModels.FALL;
import static io.github.eesrk.model.HybridModels.all;
import static io.github.eesrk.model.HybridModels.integrators;
import static io.github.eesrk.model.HybridModels.run;
import static io.github.eesrk.section.Direction.DECREASING;
import static io.github.eesrk.section.Direction.INCREASING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.stepping.internal.CarriedEvent;
import io.github.eesrk.stepping.internal.Jump;
import java.util.Arrays;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EventJumpTest {

    /** After one bounce at T = √(2h/g), with u = t - T, the velocity is g (e T - u) and the height g u (e T - u/2). */
    @Test
    void tangentsCrossABounce() {
        double[][] expected = {{0, -0.75}, {1, 2}, {1, 0}, {0.25, 1.5}};
        for (int k = 0; k < 4; k++) {
            assertThat(sensitivity(BALL, k, 1.5, 2, 0.5, 0, 1)).containsExactly(expected[k], within(1e-11));
        }
    }

    @Test
    void tangentsFollowTheTimeOfADose() {
        double[] byTime = sensitivity(DOSED, 2, 3, 0.5, 3, 0.7);
        assertThat(byTime[0]).isCloseTo(1.5 * Math.exp(-1.15), within(1e-10));
        double[] byAmount = sensitivity(DOSED, 1, 3, 0.5, 3, 0.7);
        assertThat(byAmount[0]).isCloseTo(Math.exp(-1.5) + Math.exp(-1.15) + Math.exp(-0.5), within(1e-10));
    }

    /** The matrix is [[-e, 0], [-(1 + e) g / v, -e]] at the velocity v = -2. */
    @Test
    void aGradientIsPulledBackByTheTransposedSaltationMatrix() {
        double[] gradient = {1, 10};
        double[] byParameters = new double[4];
        jumpOf(BALL.with(2, 0.5, 0, 1), 0, -2).pullBack(1, new double[] {0, -2}, gradient, 0, byParameters);
        assertThat(gradient).containsExactly(new double[] {14.5, -5}, within(1e-10));
        assertThat(byParameters).containsExactly(new double[] {0, 20, -13.5, 0}, within(1e-10));
    }

    /** A rise by dx delays the landing by dx/2, and adds -dx to its velocity. */
    @Test
    void aStopMovesWithTheState() {
        Model landing = FALL.withStop((t, y, p) -> y[0].subtract(p[2]), DECREASING);
        double[] gradient = {0, 1};
        double[] byParameters = new double[4];
        jumpOf(landing.with(2, 0.5, 0, 1), 0, -2).pullBack(1, new double[] {0, -2}, gradient, 10, byParameters);
        assertThat(gradient).containsExactly(new double[] {4, 1}, within(1e-10));
        assertThat(byParameters).containsExactly(new double[] {0, 0, -4, 0}, within(1e-10));
    }

    /** At T = 1 - x0 the second event sets x to 3 T, so x(2) = 2 + 2 T. */
    @Test
    void anEventThatIsSetOffMovesWithItsCause() {
        Model model = CLOCK.withEvent((t, y, p) -> y[0].subtract(1), INCREASING, (t, y, p) -> all(y[0], constant(1)))
                .withEvent((t, y, p) -> y[1].subtract(0.5), INCREASING, (t, y, p) -> all(t.multiply(3), y[1]));
        assertThat(run(model.tangent(1).with(), new double[] {0.25, 0, 1, 0}, 2))
                .containsExactly(new double[] {3.5, 1, -2, 0}, within(1e-11));
    }

    /** The speed is 1 below x = 1 and 3 above, so x(2) = 1 + 3 (1 + x0). */
    @Test
    void equationsThatSwitchAtTheEventAreReadOnBothSides() {
        Model model = Model.of(
                        1, 0, (t, y, p) -> all(y[0].greaterThan(1).multiply(2).add(1)))
                .withEvent((t, y, p) -> y[0].subtract(1), INCREASING, (t, y, p) -> y);
        assertThat(run(model.tangent(1).with(), new double[] {0.123, 1}, 2)[1]).isCloseTo(3, within(1e-11));
    }

    @Test
    void simultaneousEventsHaveADerivativeOnlyIfTheyStayTogether() {
        Model first = Model.of(2, 0, (t, y, p) -> all(constant(1), constant(1)))
                .withEvent((t, y, p) -> y[0].subtract(1), INCREASING, (t, y, p) -> all(constant(0), y[1]));
        Model.Equations second = (t, y, p) -> all(y[0], constant(0));
        Model together = first.withEvent((t, y, p) -> y[0].multiply(2).subtract(2), INCREASING, second);
        assertThat(run(together.tangent(1).with(), new double[] {0.25, 0.25, 1, 0}, 1))
                .containsExactly(new double[] {0.25, 0.25, 1, 1}, within(1e-11));
        Model apart = first.withEvent((t, y, p) -> y[1].subtract(1), INCREASING, second);
        assertThatThrownBy(() -> run(apart.tangent(1).with(), new double[] {0.25, 0.25, 1, 0}, 1))
                .hasMessageStartingWith("simultaneous events have no derivative at time 0.7");
    }

    /** A throw whose top is at the height 1, or barely above a ceiling there. */
    @ParameterizedTest
    @CsvSource({"1, 1", "1e-9, 1e6", "1e7, 1e-9"})
    void aGrazingEventIsRefusedInAnyUnits(double second, double metre) {
        Model model =
                FALL.withEvent((t, y, p) -> y[0].subtract(p[2]), INCREASING, (t, y, p) -> all(y[0], y[1].negate()));
        double gravity = 2 * metre / (second * second);
        double[] start = {-metre, 2 * metre / second, 1, 0};
        for (ODEIntegrator integrator : integrators(0.07 * second)) {
            CompiledODE grazing = model.tangent(1).with(gravity, 0, -1e-13 * metre, 0);
            assertThatThrownBy(() -> run(integrator, grazing, 0, start, 2 * second))
                    .hasMessageStartingWith("event 0 grazes at time ");
            CompiledODE near = model.tangent(1).with(gravity, 0, -1e-6 * metre, 0);
            // The impact comes at the speed 2e-3, and so the matrix has the entry 2 g / v.
            assertThat(run(integrator, near, 0, start, 2 * second).getPrimaryState()[3] * second)
                    .isCloseTo(-2000, within(1e-3));
        }
    }

    @Test
    void aConditionThatJumpsHasNoDerivative() {
        Model model = CLOCK.withEvent((t, y, p) -> y[0].add(y[0].floor()).subtract(1.5), INCREASING, (t, y, p) -> y);
        assertThatThrownBy(() -> run(model.tangent(1).with(), new double[] {0.25, 0, 1, 0}, 1))
                .hasMessageStartingWith("the condition of event 0 jumps over zero at time 0.7");
        assertThatThrownBy(() -> model.tangent(1).tangent(1)).hasMessageContaining("tangent equations with events");
    }

    @Test
    void anIntegralGoesOnThroughEvents() {
        CompiledODE ode =
                Augmentation.of(BALL, new int[0], 1, (t, y, p) -> all(y[0])).with(2, 0.5, 0, 1);
        assertThat(run(ode, ode.start(), 2.5)[2]).isCloseTo(2.0 / 3 + 1.0 / 6 + 1.0 / 48, within(1e-12));
    }

    /** The derivative of the final state by one parameter. */
    private static double[] sensitivity(Model model, int parameter, double until, double... p) {
        Model augmented = Augmentation.of(model, new int[] {parameter}, 0, (t, y, q) -> all());
        CompiledODE ode = augmented.with(p);
        int n = ode.getDimension();
        double[] start = Arrays.copyOf(ode.start(), 2 * n);
        for (int i = 0; i < n; i++) {
            double[] unit = new double[n];
            unit[i] = 1;
            double[] row = new double[p.length];
            ode.addStartProduct(unit, row);
            start[n + i] = row[parameter];
        }
        return Arrays.copyOfRange(run(augmented.tangent(1).with(p), start, until), n, 2 * n - 1);
    }

    /** The jump of the only event, met at the time 1 after a start at 0. */
    private static Jump jumpOf(CompiledODE ode, double... y) {
        CarriedEvent event = ode.carriedEvents().get(0);
        event.init(new ODEStateAndDerivative(0, ode.start(), ode.computeDerivatives(0, ode.start())), 2);
        event.getHandler().eventOccurred(new ODEStateAndDerivative(1, y, ode.computeDerivatives(1, y)), event, false);
        return event.lastJump();
    }
}
