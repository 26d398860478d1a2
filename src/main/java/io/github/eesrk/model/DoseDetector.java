package io.github.eesrk.model;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.stepping.internal.CarriedEvent;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.events.AdaptableInterval;

/** Gives all the doses of a model, in the order of their times. */
final class DoseDetector extends ModelDetector implements CarriedEvent.Scheduled {

    /** One of the times of a rule. */
    record Dose(EventFormulas formulas, int rule, int index, double time) implements EventJump.Cause {

        @Override
        public double[] timeGradient(double t, double[] y, double[] yDot) {
            return formulas.triggerGradient(rule, index, 1, t, y);
        }
    }

    private final Deque<Dose> pending = new ArrayDeque<>();

    DoseDetector(EventRun run) {
        super(run, 0);
    }

    @Override
    int begin(double t, double[] y, double[] yDot) {
        List<Dose> doses = new ArrayList<>();
        for (int k = 0; k < run.formulas.events().rules().size(); k++) {
            EventRule rule = run.formulas.rule(k);
            double[] times = rule.isDose() ? rule.trigger().values(t, y, run.formulas.parameters()) : new double[0];
            for (int i = 0; i < times.length; i++) {
                Checks.finiteTime("time of dose " + i, times[i]);
                if (isWithin(times[i], t, run.finalTime())) {
                    doses.add(new Dose(run.formulas, k, i, times[i]));
                }
            }
        }
        doses.sort(Comparator.comparingDouble(dose -> run.direction() * dose.time));
        pending.clear();
        pending.addAll(doses);
        return 1;
    }

    @Override
    public double firstTime(double from, double to) {
        for (Dose dose : pending) {
            if (run.direction() * (dose.time - from) >= 0) {
                return isWithin(dose.time, from, to) ? dose.time : Double.NaN;
            }
        }
        return Double.NaN;
    }

    /** A dose's own time still counts as before it, so that a dose at the initial time is not passed over. */
    @Override
    double distance(ODEStateAndDerivative state) {
        double left = pending.isEmpty() ? 1 : run.direction() * (pending.getFirst().time - state.getTime());
        return left == 0 ? TRACE : left;
    }

    @Override
    Action reached(double t, double[] y) {
        return run.act(t, y, null);
    }

    /** Removes and returns the doses that are due by a time. */
    List<Dose> takeUntil(double time) {
        List<Dose> due = new ArrayList<>();
        while (!pending.isEmpty() && run.direction() * (time - pending.getFirst().time) >= 0) {
            due.add(pending.removeFirst());
        }
        return due;
    }

    @Override
    public AdaptableInterval getMaxCheckInterval() {
        return (state, isForward) -> Double.POSITIVE_INFINITY;
    }

    private boolean isWithin(double time, double from, double to) {
        return run.direction() * (time - from) >= 0 && run.direction() * (to - time) > 0;
    }
}
