package io.github.eesrk.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.integrator.EesAdaptiveIntegrator;
import io.github.eesrk.integrator.StepFunction;
import io.github.eesrk.problems.Kepler;
import io.github.eesrk.scheme.EesScheme;
import org.hipparchus.ode.ODEState;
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
}
