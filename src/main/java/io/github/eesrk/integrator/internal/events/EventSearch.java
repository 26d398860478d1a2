package io.github.eesrk.integrator.internal.events;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.events.EventOccurrence;
import org.hipparchus.ode.events.EventState;
import org.hipparchus.ode.events.ODEEventDetector;
import org.hipparchus.ode.events.ODEStepEndHandler;
import org.hipparchus.ode.events.StepEndEventState;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.jspecify.annotations.Nullable;

/** Walks through one step from event to event, calling handlers in the order that Hipparchus's integrators do. */
final class EventSearch {

    private static final Comparator<EventState> BY_TIME = Comparator.comparingDouble(EventState::getEventTime);

    private final StepDispatcher dispatcher;
    private final Queue<EventState> due;
    private final List<EventState> stepEnds = new ArrayList<>();

    private List<DetectorWatch> watches = List.of();
    private ODEStateInterpolator rest;

    EventSearch(StepDispatcher dispatcher, ODEStateInterpolator step) {
        this.dispatcher = dispatcher;
        this.due = new PriorityQueue<>(step.isForward() ? BY_TIME : BY_TIME.reversed());
        this.rest = step;
    }

    @Nullable
    StepCut run(List<ODEStepEndHandler> stepEndHandlers, double finalTime) {
        for (ODEStepEndHandler handler : stepEndHandlers) {
            StepEndEventState stepEnd = new StepEndEventState(handler);
            stepEnd.init(rest.getPreviousState(), finalTime);
            stepEnd.setStepEnd(rest.getCurrentState().getTime());
            stepEnds.add(stepEnd);
        }
        admitNewcomers();
        stepEnds.forEach(this::lookAhead);
        while (!due.isEmpty() || findsMoreAtTheEnd()) {
            EventState next = due.remove();
            ODEStateAndDerivative state =
                    next instanceof DetectorWatch watch ? watch.eventState(rest) : rest.getCurrentState();
            StepCut cut = isOvertaken(next, state) ? null : occur(next, state);
            if (cut != null) {
                return cut;
            }
        }
        dispatcher.handlers().handle(rest);
        return null;
    }

    private @Nullable StepCut occur(EventState event, ODEStateAndDerivative state) {
        dispatcher.handlers().handleBeforeEvent(rest.restrictStep(rest.getPreviousState(), state));
        EventOccurrence occurrence = event.doEvent(state);
        Action action = occurrence.getAction();
        ODEEventDetector cause =
                event instanceof DetectorWatch watch ? ((DetectorGuard) watch.getEventDetector()).detector() : null;
        if (action == Action.RESET_STATE || action == Action.RESET_DERIVATIVES) {
            double crossed = cause == null ? state.getTime() : occurrence.getStopTime();
            return new StepCut.Reset(state, cause, occurrence.getNewState(), crossed);
        }
        if (action == Action.STOP) {
            // Just past the root, so that a run which resumes from there does not meet it again.
            ODEStateAndDerivative stop =
                    event instanceof DetectorWatch watch ? watch.stopState(rest, occurrence.getStopTime()) : state;
            dispatcher.handlers().handle(rest.restrictStep(state, stop));
            return new StepCut.Stop(stop, cause);
        }
        rest = rest.restrictStep(state, rest.getCurrentState());
        if (action == Action.RESET_EVENTS) {
            due.clear();
            watches.forEach(this::lookAhead);
            stepEnds.forEach(this::lookAhead);
        } else {
            lookAhead(event);
        }
        admitNewcomers();
        return null;
    }

    /** Starts on the detectors that the search has not met in this step, and drops those that were cleared. */
    private void admitNewcomers() {
        List<DetectorWatch> known = watches;
        watches = List.of(dispatcher.watches());
        due.removeIf(event -> event instanceof DetectorWatch && !watches.contains(event));
        for (DetectorWatch watch : watches) {
            if (!known.contains(watch)) {
                watch.join(rest);
                lookAhead(watch);
            }
        }
    }

    private void lookAhead(EventState source) {
        if (source.evaluateStep(rest)) {
            due.add(source);
        }
    }

    /** Moves the other detectors up to an event. One may show a root of its own on the way, which then comes first. */
    private boolean isOvertaken(EventState event, ODEStateAndDerivative state) {
        for (DetectorWatch other : watches) {
            if (!other.equals(event) && other.tryAdvance(state, rest)) {
                due.remove(other);
                due.add(other);
                due.add(event);
                return true;
            }
        }
        return false;
    }

    /** Moves every detector to the step's end. A root shows here if a handler has changed another detector's g. */
    private boolean findsMoreAtTheEnd() {
        for (DetectorWatch watch : watches) {
            if (watch.tryAdvance(rest.getCurrentState(), rest)) {
                due.add(watch);
            }
        }
        return !due.isEmpty();
    }
}
