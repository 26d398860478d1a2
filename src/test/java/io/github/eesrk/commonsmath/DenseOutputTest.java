package io.github.eesrk.commonsmath;

import static io.github.eesrk.Serialization.copy;
import static io.github.eesrk.Serialization.fixture;
import static io.github.eesrk.scheme.EesScheme.EES_8_17;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.problems.Duffing;
import io.github.eesrk.problems.Problem;
import io.github.eesrk.scheme.EesScheme;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.ode.AbstractIntegrator;
import org.apache.commons.math3.ode.ContinuousOutputModel;
import org.apache.commons.math3.ode.events.EventHandler;
import org.apache.commons.math3.ode.sampling.FixedStepHandler;
import org.apache.commons.math3.ode.sampling.StepHandler;
import org.apache.commons.math3.ode.sampling.StepInterpolator;
import org.apache.commons.math3.ode.sampling.StepNormalizer;
import org.apache.commons.math3.ode.sampling.StepNormalizerBounds;
import org.hipparchus.ode.DenseOutputModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DenseOutputTest {

    @ParameterizedTest
    @MethodSource("io.github.eesrk.scheme.EesScheme#catalogue")
    void isThatOfEesIntegratorBitForBit(EesScheme scheme) {
        Problem duffing = new Duffing();
        DenseOutputModel expected = new DenseOutputModel();
        EesIntegrator original = new EesIntegrator(scheme, 0.1);
        original.addStepHandler(expected);
        original.integrate(duffing, duffing.initialState(), 1.05);
        ContinuousOutputModel model = new ContinuousOutputModel();
        AbstractIntegrator integrator = new CommonsMathEesIntegrator(scheme, 0.1);
        integrator.addStepHandler(model);
        double[] y = duffing.initialState().getPrimaryState();

        integrator.integrate(Systems.of(y.length, duffing::computeDerivatives), 0, y, 1.05, y);

        for (int k = 0; k <= 42; k++) {
            double t = k * 0.025;
            model.setInterpolatedTime(t);
            assertThat(model.getInterpolatedState())
                    .isEqualTo(expected.getInterpolatedState(t).getPrimaryState());
            assertThat(model.getInterpolatedDerivatives())
                    .isEqualTo(expected.getInterpolatedState(t).getPrimaryDerivative());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void aModelSurvivesSerialization(int sign) throws Exception {
        assertFollowsTheCircle(copy(circle(sign), ContinuousOutputModel.class), sign);
    }

    /** The fixture is {@code circle(1)} as version 0.1.0 wrote it. */
    @Test
    void aStoredModelStillOpens() throws Exception {
        assertFollowsTheCircle(fixture("continuous-output-0.1.0.ser", ContinuousOutputModel.class), 1);
    }

    @Test
    void aCopyKeepsItsPlaceAndMovesAlone() throws Exception {
        List<StepInterpolator> copies = new ArrayList<>();
        AbstractIntegrator integrator = new CommonsMathEesIntegrator(EES_8_17, 0.1);
        integrator.addStepHandler(new StepHandler() {
            @Override
            public void init(double t0, double[] y0, double t) {}

            @Override
            public void handleStep(StepInterpolator step, boolean isLast) {
                assertThat(step.getInterpolatedTime()).isEqualTo(step.getCurrentTime());
                step.setInterpolatedTime(step.getPreviousTime() + 0.03);
                step.getInterpolatedState()[0] = Double.NaN;
                copies.add(step.copy());
                step.setInterpolatedTime(step.getPreviousTime());
            }
        });
        integrator.integrate(Systems.startedAt(Systems.CIRCLE, 0, 0, 1), 1);
        StepInterpolator first = copies.get(0);

        for (StepInterpolator step : List.of(first, copy(first, StepInterpolator.class))) {
            assertThat(step.isForward()).isTrue();
            assertThat(step.getInterpolatedTime()).isEqualTo(0.03);
            assertThat(step.getInterpolatedState()[0]).isCloseTo(Math.sin(0.03), within(1e-13));
        }
    }

    @Test
    void aStepNormalizerEndsOnTheStop() {
        Log log = new Log();
        FixedStepHandler sampler = new FixedStepHandler() {
            @Override
            public void init(double t0, double[] y0, double t) {}

            @Override
            public void handleStep(double t, double[] y, double[] yDot, boolean isLast) {
                assertThat(y[0]).isCloseTo(Math.sin(t), within(1e-12));
                assertThat(yDot[0]).isCloseTo(Math.cos(t), within(1e-10));
                log.calls.add(new Log.Call(isLast ? "last" : "sample", t));
            }
        };
        AbstractIntegrator integrator = new CommonsMathEesIntegrator(EES_8_17, 0.1);
        integrator.addStepHandler(new StepNormalizer(0.75, sampler, StepNormalizerBounds.BOTH));
        integrator.addEventHandler(new Log().event("top", (t, y) -> y[1], EventHandler.Action.STOP), 1, 1e-12, 100);

        integrator.integrate(Systems.circleWithArea(), 10);

        assertThat(log.names()).containsExactly("sample", "sample", "sample", "last");
        assertThat(log.times()).containsExactly(new double[] {0, 0.75, 1.5, Math.PI / 2}, within(1e-11));
    }

    /** Has secondary equations, a step that an event cuts, a reset and a stop. */
    static ContinuousOutputModel circle(int sign) {
        ContinuousOutputModel model = new ContinuousOutputModel();
        Log log = new Log();
        AbstractIntegrator integrator = new CommonsMathEesIntegrator(EES_8_17, 0.1);
        integrator.addStepHandler(model);
        integrator.addEventHandler(
                log.event("a", (t, y) -> t - sign * 0.15, EventHandler.Action.CONTINUE), 1, 1e-12, 100);
        integrator.addEventHandler(
                log.event("b", (t, y) -> t - sign * 0.33, EventHandler.Action.RESET_DERIVATIVES), 1, 1e-12, 100);
        integrator.addEventHandler(log.event("c", (t, y) -> t - sign * 0.6, EventHandler.Action.STOP), 1, 1e-12, 100);
        integrator.integrate(Systems.circleWithArea(), sign);
        return model;
    }

    private static void assertFollowsTheCircle(ContinuousOutputModel model, int sign) {
        assertThat(model.getInitialTime()).isZero();
        assertThat(model.getFinalTime()).isCloseTo(sign * 0.6, within(1e-12));
        for (int k = 0; k <= 60; k++) {
            double t = sign * k * 0.01;
            model.setInterpolatedTime(t);
            assertThat(model.getInterpolatedState())
                    .containsExactly(new double[] {Math.sin(t), Math.cos(t)}, within(1e-12));
            assertThat(model.getInterpolatedDerivatives())
                    .containsExactly(new double[] {Math.cos(t), -Math.sin(t)}, within(1e-10));
            assertThat(model.getInterpolatedSecondaryState(0))
                    .containsExactly(new double[] {1 - Math.cos(t)}, within(1e-12));
            assertThat(model.getInterpolatedSecondaryDerivatives(0))
                    .containsExactly(new double[] {Math.sin(t)}, within(1e-10));
        }
    }
}
