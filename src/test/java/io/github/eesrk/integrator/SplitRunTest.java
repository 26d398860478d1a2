package io.github.eesrk.integrator;

import static io.github.eesrk.Equations.ode;
import static io.github.eesrk.integrator.SteppingContractTest.assertSame;
import static io.github.eesrk.integrator.Systems.CIRCLE;
import static io.github.eesrk.integrator.Systems.circleAt;
import static io.github.eesrk.scheme.EesScheme.EES_6_11;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.problems.Kepler;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.events.Action;
import org.hipparchus.util.Binary64Field;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A call that starts where the last one ended goes on with its step control, and no other call does. */
class SplitRunTest {

    private static final Kepler ORBIT = new Kepler(0.7);
    private static final double PERIOD = 2 * Math.PI;
    private static final StepFunction KEPLERIAN = (t, y) -> 0.17 * Math.pow(y[0] * y[0] + y[1] * y[1], 0.75);

    /** Starting afresh in each call, the errors are above 2e-6. */
    @ParameterizedTest
    @ValueSource(doubles = {PERIOD, 1, 0.3})
    void anOutputLoopKeepsTheEnergy(double interval) {
        ODEState end = inCalls(toTolerance(1e-7), interval, 1000 * PERIOD);
        assertThat(ORBIT.energy(end.getPrimaryState())).isCloseTo(-0.5, within(2e-7));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.7, 0.11, -0.11})
    void theCallsOnlySplitTheStepsOfOneLongCall(double interval) {
        for (boolean following : new boolean[] {false, true}) {
            List<List<Double>> stepEnds = new ArrayList<>();
            for (int calls : new int[] {1, 100}) {
                EesAdaptiveIntegrator integrator =
                        following ? EesAdaptiveIntegrator.following(EES_6_11, KEPLERIAN) : toTolerance(1e-9);
                integrator.setControlMode(ControlMode.REVERSIBLE);
                // The rule is fitted to errors, which split steps only approximate. So let it settle first.
                ODEState state = integrator.integrate(ORBIT, ORBIT.initialState(), Math.copySign(100, interval));
                double start = state.getTime();
                List<Double> times = new ArrayList<>();
                integrator.addStepEndHandler((end, forward) -> {
                    times.add(end.getTime());
                    return Action.CONTINUE;
                });
                for (int i = 1; i <= calls; i++) {
                    state = integrator.integrate(ORBIT, state, start + 100 * interval * i / calls);
                }
                stepEnds.add(times);
            }
            // A step end within a sliver of a call's end is merged with it.
            assertThat(stepEnds.get(1).size() - stepEnds.get(0).size()).isBetween(85, 101);
            assertThat(stepEnds.get(0).subList(0, 5))
                    .allMatch(time -> stepEnds.get(1).stream().anyMatch(other -> Math.abs(other - time) < 5e-3));
        }
    }

    @Test
    void aFieldContinuesAsDoublesDo() {
        Binary64Field field = Binary64Field.getInstance();
        ODEIntegrator twin =
                new Binary64Integrator(new EesAdaptiveFieldIntegrator<>(field, EES_6_11, 0, 100, 1e-7, 1e-7));
        assertThat(inCalls(twin, 1, 120).getPrimaryState())
                .isEqualTo(inCalls(toTolerance(1e-7), 1, 120).getPrimaryState());
    }

    @Test
    void aCallThatAnEventStoppedIsContinued() {
        EesAdaptiveIntegrator integrator = toTolerance(1e-7);
        ODEState state = ORBIT.initialState();
        for (int turn = 1; turn <= 300; turn++) {
            integrator.clearEventDetectors();
            integrator.addEventDetector(Detector.at(turn * PERIOD).then(Action.STOP));
            state = integrator.integrate(ORBIT, state, state.getTime() + 7);
        }
        assertThat(integrator.getControlModeInUse()).isEqualTo(ControlMode.REVERSIBLE);
        assertThat(integrator.getRescalings()).isZero();
    }

    @Test
    void theStepsAdaptAtOnceToEquationsThatChangedBetweenCalls() {
        double[] frequency = {30};
        OrdinaryDifferentialEquation circle =
                ode(2, (t, y) -> new double[] {frequency[0] * y[1], -frequency[0] * y[0]});
        EesAdaptiveIntegrator integrator = toTolerance(1e-9);
        ODEState state = integrator.integrate(circle, circleAt(0), 50);
        frequency[0] = 1;
        state = integrator.integrate(circle, state, 100);
        assertThat(integrator.getAcceptedSteps()).isLessThan(400);
        frequency[0] = 100;
        state = integrator.integrate(circle, state, 101);
        assertThat(state.getPrimaryState()[0]).isCloseTo(Math.sin(1500 + 50 + 100), within(1e-6));
    }

    @Test
    void aShortCallDoesNotCostTheNextItsStep() {
        EesAdaptiveIntegrator integrator = toTolerance(1e-8);
        ODEState state = integrator.integrate(CIRCLE, circleAt(0), 5);
        state = integrator.integrate(CIRCLE, state, 5 + 1e-9);
        integrator.integrate(CIRCLE, state, 5.2);
        assertThat(integrator.getAcceptedSteps()).isEqualTo(1);
    }

    @Test
    void anyOtherCallIsThatOfANewIntegrator() {
        ODEState end = toTolerance(1e-8).integrate(ORBIT, ORBIT.initialState(), 200);
        double[] moved = end.getPrimaryState();
        moved[3] = Math.nextUp(moved[3]);
        Consumer<EesAdaptiveIntegrator> nothing = integrator -> {};
        assertStartsAfresh(nothing, new ODEState(200, moved), 210);
        assertStartsAfresh(nothing, new ODEState(Math.nextUp(200.0), end.getPrimaryState()), 210);
        assertStartsAfresh(nothing, end, 190);
        assertStartsAfresh(integrator -> integrator.setStepSizeControl(0, 100, 1e-8, 1e-8), end, 210);
        assertStartsAfresh(integrator -> integrator.setInitialStepSize(-1), end, 210);
        assertStartsAfresh(integrator -> integrator.setControlMode(ControlMode.AUTOMATIC), end, 210);
        OrdinaryDifferentialEquation failing =
                ode(4, (t, y) -> t > 201 ? new double[3] : ORBIT.computeDerivatives(t, y));
        assertStartsAfresh(integrator -> assertThatThrownBy(() -> integrator.integrate(failing, end, 210)), end, 210);
    }

    private static void assertStartsAfresh(Consumer<EesAdaptiveIntegrator> between, ODEState start, double end) {
        EesAdaptiveIntegrator used = toTolerance(1e-8);
        used.integrate(ORBIT, ORBIT.initialState(), 200);
        between.accept(used);
        ODEStateAndDerivative expected = toTolerance(1e-8).integrate(ORBIT, start, end);
        assertSame(used.integrate(ORBIT, start, end), expected);
    }

    private static ODEState inCalls(ODEIntegrator integrator, double interval, double end) {
        ODEState state = ORBIT.initialState();
        for (int i = 1; state.getTime() < end; i++) {
            state = integrator.integrate(ORBIT, state, i * interval);
        }
        return state;
    }

    private static EesAdaptiveIntegrator toTolerance(double tolerance) {
        return new EesAdaptiveIntegrator(EES_6_11, 0, 100, tolerance, tolerance);
    }
}
