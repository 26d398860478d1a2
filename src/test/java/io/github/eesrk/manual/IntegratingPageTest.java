package io.github.eesrk.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.integrator.EesFieldIntegrator;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.problems.Galactic;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.stepping.InPlaceODE;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.ode.DenseOutputModel;
import org.hipparchus.ode.FieldExpandableODE;
import org.hipparchus.ode.FieldODEState;
import org.hipparchus.ode.FieldOrdinaryDifferentialEquation;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.junit.jupiter.api.Test;

/** The examples of the README and of the pages on schemes and on integrating. */
class IntegratingPageTest {

    @Test
    void theSwap() {
        double step = 1.0 / 40;
        // was: new ClassicalRungeKuttaIntegrator(step)
        ODEIntegrator integrator = new EesIntegrator(EesScheme.EES_2_7, step);

        assertThat(energyError(integrator)).isLessThan(energyError(new ClassicalRungeKuttaIntegrator(step)) / 1000);
    }

    @Test
    void equationsInPlace() {
        InPlaceODE oscillator = new InPlaceODE() {
            @Override
            public int getDimension() {
                return 2;
            }

            @Override
            public void computeDerivatives(double t, double[] y, double[] yDot) {
                yDot[0] = y[1];
                yDot[1] = -y[0];
            }
        };
        EesIntegrator integrator = new EesIntegrator(EesScheme.EES_4_9, 0.1);
        DenseOutputModel model = new DenseOutputModel();
        integrator.addStepHandler(model);
        ODEState end = integrator.integrate(oscillator, new ODEState(0, new double[] {0, 1}), 10);
        double between = model.getInterpolatedState(3.14).getPrimaryState()[0]; // sin 3.14

        assertThat(end.getPrimaryState()[0]).isCloseTo(Math.sin(10), within(1e-6));
        assertThat(between).isCloseTo(Math.sin(3.14), within(1e-6));
    }

    @Test
    void overAField() {
        Gradient rate = Gradient.variable(1, 0, -1);
        FieldOrdinaryDifferentialEquation<Gradient> decay = new FieldOrdinaryDifferentialEquation<>() {
            @Override
            public int getDimension() {
                return 1;
            }

            @Override
            public Gradient[] computeDerivatives(Gradient t, Gradient[] y) {
                return new Gradient[] {rate.multiply(y[0])};
            }
        };
        Gradient one = rate.getField().getOne();
        var integrator = new EesFieldIntegrator<>(rate.getField(), EesScheme.EES_8_17, one.divide(10));
        var start = new FieldODEState<>(one.multiply(0), new Gradient[] {one});
        var end = integrator.integrate(new FieldExpandableODE<>(decay), start, one);
        double byRate = end.getPrimaryState()[0].getPartialDerivative(0); // 1/e

        assertThat(byRate).isCloseTo(1 / Math.E, within(1e-13));
    }

    @Test
    void familyMembers() {
        EesScheme simple = EesScheme.ees25(0.25);
        EesScheme otherBranch = EesScheme.ees27(0.1, EesScheme.Root.NEGATIVE);
        EesScheme nearlySymplectic = EesScheme.secondOrder(5, 1.0);
        EesScheme fromText = EesScheme.named("EES(4,9)");

        assertThat(simple.getB()).containsExactly(0.25, 0.5, 0.25);
        assertThat(otherBranch.stages()).isEqualTo(4);
        assertThat(nearlySymplectic.antisymmetricOrder()).isEqualTo(9);
        assertThat(fromText).isSameAs(EesScheme.EES_4_9);
    }

    private static double energyError(ODEIntegrator integrator) {
        Galactic galactic = new Galactic();
        return Math.abs(galactic.energy(integrator
                        .integrate(galactic, galactic.initialState(), 1e4)
                        .getPrimaryState())
                - 2);
    }
}
