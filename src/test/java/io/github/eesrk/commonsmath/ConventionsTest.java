package io.github.eesrk.commonsmath;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.scheme.EesScheme;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;
import org.apache.commons.math3.analysis.solvers.BracketingNthOrderBrentSolver;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.analysis.solvers.PegasusSolver;
import org.apache.commons.math3.analysis.solvers.UnivariateSolver;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.FirstOrderIntegrator;
import org.apache.commons.math3.ode.events.EventHandler.Action;
import org.apache.commons.math3.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where Commons Math's rules differ from Hipparchus's, its own integrator says what is right. */
class ConventionsTest {

    private static final double STEP = 0.125;
    private static final FirstOrderDifferentialEquations CLOCK = Systems.of(1, (t, y, yDot) -> yDot[0] = 1);

    private static final List<DoubleUnaryOperator> WITH_ZEROS = List.of(
            t -> Math.min(0, 0.55 - t),
            t -> Math.min(0, t - 0.55),
            t -> Math.max(0, 0.55 - t),
            t -> Math.max(0, t - 0.55),
            t -> Math.min(0, t - 0.55) + Math.min(0, 1.3 - t),
            t -> Math.max(0, 0.55 - t) + Math.min(0, 1.3 - t),
            t -> 0,
            t -> t,
            t -> -t);

    static Stream<UnivariateSolver> solvers() {
        return Stream.of(
                new BracketingNthOrderBrentSolver(1e-6, 5),
                new BrentSolver(1e-6),
                new PegasusSolver(1e-6),
                new BisectionSolver(1e-6));
    }

    @ParameterizedTest
    @MethodSource("solvers")
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void zeroIsPositive(UnivariateSolver solver) {
        for (DoubleUnaryOperator g : WITH_ZEROS) {
            Log expected =
                    events(new ClassicalRungeKuttaIntegrator(STEP), g, new BracketingNthOrderBrentSolver(1e-6, 5));
            Log actual = events(new CommonsMathEesIntegrator(EesScheme.EES_4_9, STEP), g, solver);

            assertThat(actual.names()).as("function %d", WITH_ZEROS.indexOf(g)).isEqualTo(expected.names());
            // Commons Math takes any zero of a step for the root.
            assertThat(actual.times()).containsExactly(expected.times(), within(STEP));
        }
    }

    /** y' is held at the start of each step, so y gains exactly that start times the step's size. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aStepsFirstEvaluationBelongsToIt(boolean watched) {
        double[] ends = new double[2];
        List<FirstOrderIntegrator> integrators =
                List.of(new ClassicalRungeKuttaIntegrator(STEP), new CommonsMathEesIntegrator(EesScheme.EES_4_9, STEP));
        for (int k = 0; k < 2; k++) {
            FirstOrderIntegrator integrator = integrators.get(k);
            if (watched) {
                Log log = new Log();
                integrator.addStepHandler(log);
                integrator.addEventHandler(log.event("g", (t, y) -> t - 1.3, Action.RESET_DERIVATIVES), 1, 1e-13, 100);
            }
            double[] y = {0, 0};
            integrator.integrate(
                    Systems.of(2, (t, state, yDot) -> {
                        yDot[0] = integrator.getCurrentStepStart();
                        yDot[1] = integrator.getCurrentSignedStepsize();
                    }),
                    1,
                    y,
                    2.06,
                    y);
            ends[k] = y[0] + Math.PI * y[1];
        }

        assertThat(ends[1]).isCloseTo(ends[0], within(1e-12));
    }

    @Test
    void aSingleStepNeedsNoStepSize() {
        assertThat(new CommonsMathEesIntegrator(EesScheme.EES_4_9, Double.NaN).singleStep(CLOCK, 0, new double[1], 2))
                .containsExactly(new double[] {2}, within(1e-15));
    }

    @Test
    void runsTowardsInfinityUntilAnEventStopsIt() {
        FirstOrderIntegrator integrator = new CommonsMathEesIntegrator(EesScheme.EES_4_9, STEP);
        integrator.addEventHandler(new Log().event("g", (t, y) -> t - 1.3, Action.STOP), 1, 1e-12, 100);

        assertThat(integrator.integrate(CLOCK, 0, new double[1], Double.POSITIVE_INFINITY, new double[1]))
                .isCloseTo(1.3, within(1e-11));
    }

    private static Log events(FirstOrderIntegrator integrator, DoubleUnaryOperator g, UnivariateSolver solver) {
        Log log = new Log();
        integrator.addEventHandler(log.event("g", (t, y) -> g.applyAsDouble(t), Action.CONTINUE), 1, 1e-6, 100, solver);
        integrator.integrate(CLOCK, 0, new double[1], 2, new double[1]);
        return log;
    }
}
