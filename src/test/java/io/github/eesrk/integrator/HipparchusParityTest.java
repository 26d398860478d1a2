package io.github.eesrk.integrator;

import static io.github.eesrk.Equations.ode;
import static io.github.eesrk.integrator.Systems.CIRCLE;
import static io.github.eesrk.integrator.Systems.CLOCK;
import static io.github.eesrk.integrator.Systems.circleAt;
import static io.github.eesrk.integrator.Systems.state;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.scheme.EesScheme;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What depends on the integrator on doubles being given the user's own objects. */
class HipparchusParityTest {

    /** Skips an evaluation at the state of the last one, which it knows by keeping the array. */
    private static final class Remembering implements OrdinaryDifferentialEquation {

        private double[] lastY = {};
        private double[] lastSlope = {};

        @Override
        public int getDimension() {
            return 2;
        }

        @Override
        public double[] computeDerivatives(double t, double[] y) {
            if (!Arrays.equals(y, lastY)) {
                lastY = y;
                lastSlope = CIRCLE.computeDerivatives(t, y);
            }
            return lastSlope;
        }
    }

    /** Short steps and idle resets each bring the same state twice running. */
    @ParameterizedTest
    @MethodSource("io.github.eesrk.scheme.EesScheme#catalogue")
    void equationsMayKeepTheirLastArgument(EesScheme scheme) {
        EesIntegrator integrator = new EesIntegrator(scheme, 0.01);
        for (int pass = 0; pass < 2; pass++) {
            assertThat(integrator.integrate(new Remembering(), circleAt(0), 1).getPrimaryState())
                    .containsExactly(
                            integrator.integrate(CIRCLE, circleAt(0), 1).getPrimaryState());
            integrator.addStepEndHandler((state, forward) -> Action.RESET_DERIVATIVES);
            Subject.recordSteps(integrator);
        }
    }

    @Test
    void aSingleStepNeedsNoStepSize() {
        EesIntegrator integrator = new EesIntegrator(EesScheme.EES_4_9, Double.NaN);

        assertThat(integrator.singleStep(CLOCK, 0, new double[1], 2)[0]).isCloseTo(2, within(1e-15));
        assertThatThrownBy(() -> integrator.integrate(CLOCK, state(0, 0), 2)).hasMessageContainingAll("step", "NaN");
    }

    static Stream<Consumer<ODEIntegrator>> failures() {
        return Stream.of(
                integrator -> integrator.integrate(ode(1, (t, y) -> new double[] {Math.sqrt(1 - t)}), state(0, 0), 2),
                integrator -> integrator.integrate(ode(1, (t, y) -> new double[] {y[0] * (y[0] - t)}), state(0, 9), 99),
                integrator -> integrator.integrate(CIRCLE, state(0, 0), 1),
                integrator -> integrator.integrate(CLOCK, state(1, 0), 1),
                integrator -> {
                    integrator.setMaxEvaluations(7);
                    integrator.integrate(CLOCK, state(0, 0), 9);
                },
                integrator -> {
                    integrator.addEventDetector(new Detector(state -> {
                        if (state.getTime() > 0.1 && state.getTime() < 0.2) {
                            throw new ArithmeticException();
                        }
                        return state.getTime() - 0.15;
                    }));
                    integrator.integrate(CLOCK, state(0, 0), 9);
                });
    }

    @ParameterizedTest
    @MethodSource("failures")
    void exceptionsHaveHipparchussParts(Consumer<ODEIntegrator> failing) {
        MathRuntimeException expected = catchThrowableOfType(
                MathRuntimeException.class, () -> failing.accept(new ClassicalRungeKuttaIntegrator(0.3)));
        MathRuntimeException actual = catchThrowableOfType(
                MathRuntimeException.class, () -> failing.accept(new EesIntegrator(EesScheme.EES_4_9, 0.3)));

        assertThat(actual).isInstanceOf(expected.getClass());
        assertThat(actual.getSpecifier()).isEqualTo(expected.getSpecifier());
        assertThat(typesOfParts(actual)).isEqualTo(typesOfParts(expected));
    }

    private static List<String> typesOfParts(MathRuntimeException failure) {
        return Arrays.stream(failure.getParts())
                .map(part -> part.getClass().getName())
                .toList();
    }
}
