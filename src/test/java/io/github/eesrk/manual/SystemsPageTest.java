package io.github.eesrk.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.dynamics.OrbitGuesses;
import io.github.eesrk.dynamics.PeriodicOrbit;
import io.github.eesrk.dynamics.Starts;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.model.DynamicalSystem;
import io.github.eesrk.model.Expression;
import io.github.eesrk.model.Model;
import io.github.eesrk.model.text.FormulaReader;
import io.github.eesrk.problems.HenonHeiles;
import io.github.eesrk.problems.Lorenz;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.section.Crossings;
import io.github.eesrk.section.Section;
import java.util.List;
import org.hipparchus.ode.ODEIntegrator;
import org.junit.jupiter.api.Test;

class SystemsPageTest {

    private final ODEIntegrator integrator = new EesIntegrator(EesScheme.EES_6_11, 0.01);

    @Test
    void settingValues() {
        DynamicalSystem lorenz = new Lorenz().system().with("rho", 35).with("x", 2);
        Section plane = lorenz.section().orElseThrow();
        Crossings crossings = plane.collect(integrator, lorenz.ode(), lorenz.initialState(), 20);

        assertThat(crossings.state(5)[2]).isCloseTo(34, within(1e-11));
    }

    @Test
    void describing() {
        Model model =
                Model.of(2, 1, (t, y, p) -> new Expression[] {y[1], y[0].sin().multiply(p[0].negate())});
        DynamicalSystem named = DynamicalSystem.of(model.with(1), List.of("angle", "speed"), List.of("g"))
                .withAngle("angle", 2 * Math.PI)
                .with("speed", 3);
        FormulaReader formulas = FormulaReader.of(named);
        DynamicalSystem pendulum = named.withEnergy(formulas.quantity("speed^2/2 - g*cos(angle)"), true)
                .withSection(p -> formulas.at(p).section("angle = 0"));

        Crossings turns =
                pendulum.section().orElseThrow().collect(integrator, pendulum.ode(), pendulum.initialState(), 6);
        assertThat(turns.state(1)).containsExactly(new double[] {4 * Math.PI, 3}, within(1e-10));
        assertThat(Starts.of(pendulum).atEnergy(new double[2], 1).orElseThrow()).containsExactly(0, 2);
    }

    @Test
    void startsAndOrbits() {
        double[][] starts = Starts.of(new HenonHeiles().system()).spread(30);
        PeriodicOrbit orbit = OrbitGuesses.of(new Lorenz().system(), 10)
                .withReturns(2)
                .find(PeriodicOrbit.search(), integrator)
                .orbit();

        assertThat(new HenonHeiles().energy(starts[29])).isCloseTo(0.125, within(1e-15));
        assertThat(orbit.period()).isCloseTo(1.55865221, within(1e-6));
    }
}
