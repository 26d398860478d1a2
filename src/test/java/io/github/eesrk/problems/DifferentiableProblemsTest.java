package io.github.eesrk.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.adjoint.VectorJacobianChecker;
import java.util.Random;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.ode.ODEState;
import org.junit.jupiter.api.Test;

class DifferentiableProblemsTest {

    private static final double[] STAR = {0.3, -1.1, 0.2, 1.7, 0.6, -0.4};

    @Test
    void galacticAtThePapersConstantsIsThePapersSystem() {
        assertThat(new DifferentiableGalactic(1.25, 1, 0.75, 1, 0.25).computeDerivatives(0, STAR))
                .containsExactly(new Galactic().computeDerivatives(0, STAR), within(1e-15));
    }

    @Test
    void networkFollowsItsFormulaAndLayout() {
        NeuralODE network = new NeuralODE(2, new double[] {1, 2, 3, 4, 5, -1, 0, 0.5, 2, -2, 6, 7});
        double first = Math.tanh(0.1 - 2 * 1.2 + 3);
        double second = Math.tanh(-0.1 + 0.5);
        assertThat(network.computeDerivatives(0, new double[] {0.1, -1.2}))
                .containsExactly(new double[] {6 + 4 * first + 2 * second, 7 + 5 * first - 2 * second}, within(1e-14));
        assertThat(NeuralODE.random(32, 30, 1).getParameterCount()).isEqualTo(1982);
    }

    @Test
    void activationIsTanhAtEveryScale() {
        NeuralODE unit = new NeuralODE(1, new double[] {1, 0, 1, 0});
        for (double x = 1e-20; x < 1e4; x *= -1.01) {
            assertThat(unit.computeDerivatives(0, new double[] {x})[0])
                    .isCloseTo(Math.tanh(x), within(2e-14 * Math.abs(Math.tanh(x))));
        }
    }

    @Test
    void productsAgreeWithFiniteDifferences() {
        double[] weights = new Random(3).doubles(13 * 4 + 6, -1, 1).toArray();
        double[] constants = {1.3, 0.9, 0.7, 1.2, 0.3};
        assertThatCode(() -> {
                    VectorJacobianChecker.verify(DifferentiableGalactic::new, constants, new ODEState(0, STAR));
                    VectorJacobianChecker.verify(p -> new NeuralODE(6, p), weights, new ODEState(0, STAR));
                })
                .doesNotThrowAnyException();
    }

    @Test
    void refusesParametersThatDoNotFit() {
        assertThatThrownBy(() -> new NeuralODE(2, new double[8]))
                .isInstanceOf(MathIllegalArgumentException.class)
                .hasMessageContaining("8 parameters");
        assertThatThrownBy(() -> NeuralODE.random(2, 0, 1)).hasMessageContaining("0 hidden units");
        assertThatThrownBy(() -> new DifferentiableGalactic(1, 1, 1)).hasMessageContaining("[1.0, 1.0, 1.0]");
        assertThatThrownBy(() -> new DifferentiableGalactic(1, 0, 1, 1, 0)).hasMessageContaining("zero axis");
    }
}
