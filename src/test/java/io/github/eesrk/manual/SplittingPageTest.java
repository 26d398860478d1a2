package io.github.eesrk.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.integrator.SplittingIntegrator;
import io.github.eesrk.model.Model;
import io.github.eesrk.problems.Kepler;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.scheme.SplittingScheme;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.SecondOrderODE;
import org.junit.jupiter.api.Test;

/** The pages on splitting schemes and on round-off. */
class SplittingPageTest {

    @Test
    void aModelAndHandWrittenEquations() {
        Model pendulum = Model.hamiltonian(
                1,
                1,
                (t, q, p, mass) -> p[0].square().divide(mass[0].multiply(2)).subtract(q[0].cos()));
        SplittingIntegrator integrator = new SplittingIntegrator(SplittingScheme.RKN_8, 0.25);
        ODEState end = integrator.integrate(pendulum.with(2), new ODEState(0, new double[] {1, 0}), 1000);

        SecondOrderODE spring = new SecondOrderODE() {
            @Override
            public int getDimension() {
                return 1;
            }

            @Override
            public double[] computeSecondDerivatives(double t, double[] q, double[] v) {
                return new double[] {-q[0]};
            }
        };
        ODEState later = integrator.integrate(spring, new ODEState(0, new double[] {1, 0}), 100);

        assertThat(pendulum.with(2).invariant(0, end.getPrimaryState())).isCloseTo(-Math.cos(1), within(1e-12));
        assertThat(later.getPrimaryState()[0]).isCloseTo(Math.cos(100), within(1e-10));
    }

    @Test
    void anEccentricOrbitCloses() {
        Kepler orbit = new Kepler(0.9);
        SplittingIntegrator following = SplittingIntegrator.following(
                SplittingScheme.RKN_6, (t, y) -> 0.1 * Math.pow(Math.hypot(y[0], y[1]), 1.5));
        ODEState closed = following.integrate(orbit, orbit.initialState(), 300 * 2 * Math.PI);

        assertThat(closed.getPrimaryState()[1]).isCloseTo(0, within(1e-6));
    }

    @Test
    void compensationKeepsTheEnergyToItsLastPlaces() {
        EesIntegrator integrator = new EesIntegrator(EesScheme.EES_8_17, 0.01);
        integrator.setCompensatedSummation(true);

        Kepler orbit = new Kepler(0.3);
        assertThat(orbit.energy(
                        integrator.integrate(orbit, orbit.initialState(), 500).getPrimaryState()))
                .isCloseTo(-0.5, within(2e-15));
    }
}
