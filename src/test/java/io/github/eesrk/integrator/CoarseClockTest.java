package io.github.eesrk.integrator;

import static io.github.eesrk.Equations.ode;
import static io.github.eesrk.integrator.Systems.CIRCLE;
import static io.github.eesrk.integrator.Systems.state;
import static io.github.eesrk.scheme.EesScheme.EES_6_11;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.events.Action;
import org.hipparchus.util.Binary64Field;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs at a Unix time, where the clock moves in ticks of 2.4e-7. */
@ParameterizedClass
@CsvSource({"false, 1", "false, -1", "true, 1"})
record CoarseClockTest(boolean field, int direction) {

    private static final double EPOCH = 1.7e9;

    @Test
    void aForcingCostsNoMoreThanNearTimeZero() {
        int[] evaluations = new int[2];
        for (int late = 0; late < 2; late++) {
            double epoch = late * EPOCH;
            ODEIntegrator integrator = toTolerance(0, 1e-11);
            ODEState end = integrator.integrate(forced(epoch), state(epoch, 1, 0), epoch + direction * 30);
            assertThat(end.getPrimaryState()[0]).isCloseTo(Math.cos(60), within(Math.ulp(EPOCH)));
            evaluations[late] = integrator.getEvaluations();
        }
        assertThat(evaluations[1]).isLessThan(evaluations[0]);
    }

    @Test
    void aRunFromRestEscapesFromStepsOfAFewTicks() {
        ODEIntegrator integrator = toTolerance(0, 1e-12);
        integrator.setMaxEvaluations(10_000);
        OrdinaryDifferentialEquation wave = ode(1, (t, y) -> new double[] {Math.sin(t - EPOCH)});
        ODEState end = integrator.integrate(wave, state(EPOCH, 0), EPOCH + direction * 10);
        assertThat(end.getPrimaryState()[0]).isCloseTo(1 - Math.cos(10), within(Math.ulp(EPOCH)));
    }

    @Test
    void whatTheTimeDoesNotDriveKeepsItsTolerance() {
        OrdinaryDifferentialEquation beside = ode(3, (t, y) -> new double[] {y[1], -y[0], Math.cos(t - EPOCH)});
        for (OrdinaryDifferentialEquation equations : List.of(CIRCLE, beside)) {
            double[] start = new double[equations.getDimension()];
            start[1] = 1;
            ODEState end = toTolerance(0, 1e-12).integrate(equations, state(EPOCH, start), EPOCH + direction * 30);
            assertThat(end.getPrimaryState()[0]).isCloseTo(Math.sin(direction * 30), within(1e-11));
        }
    }

    @Test
    void aHandlerStillFindsTheEquationsLastEvaluatedAtTheStepsEnd() {
        List<double[]> states = new ArrayList<>();
        OrdinaryDifferentialEquation spy = ode(2, (t, y) -> {
            states.add(y.clone());
            return forced(EPOCH).computeDerivatives(t, y);
        });
        ODEIntegrator integrator = toTolerance(0, 1e-11);
        integrator.addStepEndHandler((end, forward) -> {
            assertThat(states.get(states.size() - 1)).isEqualTo(end.getPrimaryState());
            return Action.CONTINUE;
        });
        integrator.integrate(spy, state(EPOCH, 1, 0), EPOCH + direction * 3);
    }

    /** Three probes each allow the estimate 8 ticks of the jump, and the harm is at most three times the estimate. */
    @Test
    void aJumpInTimeOrInTheStateIsCrossedToWithinTheClocksNoise() {
        OrdinaryDifferentialEquation inTime = ode(2, (t, y) -> new double[] {1, Math.abs(t - EPOCH) > 3 ? 300 : 0});
        OrdinaryDifferentialEquation inState = ode(2, (t, y) -> new double[] {1, Math.abs(y[0]) > 3 ? 300 : 0});
        for (OrdinaryDifferentialEquation equations : List.of(inTime, inState)) {
            ODEIntegrator integrator = toTolerance(0, 1e-12);
            ODEState end = integrator.integrate(equations, state(EPOCH, 0, 0), EPOCH + direction * 10);
            assertThat(end.getPrimaryState()[1]).isCloseTo(direction * 2100, within(300 * 72 * Math.ulp(EPOCH)));
            assertThat(integrator.getEvaluations()).isLessThan(5000);
        }
    }

    @Test
    void aSingularityStillStopsTheRun() {
        for (double tolerance : new double[] {1e-4, 1e-8, 1e-12}) {
            assertTooShort(toTolerance(0, tolerance), ode(2, (t, y) -> new double[] {Math.tan(t - EPOCH), 0}));
            assertTooShort(toTolerance(0, tolerance), ode(2, (t, y) ->
                    new double[] {y[1], -1 / (y[0] * Math.abs(y[0]))}));
        }
    }

    @Test
    void theUsersLeastStepStillBindsAtAJump() {
        assertTooShort(toTolerance(1e-3, 1e-10), ode(2, (t, y) ->
                new double[] {Math.abs(t - EPOCH) > 1.234 ? 300 : 0, 0}));
    }

    private void assertTooShort(ODEIntegrator integrator, OrdinaryDifferentialEquation equations) {
        integrator.setMaxEvaluations(100_000);
        assertThatThrownBy(() -> integrator.integrate(equations, state(EPOCH, 1, 0), EPOCH + direction * 2))
                .hasMessageContaining("minimal step size");
    }

    /** Its solution from (1, 0) is cos 2t. The force acts on the position only through the velocity. */
    private static OrdinaryDifferentialEquation forced(double epoch) {
        return ode(2, (t, y) -> new double[] {y[1], -3 * Math.cos(2 * (t - epoch)) - y[0]});
    }

    private ODEIntegrator toTolerance(double minStep, double tolerance) {
        return field
                ? new Binary64Integrator(new EesAdaptiveFieldIntegrator<>(
                        Binary64Field.getInstance(), EES_6_11, minStep, 100, tolerance, tolerance))
                : new EesAdaptiveIntegrator(EES_6_11, minStep, 100, tolerance, tolerance);
    }
}
