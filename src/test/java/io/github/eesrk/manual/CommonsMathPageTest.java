package io.github.eesrk.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.commonsmath.CommonsMathEesIntegrator;
import io.github.eesrk.scheme.EesScheme;
import org.apache.commons.math3.ode.ContinuousOutputModel;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.FirstOrderIntegrator;
import org.junit.jupiter.api.Test;

class CommonsMathPageTest {

    @Test
    void integratesAnOscillator() {
        FirstOrderDifferentialEquations oscillator = new FirstOrderDifferentialEquations() {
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

        FirstOrderIntegrator integrator = new CommonsMathEesIntegrator(EesScheme.EES_4_9, 0.01);
        ContinuousOutputModel model = new ContinuousOutputModel();
        integrator.addStepHandler(model);

        double[] y = {0, 1};
        integrator.integrate(oscillator, 0, y, 10, y);

        model.setInterpolatedTime(Math.PI / 6);
        double half = model.getInterpolatedState()[0];

        assertThat(y).containsExactly(new double[] {Math.sin(10), Math.cos(10)}, within(1e-9));
        assertThat(half).isCloseTo(0.5, within(1e-9));
    }
}
