package io.github.eesrk.commonsmath;

import static io.github.eesrk.commonsmath.Systems.BELL;
import static io.github.eesrk.commonsmath.Systems.CIRCLE;
import static io.github.eesrk.scheme.EesScheme.EES_2_7;
import static io.github.eesrk.scheme.EesScheme.EES_8_17;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.problems.Duffing;
import io.github.eesrk.problems.Problem;
import io.github.eesrk.scheme.EesScheme;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.ode.AbstractIntegrator;
import org.apache.commons.math3.ode.ExpandableStatefulODE;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.JacobianMatrices;
import org.apache.commons.math3.ode.events.EventHandler;
import org.apache.commons.math3.ode.nonstiff.RungeKuttaIntegrator;
import org.apache.commons.math3.ode.sampling.StepHandler;
import org.apache.commons.math3.ode.sampling.StepInterpolator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommonsMathEesIntegratorTest {

    private static final Problem DUFFING = new Duffing();
    private static final FirstOrderDifferentialEquations BRIDGED =
            Systems.of(DUFFING.getDimension(), DUFFING::computeDerivatives);

    @ParameterizedTest
    @MethodSource("io.github.eesrk.scheme.EesScheme#catalogue")
    void statesAreThoseOfEesIntegratorBitForBit(EesScheme scheme) {
        for (double end : new double[] {3.07, -3.07}) {
            EesIntegrator original = new EesIntegrator(scheme, 0.1);
            double[] expected =
                    original.integrate(DUFFING, DUFFING.initialState(), end).getPrimaryState();
            CommonsMathEesIntegrator integrator = new CommonsMathEesIntegrator(scheme, 0.1);

            assertThat(duffing(integrator, end)).isEqualTo(expected);
            assertThat(integrator.getEvaluationCount())
                    .isEqualTo(integrator.getEvaluations())
                    .isEqualTo(original.getEvaluationCount());

            Log log = new Log();
            integrator.addStepHandler(log);
            integrator.addEventHandler(log.event("g", (t, y) -> t * t - 2, EventHandler.Action.CONTINUE), 1, 1e-9, 100);
            assertThat(duffing(integrator, end)).as("when watched").isEqualTo(expected);
            assertThat(log.names()).containsOnlyOnce(end > 0 ? "g+" : "g-");
        }
    }

    @Test
    void aSingleStepIsThatOfEesIntegrator() {
        RungeKuttaIntegrator integrator = new CommonsMathEesIntegrator(EES_2_7, 1);
        double[] y0 = DUFFING.initialState().getPrimaryState();

        assertThat(integrator.singleStep(BRIDGED, 0.5, y0, 0.7))
                .isEqualTo(new EesIntegrator(EES_2_7, 1).singleStep(DUFFING, 0.5, y0, 0.7));
        assertThat(integrator.getName()).isEqualTo(EES_2_7.name());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void stepsLieOnTheGridAndOnlyTheLastIsMarked(int sign) {
        AbstractIntegrator integrator = new CommonsMathEesIntegrator(EES_2_7, 0.01);
        Log log = new Log();
        integrator.addStepHandler(log);

        double end = integrator.integrate(CIRCLE, 0, new double[] {0, 1}, sign * 5, new double[2]);

        assertThat(end).isEqualTo(sign * 5);
        assertThat(log.times())
                .isEqualTo(IntStream.rangeClosed(1, 500)
                        .mapToDouble(n -> sign * n * 0.01)
                        .toArray());
        assertThat(log.names()).containsOnlyOnce("last").endsWith("last");
    }

    @Test
    void theResultMayOverwriteTheInitialStateWhichIsOtherwiseLeftAlone() {
        AbstractIntegrator integrator = new CommonsMathEesIntegrator(EES_2_7, 0.1);
        double[] y0 = {0, 1};
        double[] y = new double[2];

        integrator.integrate(CIRCLE, 0, y0, 1, y);
        assertThat(y0).containsExactly(0, 1);
        integrator.integrate(CIRCLE, 0, y0, 1, y0);
        assertThat(y0).isEqualTo(y);
    }

    @Test
    void equationsMaySpoilTheirArgumentAndLeaveZerosUnwritten() {
        double[] y = {1, 7};

        new CommonsMathEesIntegrator(EES_8_17, 0.1)
                .integrate(
                        Systems.of(2, (t, state, yDot) -> {
                            yDot[0] = -state[0];
                            state[0] = Double.NaN;
                        }),
                        0,
                        y,
                        1,
                        y);

        assertThat(y).containsExactly(new double[] {Math.exp(-1), 7}, within(1e-13));
    }

    @Test
    void secondaryEquationsAdvanceWithThePrimaryOnesOverSeveralRuns() {
        AbstractIntegrator integrator = new CommonsMathEesIntegrator(EES_8_17, 0.1);
        ExpandableStatefulODE equations = Systems.circleWithArea();

        integrator.integrate(equations, 0.75);
        integrator.integrate(equations, 2);

        assertThat(equations.getTime()).isEqualTo(2);
        assertThat(equations.getCompleteState())
                .containsExactly(new double[] {Math.sin(2), Math.cos(2), 1 - Math.cos(2)}, within(1e-12));
        assertThat(equations.getSecondaryStateDot(0)[0]).isCloseTo(Math.sin(2), within(1e-12));
    }

    @Test
    void jacobianMatricesGiveTheSensitivity() {
        ExpandableStatefulODE equations = Systems.startedAt(BELL, 0, 1);
        JacobianMatrices jacobians = new JacobianMatrices(BELL, new double[] {1e-8});
        jacobians.registerVariationalEquations(equations);

        new CommonsMathEesIntegrator(EES_8_17, 0.1).integrate(equations, 2);

        // y = y0 / (1 + y0 t²), so dy/dy0 = 1 / (1 + y0 t²)².
        double[][] sensitivity = new double[1][1];
        jacobians.getCurrentMainSetJacobian(sensitivity);
        assertThat(sensitivity[0][0]).isCloseTo(1.0 / 25, within(1e-8));
    }

    @Test
    void handlersStartBeforeTheFirstEvaluationAndSeeTheStepInHand() {
        AbstractIntegrator integrator = new CommonsMathEesIntegrator(EES_2_7, 1);
        List<String> seen = new ArrayList<>();
        integrator.addStepHandler(new StepHandler() {
            @Override
            public void init(double t0, double[] y0, double t) {
                seen.add(t0 + " to " + t + " with " + y0.length + " after " + integrator.getEvaluations());
            }

            @Override
            public void handleStep(StepInterpolator step, boolean isLast) {
                seen.add(integrator.getCurrentStepStart() + " by " + integrator.getCurrentSignedStepsize());
            }
        });

        for (int run = 0; run < 2; run++) {
            seen.clear();
            integrator.integrate(Systems.circleWithArea(), 2.5);
            assertThat(seen).containsExactly("0.0 to 2.5 with 3 after 0", "0.0 by 1.0", "1.0 by 1.0", "2.0 by 0.5");
        }
        assertThat(integrator.getCurrentStepStart()).isNaN();
        assertThat(integrator.getCurrentSignedStepsize()).isNaN();
    }

    @Test
    void computeDerivativesIsCounted() {
        AbstractIntegrator integrator = new CommonsMathEesIntegrator(EES_2_7, 1);
        integrator.integrate(Systems.circleWithArea(), 1);
        int before = integrator.getEvaluations();
        double[] yDot = new double[3];

        integrator.computeDerivatives(0, new double[] {2, 3, 0}, yDot);

        assertThat(yDot).containsExactly(3, -2, 2);
        assertThat(integrator.getEvaluations()).isEqualTo(before + 1);
    }

    @Test
    void handlersCanBeListedAndCleared() {
        AbstractIntegrator integrator = new CommonsMathEesIntegrator(EES_2_7, 1);
        Log log = new Log();
        EventHandler stop = log.event("stop", (t, y) -> t - 0.5, EventHandler.Action.STOP);
        integrator.addStepHandler(log);
        integrator.addEventHandler(stop, 1, 1e-9, 100);
        integrator.integrate(Systems.circleWithArea(), 2);
        assertThat(integrator.getStepHandlers()).containsExactly(log);
        assertThat(integrator.getEventHandlers()).containsExactly(stop);

        integrator.clearStepHandlers();
        integrator.clearEventHandlers();
        integrator.integrate(Systems.circleWithArea(), 2);

        assertThat(log.names()).containsExactly("stop+", "last");
    }

    private static double[] duffing(AbstractIntegrator integrator, double end) {
        double[] y = DUFFING.initialState().getPrimaryState();
        integrator.integrate(BRIDGED, 0, y, end, y);
        return y;
    }
}
