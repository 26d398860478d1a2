package io.github.eesrk.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.dynamics.Chaos;
import io.github.eesrk.dynamics.Lyapunov;
import io.github.eesrk.dynamics.PeriodicOrbit;
import io.github.eesrk.ensemble.Ensemble;
import io.github.eesrk.ensemble.EnsembleSolver;
import io.github.eesrk.ensemble.Execution;
import io.github.eesrk.ensemble.MemberResult;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.model.CompiledODE;
import io.github.eesrk.model.Expression;
import io.github.eesrk.model.Model;
import io.github.eesrk.problems.HenonHeiles;
import io.github.eesrk.problems.Lorenz;
import io.github.eesrk.problems.RestrictedThreeBody;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.section.Direction;
import io.github.eesrk.section.Section;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.junit.jupiter.api.Test;

/** The examples of docs/dynamics.md. */
class DynamicsPageTest {

    @Test
    void periodicOrbits() {
        ODEIntegrator integrator = new EesIntegrator(EesScheme.EES_6_11, 0.01);
        CompiledODE lorenz = new Lorenz().equations();
        Section plane = Section.coordinate(2, 27).crossing(Direction.INCREASING);
        ODEState guess = new ODEState(0, new double[] {-13.7, -19.5, 27});

        PeriodicOrbit orbit = PeriodicOrbit.find(integrator, lorenz, plane, guess, 2, 5);
        double period = orbit.period(); // 1.55865221
        Complex[] multipliers = orbit.multipliers(); // 4.71295, 1, 1.19e-10

        assertThat(period).isCloseTo(1.55865221, within(5e-9));
        assertThat(multipliers[0].getReal()).isCloseTo(4.71295, within(5e-6));
        assertThat(multipliers[2].getReal()).isCloseTo(1.19e-10, within(5e-13));

        CompiledODE earthMoon = new RestrictedThreeBody().equations();
        Section line = Section.coordinate(1, 0).crossing(Direction.INCREASING);
        ODEState nearL1 = new ODEState(0, new double[] {0.8234, 0, 0, 0.13});
        PeriodicOrbit first = PeriodicOrbit.search()
                .holdingCoordinate(0)
                .find(integrator, earthMoon, line, nearL1, 1, 10); // period 2.742945, multiplier 2361.45
        PeriodicOrbit next = PeriodicOrbit.search()
                .holding(earthMoon::invariant, -1.587)
                .find(integrator, earthMoon, line, first.state(), 1, 10); // its neighbour at that energy

        assertThat(first.period()).isCloseTo(2.742945, within(5e-7));
        assertThat(first.multipliers()[0].getReal()).isCloseTo(2361.45, within(5e-3));
        assertThat(earthMoon.invariant(0, next.state().getPrimaryState())).isCloseTo(-1.587, within(1e-14));
        assertThat(next.period()).isBetween(first.period(), 2.75);
    }

    @Test
    void spectrum() {
        CompiledODE lorenz = new Lorenz().equations();

        ODEState start = new ODEState(0, new double[] {1, 1, 1});
        Lyapunov result = Lyapunov.spectrum(new EesIntegrator(EesScheme.EES_4_7, 0.01), lorenz, start, 50, 5000);
        double[] exponents = result.exponents(); // 0.91, 0.00, -14.57

        assertThat(exponents).containsExactly(new double[] {0.91, 0, -14.57}, within(0.015));
    }

    @Test
    void events() {
        // A cell with adaptation: v' = 2 - w and w' = -w. At v = 1 it fires: v returns to 0, and w rises by 1.
        CompiledODE cell = Model.of(
                        2, 0, (t, y, p) -> new Expression[] {y[1].negate().add(2), y[1].negate()})
                .withEvent((t, y, p) -> y[0].subtract(1), Direction.INCREASING, (t, y, p) ->
                        new Expression[] {Expression.constant(0), y[1].add(1)})
                .with();
        ODEIntegrator integrator = new EesIntegrator(EesScheme.EES_6_11, 0.05);
        ODEState start = new ODEState(0, new double[] {0.5, 1});

        PeriodicOrbit firing = PeriodicOrbit.find(integrator, cell, Section.coordinate(0, 1), start, 1, 5);
        Complex[] multipliers = firing.multipliers(); // 1 and 0.1084
        double[] exponents = Lyapunov.spectrum(integrator, cell, start, 20, 100).exponents(); // 0.00 and -2.22

        assertThat(multipliers[1].getReal()).isCloseTo(0.1084, within(5e-5));
        assertThat(exponents).containsExactly(new double[] {0, -2.22}, within(5e-3));
    }

    @Test
    void indicators() {
        double[][] starts = {{0, -0.25, 0.42081, 0}, {0, 0.1, 0.49058, 0}};
        Ensemble ensemble = Ensemble.batch(new HenonHeiles().equations().batch(), starts);
        EnsembleSolver solver = new EnsembleSolver(EesScheme.EES_2_7, 0.1);
        List<MemberResult<Double>> megno =
                Chaos.megno(solver, ensemble, 0, 1000).collect(Execution.allProcessors()); // 28 and 2.1

        assertThat(megno.get(0).value()).isCloseTo(28, within(0.5));
        assertThat(megno.get(1).value()).isCloseTo(2.1, within(0.05));
    }
}
