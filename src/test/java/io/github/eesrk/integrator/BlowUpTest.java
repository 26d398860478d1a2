package io.github.eesrk.integrator;

import static io.github.eesrk.Equations.ode;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.scheme.EesScheme;
import java.util.List;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** u' = e^u from 0 is u = -ln(1 - t). It reaches 60 at t = 1 - e^-60, which no double tells from 1. */
class BlowUpTest {

    private static final OrdinaryDifferentialEquation SPIKE = ode(1, (t, y) -> new double[] {Math.exp(y[0])});
    private static final ODEState REST = new ODEState(0, new double[1]);

    static List<EesScheme> schemes() {
        return List.of(EesScheme.EES_2_7, EesScheme.EES_4_9, EesScheme.EES_6_11, EesScheme.EES_8_17);
    }

    @ParameterizedTest
    @MethodSource("schemes")
    void fixedStepsFireToWithinAStep(EesScheme scheme) {
        for (double step : new double[] {1e-3, 7e-4}) {
            assertFiresTwice(new EesIntegrator(scheme, step), 1, 2 * step);
            assertFiresTwice(new EesIntegrator(scheme, step), -1, 2 * step);
        }
    }

    @ParameterizedTest
    @MethodSource("schemes")
    void adaptiveStepsFireToTheirTolerance(EesScheme scheme) {
        assertFiresTwice(new EesAdaptiveIntegrator(scheme, 0, 1, 1e-8, 1e-8), 1, 1e-5);
        assertFiresTwice(new EesAdaptiveIntegrator(scheme, 0, 1, 1e-8, 1e-8), -1, 1e-5);
    }

    private static void assertFiresTwice(ODEIntegrator integrator, int direction, double error) {
        Detector spike = Detector.level(0, 60).resetting(state -> new ODEState(state.getTime(), new double[1]));
        integrator.addEventDetector(spike);
        List<ODEStateInterpolator> steps = Subject.recordSteps(integrator);
        ODEState end = integrator.integrate(
                ode(1, (t, y) -> new double[] {direction * Math.exp(y[0])}), REST, direction * 2.5);

        // The reset takes g back across zero, which is an event too.
        double[] spikes = spike.events().stream()
                .filter(event -> event.increasing() == direction > 0)
                .mapToDouble(Detector.Event::time)
                .toArray();
        assertThat(spikes).containsExactly(new double[] {direction, 2 * direction}, within(error));
        assertThat(end.getPrimaryState()[0]).isCloseTo(Math.log(2), within(2 * error));
        for (int n = 1; n < steps.size(); n++) {
            assertThat(steps.get(n).getPreviousState().getTime())
                    .isEqualTo(steps.get(n - 1).getCurrentState().getTime());
        }
    }

    @Test
    void aStopEndsTheRunNearItsLevel() {
        ODEIntegrator integrator = new EesAdaptiveIntegrator(EesScheme.EES_6_11, 0, 1, 1e-10, 1e-10);
        integrator.addEventDetector(Detector.level(0, 60).then(Action.STOP));
        ODEState end = integrator.integrate(SPIKE, REST, 2);
        assertThat(end.getTime()).isCloseTo(1, within(1e-9));
        assertThat(end.getPrimaryState()[0]).isCloseTo(60, within(Math.log(1.25)));
    }

    @Test
    void aBlowUpThatNoEventEndsFailsAsItDoesWithoutDetectors() {
        for (Detector detector : List.of(Detector.level(0, -1), Detector.level(0, 60))) {
            ODEIntegrator integrator = new EesIntegrator(EesScheme.EES_4_9, 1e-3);
            String message =
                    catchThrowable(() -> integrator.integrate(SPIKE, REST, 2)).getMessage();
            integrator.addEventDetector(detector);
            assertThatThrownBy(() -> integrator.integrate(SPIKE, REST, 2)).hasMessage(message);
        }
    }

    @Test
    void aRecordedRunRefusesOnlyABlowUpThatAnEventCatches() {
        EesIntegrator integrator = new EesIntegrator(EesScheme.EES_4_9, 1e-3);
        String message =
                catchThrowable(() -> integrator.integrate(SPIKE, REST, 2)).getMessage();
        integrator.recordSteps();
        integrator.addEventDetector(Detector.level(0, -1).then(Action.STOP));
        assertThatThrownBy(() -> integrator.integrate(SPIKE, REST, 2)).hasMessage(message);

        integrator.recordSteps();
        integrator.addEventDetector(Detector.level(0, 60).then(Action.STOP));
        assertThatThrownBy(() -> integrator.integrate(SPIKE, REST, 2))
                .hasMessageContainingAll("an event catches a blow-up at time", "cannot be recorded");
    }

    @Test
    void aMinimumStepStaysBinding() {
        ODEIntegrator integrator = new EesAdaptiveIntegrator(EesScheme.EES_6_11, 1e-6, 1, 1e-10, 1e-10);
        integrator.addEventDetector(Detector.level(0, 60).then(Action.STOP));
        assertThatThrownBy(() -> integrator.integrate(SPIKE, REST, 2))
                .isInstanceOf(MathRuntimeException.class)
                .hasMessageContaining("minimal step");
    }
}
