package io.github.eesrk.adjoint;

import static io.github.eesrk.adjoint.Systems.start;
import static io.github.eesrk.adjoint.Systems.sumAt;
import static io.github.eesrk.adjoint.Systems.wholeGradient;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.eesrk.scheme.EesScheme;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Equations that keep their last argument, to skip a repeated evaluation, must give what forgetful ones do. */
class RememberingEquationsTest {

    /** θ'' = -k sin θ at k = 1. The equations and their product share what is remembered. */
    private static final class Pendulum implements DifferentiableODE {

        private final boolean remembers;
        private double[] last = {};
        private double[] slope = {};
        private double cosine;

        Pendulum(boolean remembers) {
            this.remembers = remembers;
        }

        @Override
        public int getDimension() {
            return 2;
        }

        @Override
        public int getParameterCount() {
            return 1;
        }

        @Override
        public double[] computeDerivatives(double t, double[] y) {
            if (!remembers || !Arrays.equals(y, last)) {
                last = y;
                slope = new double[] {y[1], -Math.sin(y[0])};
                cosine = Math.cos(y[0]);
            }
            return slope;
        }

        @Override
        public void addVectorJacobianProduct(double t, double[] y, double[] v, double[] stateSum, double[] kSum) {
            kSum[0] += v[1] * computeDerivatives(t, y)[1];
            stateSum[0] -= v[1] * cosine;
            stateSum[1] += v[0];
        }
    }

    static Stream<Strategy> strategies() {
        return Stream.of(Strategy.selfChecking(), Strategy.reversible(), Strategy.checkpointed(3));
    }

    @ParameterizedTest
    @MethodSource("strategies")
    void gradients(Strategy strategy) {
        for (EesScheme scheme : new EesScheme[] {EesScheme.EES_2_7, EesScheme.EES_4_9}) {
            AdjointSolver solver = new AdjointSolver(scheme, 0.05, strategy);
            Loss loss = sumAt(0.02, 0.02, 1, 1.01, 5.03);
            assertThat(wholeGradient(solver.gradient(new Pendulum(true), start(1, 0), loss)))
                    .containsExactly(wholeGradient(solver.gradient(new Pendulum(false), start(1, 0), loss)));
        }
    }

    @Test
    void reversals() {
        Reversal plain = new Reversal(EesScheme.EES_2_5, 0.25);
        for (Reversal reversal : new Reversal[] {plain, plain.polished()}) {
            assertThat(reversal.rewind(new Pendulum(true), start(1, 0), -5.1).getPrimaryState())
                    .containsExactly(reversal.rewind(new Pendulum(false), start(1, 0), -5.1)
                            .getPrimaryState());
            assertThat(reversal.roundTripError(new Pendulum(true), start(1, 0), 5.1))
                    .isEqualTo(reversal.roundTripError(new Pendulum(false), start(1, 0), 5.1));
        }
    }
}
