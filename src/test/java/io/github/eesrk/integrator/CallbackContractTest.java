package io.github.eesrk.integrator;

import static io.github.eesrk.integrator.Systems.CLOCK;
import static io.github.eesrk.integrator.Systems.state;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyBoolean;
import static org.mockito.ArgumentMatchers.argThat;
import static org.mockito.ArgumentMatchers.eq;
import static org.mockito.ArgumentMatchers.same;
import static org.mockito.Mockito.inOrder;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.times;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.verifyNoMoreInteractions;
import static org.mockito.Mockito.when;

import java.util.List;
import org.hipparchus.analysis.solvers.BracketingNthOrderBrentSolver;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.events.ODEEventDetector;
import org.hipparchus.ode.events.ODEEventHandler;
import org.hipparchus.ode.events.ODEStepEndHandler;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.hipparchus.ode.sampling.ODEStepHandler;
import org.mockito.InOrder;

class CallbackContractTest {

    private final ODEStepHandler steps = mock();
    private final ODEEventHandler events = mock();
    private final ODEEventDetector detector = mock();
    private final ODEStepEndHandler ends = mock();

    @Contract
    void callsBackInHipparchussOrder(Subject subject) {
        detecting(subject, 2.5, Action.CONTINUE).integrate(CLOCK, state(0, 0), 4);
        InOrder order = inOrder(steps, events, detector);
        order.verify(detector).init(at(0), eq(4.0));
        order.verify(events).init(at(0), eq(4.0), same(detector));
        order.verify(steps).init(at(0), eq(4.0));
        for (int n = 0; n < 2; n++) {
            order.verify(steps).updateOnStep(over(n, n + 1));
            order.verify(steps).handleStep(over(n, n + 1));
        }
        order.verify(steps).updateOnStep(over(2, 3));
        order.verify(steps).handleStep(over(2, 2.5));
        order.verify(events).eventOccurred(at(2.5), same(detector), eq(true));
        order.verify(steps).handleStep(over(2.5, 3));
        order.verify(steps).updateOnStep(over(3, 4));
        order.verify(steps).handleStep(over(3, 4));
        order.verify(steps).finish(at(4));
        verifyNoMoreInteractions(steps, events);
    }

    @Contract
    void finishesOnceAfterAStop(Subject subject) {
        assertThat(detecting(subject, 2.5, Action.STOP)
                        .integrate(CLOCK, state(0, 0), 4)
                        .getTime())
                .isEqualTo(2.5);
        verify(steps).finish(any());
        verify(steps).finish(at(2.5));
    }

    @Contract
    void finishesOnceWithTheNewStateAfterAResetAtTheFinalTime(Subject subject) {
        when(events.resetState(same(detector), at(4))).thenReturn(state(4, 42));
        ODEState end = detecting(subject, 4, Action.RESET_STATE).integrate(CLOCK, state(0, 0), 4);
        assertThat(end.getPrimaryState()).containsExactly(42);
        verify(detector).reset(at(4), eq(4.0));
        verify(steps).finish(any());
        verify(steps).finish(argThat(state -> state.getPrimaryState()[0] == 42));
    }

    @FixedStepContract
    void aStepEndHandlerThatAlwaysResetsKeepsTheGrid(Subject subject) {
        when(ends.stepEndOccurred(any(), eq(false))).thenReturn(Action.RESET_STATE);
        when(ends.resetState(any())).thenAnswer(call -> {
            ODEState state = call.getArgument(0);
            return state(state.getTime(), state.getPrimaryState()[0] + 1);
        });
        ODEIntegrator integrator = subject.with(0.1);
        integrator.addStepEndHandler(ends);
        List<ODEStateInterpolator> recorded = Subject.recordSteps(integrator);
        assertThat(integrator.integrate(CLOCK, state(0, 0), -2).getPrimaryState()[0])
                .isCloseTo(18, within(1e-12));
        verify(ends).init(at(0), eq(-2.0));
        verify(ends, times(20)).stepEndOccurred(any(), anyBoolean());
        for (int n = 1; n <= 20; n++) {
            assertThat(recorded.get(n - 1).getCurrentState().getTime()).isEqualTo(-n * 0.1);
        }
    }

    @Contract
    void aStepEndHandlerCanStopTheRun(Subject subject) {
        when(ends.stepEndOccurred(any(), eq(true))).thenReturn(Action.CONTINUE, Action.STOP);
        ODEIntegrator integrator = subject.with(1);
        integrator.addStepEndHandler(ends);
        assertThat(integrator.integrate(CLOCK, state(0, 0), 5).getTime()).isEqualTo(2);
        integrator.clearStepEndHandlers();
        integrator.addEventDetector(Detector.at(2.5));
        assertThat(integrator.integrate(CLOCK, state(0, 0), 5).getTime()).isEqualTo(5);
    }

    private ODEIntegrator detecting(Subject subject, double root, Action action) {
        when(detector.g(any())).thenAnswer(call -> call.<ODEState>getArgument(0).getTime() - root);
        when(detector.getHandler()).thenReturn(events);
        when(detector.getSolver()).thenReturn(new BracketingNthOrderBrentSolver(1e-12, 5));
        when(detector.getMaxIterationCount()).thenReturn(100);
        when(detector.getMaxCheckInterval()).thenReturn((state, forward) -> 10);
        when(events.eventOccurred(any(), any(), anyBoolean())).thenReturn(action);
        ODEIntegrator integrator = subject.with(1);
        integrator.addStepHandler(steps);
        integrator.addEventDetector(detector);
        return integrator;
    }

    private static ODEStateAndDerivative at(double time) {
        return argThat(state -> state != null && state.getTime() == time);
    }

    private static ODEStateInterpolator over(double start, double end) {
        return argThat(step -> step.getPreviousState().getTime() == start
                && step.getCurrentState().getTime() == end);
    }
}
