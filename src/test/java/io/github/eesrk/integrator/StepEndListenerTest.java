package io.github.eesrk.integrator;

import static io.github.eesrk.Equations.ode;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.problems.Kepler;
import io.github.eesrk.scheme.EesScheme;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class StepEndListenerTest {

    private static final OrdinaryDifferentialEquation FALL = ode(2, (t, y) -> new double[] {y[1], -1});
    private static final ODEState DROPPED = new ODEState(0, new double[] {1, 0});

    static Stream<ODEIntegrator> integrators() {
        return Stream.of(
                new EesIntegrator(EesScheme.EES_2_7, 0.1),
                new EesAdaptiveIntegrator(EesScheme.EES_6_11, 0, 0.3, 1e-9, 1e-9),
                new ClassicalRungeKuttaIntegrator(0.1));
    }

    @ParameterizedTest
    @MethodSource("integrators")
    void itSeesNoStateThatAnEventCutOff(ODEIntegrator integrator) {
        integrator.addEventDetector(Detector.level(0, 0)
                .resetting(state -> new ODEState(
                        state.getTime(),
                        new double[] {state.getPrimaryState()[0], Math.abs(state.getPrimaryState()[1])})));
        InvariantMonitor energy = new InvariantMonitor((t, y) -> y[1] * y[1] / 2 + Math.abs(y[0]));
        integrator.addStepEndHandler(energy);
        integrator.integrate(FALL, DROPPED, 20);

        assertThat(energy.initialValue()).isEqualTo(1);
        assertThat(energy.steps()).isGreaterThan(60);
        assertThat(energy.largestError()).isLessThan(1e-10);
    }

    @Test
    void itHearsOfAnEventsStateAndThenOfTheReset() {
        var integrator = new EesIntegrator(EesScheme.EES_2_7, 1);
        integrator.addEventDetector(Detector.at(1.5).resetting(state -> new ODEState(1.5, new double[] {7, 0})));
        List<String> heard = new ArrayList<>();
        integrator.addStepEndHandler(new StepEndListener() {
            @Override
            public void stepEnded(double t, double[] y) {
                heard.add("end " + (float) t + " " + (float) y[0]);
            }

            @Override
            public void stateReset(double t, double[] y) {
                heard.add("reset " + (float) t + " " + (float) y[0]);
            }
        });
        integrator.integrate(FALL, DROPPED, 2.5);

        assertThat(heard).containsExactly("end 1.0 0.5", "end 1.5 -0.125", "reset 1.5 7.0", "end 2.5 6.5");
    }

    @Test
    void itCostsNoEvaluationAndChangesNoBit() {
        Kepler kepler = new Kepler(0.5);
        var integrator = new EesIntegrator(EesScheme.EES_6_11, 0.1);
        double[] alone = integrator.integrate(kepler, kepler.initialState(), 10).getPrimaryState();
        int evaluations = integrator.getEvaluations();
        integrator.addStepEndHandler((StepEndListener) (t, y) -> {});

        assertThat(integrator.integrate(kepler, kepler.initialState(), 10).getPrimaryState())
                .containsExactly(alone);
        assertThat(integrator.getEvaluations()).isEqualTo(evaluations);
    }

    @Test
    void aMonitorGoesOnOverCallsThatContinueEachOther() {
        var integrator = new EesIntegrator(EesScheme.EES_2_7, 1);
        InvariantMonitor speed = new InvariantMonitor((t, y) -> y[1]);
        integrator.addStepEndHandler(speed);
        integrator.integrate(FALL, integrator.integrate(FALL, DROPPED, 2), 4);

        assertThat(speed.steps()).isEqualTo(4);
        assertThat(speed.meanError()).isCloseTo(2.5, within(1e-14));
        assertThat(speed.largestError()).isCloseTo(4, within(1e-14));

        integrator.integrate(FALL, DROPPED, 1);
        assertThat(speed.steps()).isEqualTo(1);
        assertThat(speed.largestError()).isCloseTo(1, within(1e-14));
    }
}
