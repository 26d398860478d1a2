package io.github.eesrk.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.adjoint.AdjointSolver;
import io.github.eesrk.adjoint.Loss;
import io.github.eesrk.ensemble.Ensemble;
import io.github.eesrk.ensemble.EnsembleSolver;
import io.github.eesrk.ensemble.Execution;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.model.CompiledODE;
import io.github.eesrk.model.Expression;
import io.github.eesrk.model.Model;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.section.Direction;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.geometry.euclidean.threed.FieldVector3D;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;

/** The examples of docs/models.md. */
class ModelsPageTest {

    static <T extends CalculusFieldElement<T>> T[] gravity(T t, T[] y, T[] mu) {
        FieldVector3D<T> r = new FieldVector3D<>(y[0], y[1], y[2]);
        FieldVector3D<T> a = r.normalize().scalarMultiply(mu[0].negate().divide(r.getNormSq()));
        T[] rates = MathArrays.buildArray(t.getField(), 6);
        System.arraycopy(y, 3, rates, 0, 3);
        System.arraycopy(a.toArray(), 0, rates, 3, 3);
        return rates;
    }

    @Test
    void oneDefinition() {
        // The state is the angle and its rate; the parameter is g/l.
        Model pendulum = Model.of(2, 1, (t, y, p) -> {
            Expression torque = p[0].multiply(y[0].sin()).negate();
            return new Expression[] {y[1], torque};
        });
        ODEState start = new ODEState(0, new double[] {1, 0});

        CompiledODE ode = pendulum.with(9);
        ODEState end = new EesIntegrator(EesScheme.EES_4_7, 0.01).integrate(ode, start, 5);

        Ensemble lengths = Ensemble.batch(pendulum.batch(), 1000, i -> new double[] {1, 0}, i -> new double[] {i});
        var job = new EnsembleSolver(EesScheme.EES_4_7, 0.01).finalStates(lengths, 0, 5);
        var ends = job.collect(Execution.allProcessors());

        Loss angle = Loss.at(5, (index, t, y, gradient) -> {
            gradient[0] = 1;
            return y[0];
        });
        var sensitivity = new AdjointSolver(EesScheme.EES_4_7, 0.01).gradient(ode, start, angle);

        double[] y = end.getPrimaryState();
        assertThat(ends.get(9).value()).isEqualTo(y);
        assertThat(sensitivity.loss()).isEqualTo(y[0]);
        // The angle is a function of t √p.
        assertThat(sensitivity.parameterGradient()[0]).isCloseTo(5 * y[1] / (2 * 9), within(1e-6));
    }

    @Test
    void fieldCode() {
        CompiledODE earth = Model.of(6, 1, ModelsPageTest::gravity).with(3.986004418e14);

        assertThat(earth.computeDerivatives(0, new double[] {0, 1e7, 0, 1, 2, 3}))
                .containsExactly(new double[] {1, 2, 3, 0, -3.986004418, 0}, within(1e-14));
    }

    @Test
    void hamiltonian() {
        Model spring = Model.hamiltonian(1, 1, (t, q, p, k) -> {
            Expression kinetic = p[0].square().divide(2);
            return kinetic.add(k[0].multiply(q[0].pow(4)).divide(4));
        });
        double energy = spring.with(2).invariant(0, new double[] {1, 3}); // 5

        assertThat(energy).isEqualTo(5);
        assertThat(spring.with(2).computeDerivatives(0, new double[] {1, 3})).containsExactly(3, -2);
    }

    @Test
    void events() {
        // The state is the height and the velocity; the parameters are the drop and the restitution.
        Model ball = Model.of(2, 2, (t, y, p) -> new Expression[] {y[1], Expression.constant(-9.81)})
                .withStart(p -> new Expression[] {p[0], Expression.constant(0)})
                .withEvent((t, y, p) -> y[0], Direction.DECREASING, (t, y, p) ->
                        new Expression[] {y[0], y[1].multiply(p[1]).negate()});
        CompiledODE ode = ball.with(1, 0.8);
        ODEState start = new ODEState(0, ode.start());
        ODEState end = new EesIntegrator(EesScheme.EES_4_7, 0.01).integrate(ode, start, 1);

        ODEIntegrator dop853 = new DormandPrince853Integrator(1e-9, 1, 1e-10, 1e-10);
        ode.events().forEach(dop853::addEventDetector);

        double velocity = 1.8 * Math.sqrt(2 * 9.81) - 9.81;
        assertThat(end.getPrimaryState()[1]).isCloseTo(velocity, within(1e-12));
        assertThat(dop853.integrate(ode, start, 1).getPrimaryState()[1]).isCloseTo(velocity, within(1e-12));
    }

    @Test
    void switchesInTime() {
        // A decay, with a pulse of width p[1] at the start of each period p[0].
        Model pulsed = Model.of(1, 2, (t, y, p) -> {
            Expression phase = t.subtract(t.divide(p[0]).floor().multiply(p[0]));
            return new Expression[] {phase.lessThan(p[1]).subtract(y[0])};
        });
        CompiledODE ode = pulsed.locatingSwitches().with(1, 1e-6);

        ODEState end = new EesIntegrator(EesScheme.EES_6_11, 0.07).integrate(ode, new ODEState(0, new double[1]), 2);
        assertThat(end.getPrimaryState()[0]).isCloseTo(Math.expm1(1e-6) * (Math.exp(-1) + Math.exp(-2)), within(1e-15));
    }

    @Test
    void tables() {
        double[] knots = {0, 0.5, 1, 2};
        Model driven = Model.of(2, knots.length, (t, y, p) -> {
            Expression force = Expression.piecewiseLinear(t, knots, p);
            return new Expression[] {y[1], force};
        });

        ODEState end = new EesIntegrator(EesScheme.EES_4_7, 0.3)
                .integrate(driven.with(0, 4, 0, 2), new ODEState(0, new double[2]), 2);
        assertThat(end.getPrimaryState()[1]).isCloseTo(3, within(1e-14));
    }

    @Test
    void branches() {
        Model ball = Model.of(2, 1, (t, y, p) -> {
            Expression floor = p[0].multiply(y[0].negate().pow(1.5));
            Expression push = Expression.select(y[0].lessThan(0), floor, Expression.constant(0));
            return new Expression[] {y[1], push.subtract(9.81)};
        });

        assertThat(ball.with(10).computeDerivatives(0, new double[] {4, 1})).containsExactly(1, -9.81);
        assertThat(ball.with(10).computeDerivatives(0, new double[] {-4, 1})).containsExactly(1, 80 - 9.81);
    }
}
