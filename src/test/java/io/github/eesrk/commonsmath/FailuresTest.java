package io.github.eesrk.commonsmath;

import static io.github.eesrk.commonsmath.Systems.CIRCLE;
import static io.github.eesrk.scheme.EesScheme.EES_2_7;
import static org.apache.commons.math3.ode.events.EventHandler.Action.STOP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.apache.commons.math3.exception.DimensionMismatchException;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.exception.NumberIsTooSmallException;
import org.apache.commons.math3.exception.TooManyEvaluationsException;
import org.apache.commons.math3.ode.ExpandableStatefulODE;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.events.EventHandler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FailuresTest {

    private final CommonsMathEesIntegrator integrator = new CommonsMathEesIntegrator(EES_2_7, 0.25);
    private final ExpandableStatefulODE circle = Systems.circleWithArea();

    @ParameterizedTest
    @ValueSource(doubles = {0, Double.NaN, Double.NEGATIVE_INFINITY})
    void aBadStep(double step) {
        assertThatThrownBy(() -> new CommonsMathEesIntegrator(EES_2_7, step).integrate(circle, 1))
                .isInstanceOf(MathIllegalArgumentException.class)
                .hasMessageContaining("the step must be finite and not zero");
    }

    @ParameterizedTest
    @CsvSource({
        "NaN, 0, 1, initial time",
        "0, 0, Infinity, final time",
        "0, NaN, 1, initial state",
        "1e20, 0, 2e20, clock"
    })
    void aBadStart(double t0, double y0, double t, String cause) {
        assertThatThrownBy(() -> integrator.integrate(Systems.startedAt(CIRCLE, t0, y0, 1), t))
                .isInstanceOf(MathIllegalArgumentException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void anEmptySpan() {
        assertThatThrownBy(() -> integrator.integrate(circle, 0)).isInstanceOf(NumberIsTooSmallException.class);
    }

    @Test
    void aWrongDimension() {
        assertThatThrownBy(() -> integrator.integrate(CIRCLE, 0, new double[3], 1, new double[2]))
                .isInstanceOf(DimensionMismatchException.class);
        assertThatThrownBy(() -> integrator.singleStep(CIRCLE, 0, new double[3], 1))
                .isInstanceOf(DimensionMismatchException.class)
                .hasMessage("3 != 2");
        integrator.integrate(circle, 1);
        assertThatThrownBy(() -> integrator.computeDerivatives(0, new double[3], new double[2]))
                .isInstanceOf(DimensionMismatchException.class);
    }

    @ParameterizedTest
    @CsvSource({"0, 1e-9, check interval", "NaN, 1e-9, check interval", "1, NaN, convergence"})
    void badEventSettings(double checkInterval, double convergence, String cause) {
        EventHandler handler = new Log().event("g", (t, y) -> t, STOP);

        assertThatThrownBy(() -> integrator.addEventHandler(handler, checkInterval, convergence, 100))
                .isInstanceOf(MathIllegalArgumentException.class)
                .hasMessageContaining(cause);
        assertThat(integrator.getEventHandlers()).isEmpty();
    }

    @Test
    void anEvaluationLimitLeavesTheEquationsAndTheIntegratorUsable() {
        integrator.setMaxEvaluations(10);

        assertThatThrownBy(() -> integrator.integrate(circle, 5))
                .isInstanceOfSatisfying(
                        MaxCountExceededException.class,
                        failure -> assertThat(failure.getMax()).isEqualTo(10));
        assertThat(integrator.getEvaluations()).isEqualTo(integrator.getMaxEvaluations());
        assertThat(circle.getTime()).isZero();
        assertThat(circle.getCompleteState()).containsExactly(0, 1, 0);

        integrator.setMaxEvaluations(-1);
        integrator.integrate(circle, 5);
        assertThat(circle.getTime()).isEqualTo(5);
    }

    @Test
    void aStateThatTurnsNaN() {
        FirstOrderDifferentialEquations spoiled = Systems.of(1, (t, y, yDot) -> yDot[0] = Math.sqrt(1.1 - t));

        assertThatThrownBy(() -> integrator.integrate(Systems.startedAt(spoiled, 0, 0), 5))
                .isInstanceOf(MathIllegalStateException.class)
                .hasMessageContainingAll("NaN", "1.25");
    }

    @Test
    void anInterrupt() {
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> integrator.integrate(circle, 5))
                    .isInstanceOf(MathIllegalStateException.class)
                    .hasMessageContaining("interrupted");
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    @Test
    void aSolverThatRunsOutOfIterations() {
        integrator.addEventHandler(new Log().event("g", (t, y) -> y[1], STOP), 1, 1e-12, 3);

        assertThatThrownBy(() -> integrator.integrate(circle, 5)).isInstanceOf(TooManyEvaluationsException.class);
    }

    @Test
    void anExceptionFromInsideTheRootSearchComesOutAsItWasThrown() {
        RuntimeException own = new UnsupportedOperationException();
        Log.Switch g = (t, y) -> {
            if (t > 0.26 && t < 0.49) {
                throw own;
            }
            return t - 0.3;
        };
        integrator.addEventHandler(new Log().event("g", g, STOP), 1, 1e-12, 100);

        assertThatThrownBy(() -> integrator.integrate(circle, 5)).isSameAs(own);
    }
}
