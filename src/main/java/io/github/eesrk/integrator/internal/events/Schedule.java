package io.github.eesrk.integrator.internal.events;

import io.github.eesrk.stepping.internal.CarriedEvent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.events.Action;
import org.jspecify.annotations.Nullable;

/** The carried events of one run whose times are known beforehand, and at which its steps must end. */
public final class Schedule {

    private final List<CarriedEvent.Scheduled> events = new ArrayList<>();
    private final double finalTime;
    private final double direction;

    /** When each event is next due, or NaN. */
    private final double[] due;

    public Schedule(List<CarriedEvent> carried, double initialTime, double finalTime) {
        for (CarriedEvent event : carried) {
            if (event instanceof CarriedEvent.Scheduled scheduled) {
                events.add(scheduled);
            }
        }
        this.finalTime = finalTime;
        this.direction = Math.signum(finalTime - initialTime);
        this.due = new double[events.size()];
        moveTo(initialTime);
    }

    /** Follows the start, or an event that changed the time. */
    public void moveTo(double time) {
        Arrays.setAll(due, i -> firstTime(i, time));
    }

    /** The time of the next event, or else the final time. */
    public double nextStop() {
        double stop = finalTime;
        for (double time : due) {
            stop = direction * (time - stop) < 0 ? time : stop;
        }
        return stop;
    }

    /** Calls the handler of the first event that is due at the state's time. Returns null if none is. */
    public @Nullable StepCut fire(ODEStateAndDerivative state) {
        for (int i = 0; i < due.length; i++) {
            if (due[i] == state.getTime()) {
                CarriedEvent event = events.get(i);
                Action action = event.getHandler().eventOccurred(state, event, direction > 0);
                StepCut cut = action == Action.STOP
                        ? new StepCut.Stop(state, event)
                        : new StepCut.Reset(
                                state,
                                event,
                                action == Action.RESET_STATE
                                        ? event.getHandler().resetState(event, state)
                                        : state,
                                state.getTime());
                due[i] = firstTime(i, Math.nextAfter(due[i], finalTime));
                return cut;
            }
        }
        return null;
    }

    private double firstTime(int event, double from) {
        return from == finalTime ? Double.NaN : events.get(event).firstTime(from, finalTime);
    }
}
