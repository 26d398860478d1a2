package io.github.eesrk.adjoint;

import static io.github.eesrk.Equations.ode;
import static io.github.eesrk.adjoint.HybridGradientTest.all;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.model.Expression;
import io.github.eesrk.model.Model;
import io.github.eesrk.scheme.EesScheme;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Differences of plain equations against the exact derivatives of the same model. */
class ByDifferencesTest {

    private static void assertAgrees(Model model, double[] values, double[] start, double until) {
        AdjointSolver solver = new AdjointSolver(EesScheme.EES_4_7, until / 50);
        Loss last = Loss.at(until, (index, t, y, gradient) -> {
            gradient[0] = 1;
            return y[0];
        });
        DifferentiableODE plain = DifferentiableODE.byDifferences(
                p -> {
                    if (p[0] < 0) {
                        throw new IllegalArgumentException("a negative constant");
                    }
                    return ode(start.length, model.with(p)::computeDerivatives);
                },
                values);
        Sensitivity exact = solver.gradient(model.with(values), new ODEState(0, start), last);
        Sensitivity result = solver.gradient(plain, new ODEState(0, start), last);

        assertThat(result.loss()).isEqualTo(exact.loss());
        double[] expected = MathArrays.concatenate(exact.stateGradient(), exact.parameterGradient());
        double[] actual = MathArrays.concatenate(result.stateGradient(), result.parameterGradient());
        for (int i = 0; i < expected.length; i++) {
            assertThat(actual[i]).as("entry %d", i).isCloseTo(expected[i], within(1e-6 * Math.abs(expected[i])));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-9, 1e7})
    void anEnzymeFilledFromZeroInAnyUnits(double unit) {
        Model enzyme = Model.of(
                1, 3, (t, y, p) -> all(p[2].subtract(p[1].multiply(y[0]).divide(y[0].add(p[0])))));

        assertAgrees(enzyme, new double[] {unit, 2 * unit, unit}, new double[] {0}, 3);
    }

    @Test
    void anOrbitInMetresWithAThrustOfZero() {
        Model orbit = Model.of(4, 2, (t, y, p) -> {
            Expression pull = p[0].divide(y[0].hypot(y[1]).pow(3)).negate();
            return all(y[2], y[3], pull.multiply(y[0]).add(p[1]), pull.multiply(y[1]));
        });

        assertAgrees(orbit, new double[] {3.986e14, 0}, new double[] {7e6, 0, 0, 7600}, 4000);
    }

    @Test
    void anEquilibriumWhoseTermsCancel() {
        Model balance = Model.of(1, 1, (t, y, p) -> all(y[0].exp().negate().add(p[0])));

        assertAgrees(balance, new double[] {1}, new double[] {1e-17}, 2);
    }

    @Test
    void oneSharedSimulationIsRefused() {
        OrdinaryDifferentialEquation shared = ode(1, (t, y) -> y);

        assertThatThrownBy(() -> DifferentiableODE.byDifferences(p -> shared, 1))
                .hasMessageContaining("same object twice");
    }
}
