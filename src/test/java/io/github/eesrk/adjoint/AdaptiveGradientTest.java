package io.github.eesrk.adjoint;

import static io.github.eesrk.Equations.ode;
import static io.github.eesrk.adjoint.HybridGradientTest.all;
import static io.github.eesrk.model.Expression.constant;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.eesrk.integrator.EesAdaptiveIntegrator;
import io.github.eesrk.model.CompiledODE;
import io.github.eesrk.model.Model;
import io.github.eesrk.problems.Kepler;
import io.github.eesrk.scheme.EesScheme;
import java.util.stream.Stream;
import org.hipparchus.ode.ODEState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class AdaptiveGradientTest {

    private static final Model SPRING =
            Model.of(2, 1, (t, y, p) -> all(y[1], y[0].multiply(p[0]).negate().subtract(y[1].multiply(0.2))));

    static Stream<EesScheme> schemes() {
        return Stream.of(
                EesScheme.EES_2_5, EesScheme.EES_2_7, EesScheme.EES_4_7, EesScheme.EES_6_11, EesScheme.EES_8_17);
    }

    private static AdjointSolver unbounded(EesScheme scheme) {
        return AdjointSolver.adaptive(scheme, 0, Double.POSITIVE_INFINITY, 1e-9, 1e-9);
    }

    /** An error of order 2 grows to the tolerance's power 2/3. */
    private static double accuracy(EesScheme scheme) {
        return scheme.order() == 2 ? 1e-4 : 1e-6;
    }

    @ParameterizedTest
    @MethodSource("schemes")
    void aStateAtRestStillHasItsDerivativeResolved(EesScheme scheme) {
        Sensitivity result = unbounded(scheme)
                .gradient(SPRING.with(4.01), new ODEState(0, new double[2]), SPRING.lossAtEnd(20, (t, y, p) -> y[0]));

        assertThat(result.stateGradient())
                .containsExactly(
                        new double[] {
                            Math.exp(-2) * (Math.cos(40) + 0.05 * Math.sin(40)), Math.exp(-2) * Math.sin(40) / 2
                        },
                        within(accuracy(scheme)));
    }

    @ParameterizedTest
    @MethodSource("schemes")
    void aForcingOfAmplitudeZeroIsResolved(EesScheme scheme) {
        Model forced =
                Model.of(1, 1, (t, y, p) -> all(p[0].multiply(t.multiply(3).cos())));
        Sensitivity result = unbounded(scheme)
                .gradient(forced.with(0), new ODEState(0, new double[] {1}), forced.lossAtEnd(10, (t, y, p) -> y[0]));

        assertThat(result.parameterGradient()[0]).isCloseTo(Math.sin(30) / 3, within(accuracy(scheme)));
    }

    @Test
    void aSmallEntryAtRestDoesNotHideBesideALargeOne() {
        Model both = Model.of(3, 0, (t, y, p) -> all(y[1], y[0].negate(), constant(7000)));
        Loss loss = both.lossAtEnd(30, (t, y, p) -> y[0].multiply(1e-8).add(y[2]));
        Sensitivity result =
                unbounded(EesScheme.EES_6_11).gradient(both.with(), new ODEState(0, new double[] {0, 0, 7e6}), loss);

        assertThat(result.stateGradient())
                .containsExactly(new double[] {1e-8 * Math.cos(30), 1e-8 * Math.sin(30), 1}, within(1e-13));
    }

    @Test
    void anUnstableRestIsResolvedWhileTheGradientIsStillSmall() {
        Model growth = Model.of(1, 0, (t, y, p) -> all(y[0]));
        Sensitivity result = unbounded(EesScheme.EES_6_11)
                .gradient(growth.with(), new ODEState(0, new double[1]), growth.lossAtEnd(80, (t, y, p) -> y[0]));

        assertThat(result.stateGradient()[0]).isCloseTo(Math.exp(80), withinPercentage(1e-3));
    }

    @Test
    void aLeastStepThatForbidsTheDivisionIsNamed() {
        AdjointSolver solver = AdjointSolver.adaptive(EesScheme.EES_6_11, 5, 100, 1e-9, 1e-9);

        assertThatThrownBy(() -> solver.gradient(
                        SPRING.with(4), new ODEState(0, new double[2]), SPRING.lossAtEnd(20, (t, y, p) -> y[0])))
                .hasMessageContaining("suit the state but not its derivatives");
    }

    @Test
    void anEccentricOrbitCostsAFewOfItsOwnRuns() {
        double e = 0.99;
        Kepler kepler = new Kepler(e);
        CompiledODE ode = kepler.equations();
        double[] start = {-1 - e, 0, 0, -Math.sqrt((1 - e) / (1 + e))};
        Loss loss = ode.model().lossAtEnd(2 * Math.PI, (t, y, p) -> y[1]);
        Sensitivity result = AdjointSolver.adaptive(EesScheme.EES_6_11, 0, 1, 1e-10, 1e-10)
                .gradient(ode, new ODEState(0, start), loss);
        var integrator = new EesAdaptiveIntegrator(EesScheme.EES_6_11, 0, 1, 1e-10, 1e-10);
        double end =
                integrator.integrate(ode, new ODEState(0, start), 2 * Math.PI).getPrimaryState()[1];

        // The orbit closes, so a change of the start comes back, but late by the change in the period, 6π dE.
        double late = -6 * Math.PI * start[3];
        assertThat(result.stateGradient())
                .containsExactly(new double[] {-late / (start[0] * start[0]), 1, 0, late * start[3]}, within(1e-6));
        assertThat(result.loss()).isEqualTo(end);
        assertThat(result.steps()).isEqualTo(integrator.getAcceptedSteps());
        assertThat(result.vectorJacobianProducts()).isLessThan(2L * integrator.getEvaluations());
    }

    @Test
    void aLossAtTheStartAloneTakesNoStep() {
        Sensitivity result = unbounded(EesScheme.EES_6_11)
                .gradient(
                        SPRING.with(4),
                        new ODEState(1, new double[] {3, 0}),
                        SPRING.lossAtEnd(1, (t, y, p) -> y[0].multiply(p[0])));

        assertThat(result.stateGradient()).containsExactly(4, 0);
        assertThat(result.parameterGradient()).containsExactly(3);
    }
}
