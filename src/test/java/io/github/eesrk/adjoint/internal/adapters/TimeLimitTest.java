package io.github.eesrk.adjoint.internal.adapters;

import static io.github.eesrk.adjoint.Systems.scalar;
import static io.github.eesrk.adjoint.Systems.sumAt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.eesrk.Equations;
import io.github.eesrk.adjoint.AdjointSolver;
import io.github.eesrk.adjoint.Sensitivity;
import io.github.eesrk.adjoint.Systems.ScalarFormula;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.scheme.EesScheme;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.ode.ODEState;
import org.junit.jupiter.api.Test;

/** For y' = p g(t), the derivative by p is the scheme's own quadrature of g. */
class TimeLimitTest {

    private static final EesScheme SCHEME = EesScheme.EES_4_7;
    private static final double STEP = 0.125;

    @Test
    void rootsAndPowersOfTimeAtTheStart() {
        assertQuadrature((t, y, p) -> p.multiply(t.sqrt()), Math::sqrt, 0, 1);
        assertQuadrature((t, y, p) -> p.multiply(t.pow(0.3)), t -> Math.pow(t, 0.3), 0, 1);
        assertQuadrature((t, y, p) -> p.multiply(t.square().sqrt()), Math::abs, 0, 1);
        assertQuadrature((t, y, p) -> p.square().multiply(t).sqrt(), Math::sqrt, 0, 1);
    }

    @Test
    void rootsAtALateTimeInTheMiddleAndBackwards() {
        assertQuadrature((t, y, p) -> p.multiply(t.subtract(1e9).sqrt()), t -> Math.sqrt(t - 1e9), 1e9, 1e9 + 1);
        assertQuadrature((t, y, p) -> p.multiply(t.subtract(1).cbrt()), t -> Math.cbrt(t - 1), 0, 3);
        assertQuadrature((t, y, p) -> p.multiply(t.negate().add(1).sqrt()), t -> Math.sqrt(1 - t), 1, 0);
    }

    @Test
    void aDerivativeThatIsTrulyInfiniteStillFails() {
        assertThatThrownBy(
                        () -> gradient((t, y, p) -> t.subtract(p.subtract(0.5)).sqrt(), 0, 1))
                .hasMessageContaining("not finite");
        assertThatThrownBy(() -> gradient((t, y, p) -> y.sqrt(), 0, 1)).hasMessageContaining("not finite");
    }

    private static void assertQuadrature(ScalarFormula formula, DoubleUnaryOperator g, double from, double to) {
        double expected = new EesIntegrator(SCHEME, STEP)
                .integrate(
                        Equations.ode(1, (t, y) -> new double[] {g.applyAsDouble(t)}),
                        new ODEState(from, new double[1]),
                        to)
                .getPrimaryState()[0];
        Sensitivity result = gradient(formula, from, to);
        assertThat(result.parameterGradient()[0]).isCloseTo(expected, withinPercentage(1e-11));
        assertThat(result.stateGradient()).containsExactly(1);
    }

    private static Sensitivity gradient(ScalarFormula formula, double from, double to) {
        return new AdjointSolver(SCHEME, STEP)
                .gradient(scalar(formula, 0.5), new ODEState(from, new double[1]), sumAt(to));
    }
}
