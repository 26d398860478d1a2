package io.github.eesrk.integrator;

import io.github.eesrk.internal.StepEndObserver;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.events.ODEStepEndHandler;

/**
 * Reads the end of every step that a run really took. Add it to any Hipparchus integrator with {@code
 * addStepEndHandler}. This library's integrators build no state object and no dense output for it, so it costs almost
 * nothing, and changes no bit of the run.
 *
 * <p>It is called after the step's events. Where an event stops or resets the run, this library's integrators report
 * the state at the event as the end of that step; Hipparchus's own report nothing for it.
 */
@FunctionalInterface
public interface StepEndListener extends ODEStepEndHandler, StepEndObserver {

    /**
     * Receives the end of a step.
     *
     * @param t the time
     * @param y the complete state, in an array that belongs to the integrator: neither keep nor change it
     */
    @Override
    void stepEnded(double t, double[] y);

    /**
     * Receives the state from which the run goes on after an event has reset the state or the derivatives. Only this
     * library's integrators call it. By default it does nothing.
     *
     * @param t the time
     * @param y the complete state, lent as in {@link #stepEnded}
     */
    @Override
    default void stateReset(double t, double[] y) {}

    /** Passes the state to {@link #stepEnded}, for integrators other than this library's. Do not override it. */
    @Override
    default Action stepEndOccurred(ODEStateAndDerivative state, boolean forward) {
        stepEnded(state.getTime(), state.getCompleteState());
        return Action.CONTINUE;
    }
}
