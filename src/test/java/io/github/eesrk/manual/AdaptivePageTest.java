package io.github.eesrk.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.integrator.ControlMode;
import io.github.eesrk.integrator.EesAdaptiveIntegrator;
import io.github.eesrk.integrator.StepFunction;
import io.github.eesrk.problems.Kepler;
import io.github.eesrk.scheme.EesScheme;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.sampling.StepNormalizer;
import org.junit.jupiter.api.Test;

class AdaptivePageTest {

    @Test
    void anEccentricOrbitCloses() {
        Kepler orbit = new Kepler(0.9);
        EesAdaptiveIntegrator integrator = new EesAdaptiveIntegrator(EesScheme.EES_6_11, 1e-9, 10, 1e-9, 1e-9);
        ODEState end = integrator.integrate(orbit, orbit.initialState(), 300 * 2 * Math.PI);

        StepFunction step = (t, y) -> 0.07 * Math.pow(y[0] * y[0] + y[1] * y[1], 0.75);
        EesAdaptiveIntegrator following = EesAdaptiveIntegrator.following(EesScheme.EES_6_11, step);

        // The orbit starts on the x axis, and crosses it at a speed of 4.4.
        assertThat(end.getPrimaryState()[1]).isCloseTo(0, within(2e-5));
        assertThat(integrator.getRescalings()).isLessThan(10);
        assertThat(following.integrate(orbit, orbit.initialState(), end.getTime())
                        .getPrimaryState()[1])
                .isCloseTo(0, within(2e-5));
    }

    @Test
    void aStepHandlerGivesOutputWithoutChangingTheSteps() {
        Kepler orbit = new Kepler(0.9);
        EesAdaptiveIntegrator integrator = new EesAdaptiveIntegrator(EesScheme.EES_6_11, 1e-9, 10, 1e-9, 1e-9);
        integrator.setControlMode(ControlMode.REVERSIBLE);
        ODEState alone = integrator.integrate(orbit, orbit.initialState(), 100 * 2 * Math.PI);

        List<ODEState> output = new ArrayList<>();
        integrator.addStepHandler(new StepNormalizer(2 * Math.PI, (state, isLast) -> output.add(state)));
        integrator.integrate(orbit, orbit.initialState(), 100 * 2 * Math.PI);

        assertThat(output).hasSizeBetween(100, 101).allSatisfy(state -> {
            assertThat(orbit.energy(state.getPrimaryState())).isCloseTo(-0.5, within(1e-8));
        });
        assertThat(output.get(output.size() - 1).getPrimaryState()[0])
                .isCloseTo(alone.getPrimaryState()[0], within(1e-9));
    }
}
