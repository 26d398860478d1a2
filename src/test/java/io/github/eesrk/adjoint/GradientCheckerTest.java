package io.github.eesrk.adjoint;

import static io.github.eesrk.adjoint.Systems.FORCED_PENDULUM;
import static io.github.eesrk.adjoint.Systems.LORENZ;
import static io.github.eesrk.adjoint.Systems.scalar;
import static io.github.eesrk.adjoint.Systems.start;
import static io.github.eesrk.adjoint.Systems.sumAt;
import static io.github.eesrk.adjoint.Systems.system;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.eesrk.scheme.EesScheme;
import java.util.function.Function;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.ode.ODEState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GradientCheckerTest {

    private static final AdjointSolver SOLVER = new AdjointSolver(EesScheme.EES_2_5, 0.05, Strategy.checkpointed(500));

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 0.5123, 0.003})
    void findsASwitchingTimeThatTheProductsCheckerPasses(double switchTime) {
        Function<double[], DifferentiableODE> burn =
                p -> scalar((t, y, until) -> t.newInstance(t.getReal() < until.getReal() ? 1 : 0), p[0]);
        double[] p = {switchTime};

        VectorJacobianChecker.verify(burn, p, new ODEState(0.7, new double[] {1}));
        assertThat(SOLVER.gradient(burn.apply(p), start(1), sumAt(1)).parameterGradient())
                .containsExactly(0);
        assertThatThrownBy(check(burn, p, start(1), sumAt(1)))
                .isInstanceOf(MathIllegalStateException.class)
                .hasMessageContainingAll("jumps", "parameter 0", "branch", "Model");
    }

    @Test
    void findsABranchOnAParameterThatAlsoActsSmoothly() {
        Function<double[], DifferentiableODE> thermostat = p ->
                scalar((t, y, level) -> level.multiply(y.cos()).add(y.getReal() < level.getReal() ? 1 : 0.9), p[0]);
        assertThatThrownBy(check(thermostat, new double[] {0.8}, start(0.1), sumAt(1)))
                .hasMessageContainingAll("jumps", "parameter 0");
    }

    @Test
    void findsAWrongGradientOfATerm() {
        Loss slightlyWrong = Loss.at(1.0, (index, t, y, gradient) -> {
            gradient[0] = 2.0001 * y[0];
            return y[0] * y[0];
        });
        assertThatThrownBy(
                        check(p -> scalar((t, y, k) -> k.multiply(y), p[0]), new double[] {1}, start(1), slightlyWrong))
                .isInstanceOf(MathIllegalStateException.class)
                .hasMessageContaining("the gradient for parameter 0 is 14.7");
    }

    @Test
    void passesSmoothAndChaoticRuns() {
        assertThatCode(check(
                        p -> system(2, FORCED_PENDULUM, p), new double[] {1.2, 0, 0.4}, start(1, 0), sumAt(1, 3.01)))
                .doesNotThrowAnyException();
        assertThatCode(check(p -> system(3, LORENZ, p), new double[] {10, 28, 8.0 / 3}, start(-6, -7, 22), sumAt(4)))
                .doesNotThrowAnyException();
    }

    @Test
    void passesASteepSwitchAKinkAndAPerfectFit() {
        Systems.ScalarFormula steep = (t, y, at) -> at.subtract(t).multiply(1e4).tanh();
        assertThatCode(check(p -> scalar(steep, p[0]), new double[] {0.5123}, start(1), sumAt(1)))
                .doesNotThrowAnyException();
        assertThatCode(check(
                        p -> scalar((t, y, at) -> at.subtract(t).abs(), p[0]),
                        new double[] {0.5123},
                        start(1),
                        sumAt(1)))
                .doesNotThrowAnyException();
        Loss fitted = Loss.at(1.0, (index, t, y, gradient) -> {
            gradient[0] = 2 * (y[0] - 3e-11);
            return Math.pow(y[0] - 3e-11, 2);
        });
        assertThatCode(check(p -> scalar((t, y, rate) -> rate, p[0]), new double[] {2e-11}, start(1e-11), fitted))
                .doesNotThrowAnyException();
    }

    @Test
    void staysWithinTheRangeThatTheEquationsAllow() {
        Systems.ScalarFormula belowOne = (t, y, e) -> e.square().negate().add(1).sqrt();
        assertThatCode(check(p -> scalar(belowOne, p[0]), new double[] {0.97}, start(1), sumAt(1)))
                .doesNotThrowAnyException();
    }

    @Test
    void refusesWhatItCannotJudge() {
        Function<double[], DifferentiableODE> wild =
                p -> system(1, (t, y, k) -> new Gradient[] {k[0].multiply(1e11).sin()}, p);
        assertThatThrownBy(check(wild, new double[] {1}, start(1), sumAt(0.1)))
                .isInstanceOf(MathIllegalArgumentException.class)
                .hasMessageContaining("too sensitive to parameter 0");
        assertThatThrownBy(check(p -> Systems.forcedPendulum(), new double[2], start(1, 0), sumAt(1)))
                .isInstanceOf(MathIllegalArgumentException.class)
                .hasMessageContaining("parameters");
    }

    private static ThrowingCallable check(
            Function<double[], DifferentiableODE> equations, double[] parameters, ODEState start, Loss loss) {
        return () -> GradientChecker.verify(SOLVER, equations, parameters, start, loss);
    }
}
