package io.github.eesrk.model;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.model.internal.switches.Switches;
import io.github.eesrk.stepping.internal.CarriedEvent;
import io.github.eesrk.stepping.internal.Jump;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.ode.events.Action;
import org.jspecify.annotations.Nullable;

/**
 * The detectors of a model in one run. Whichever the integrator calls first acts for all that are due at that instant,
 * in the model's order, and then for those that their resets set off.
 */
final class EventRun {

    /** Within so many times the accuracy of a time it is still the same instant. */
    private static final double INSTANT = 1e3;

    final EventFormulas formulas;

    private final List<ConditionDetector> conditions = new ArrayList<>();
    private final DoseDetector doses = new DoseDetector(this);
    private final @Nullable SwitchDetector breakpoints;

    private int direction = 1;
    private double finalTime;
    private @Nullable Jump lastJump;

    EventRun(EventFormulas formulas, @Nullable Switches switches) {
        this.formulas = formulas;
        this.breakpoints = switches == null ? null : new SwitchDetector(this, switches);
        for (int k = 0; k < formulas.events().rules().size(); k++) {
            if (!formulas.rule(k).isDose()) {
                conditions.add(new ConditionDetector(this, k));
            }
        }
    }

    /** How long an instant lasts at a time that is known to the given accuracy. */
    static double window(double t, double accuracy) {
        return INSTANT * Math.max(Math.max(accuracy, Double.MIN_NORMAL), Math.ulp(t));
    }

    List<CarriedEvent> detectors() {
        List<CarriedEvent> all = new ArrayList<>(conditions);
        if (all.size() < formulas.events().rules().size()) {
            all.add(doses);
        }
        if (breakpoints != null) {
            all.add(breakpoints);
        }
        return all;
    }

    void begin(double initialTime, double end) {
        ForgottenEvents.noteDetector();
        direction = end >= initialTime ? 1 : -1;
        finalTime = end;
    }

    int direction() {
        return direction;
    }

    double finalTime() {
        return finalTime;
    }

    @Nullable
    Jump lastJump() {
        return lastJump;
    }

    /** Does all that is due now, where a condition crosses zero or else a dose is due. */
    Action act(double t, double[] before, @Nullable ConditionDetector crossing) {
        double[] rateBefore = formulas.rates(t, before);
        double window = crossing == null
                ? direction * window(t, 0)
                : crossing.window(t, before, rateBefore, Double.POSITIVE_INFINITY);
        double[] windows = new double[formulas.events().rules().size()];
        List<EventJump.Cause> causes = new ArrayList<>();
        List<Integer> due = new ArrayList<>();
        for (ConditionDetector condition : conditions) {
            double own = condition.window(t, before, rateBefore, window);
            windows[condition.index] = own;
            if (condition.equals(crossing) || condition.isDue(t, before, rateBefore, own)) {
                causes.add(condition.cause(t, own));
                due.add(condition.index);
            }
        }
        for (DoseDetector.Dose dose : doses.takeUntil(t + direction * window(t, 0))) {
            causes.add(dose);
            due.add(dose.rule());
        }
        Collections.sort(due);
        double[] y = before.clone();
        boolean stops = false;
        for (int rule : due) {
            stops |= formulas.rule(rule).apply(t, y, formulas.parameters());
        }
        if (due.isEmpty()) {
            return Action.CONTINUE;
        }
        if (stops) {
            lastJump = new EventJump(formulas, causes, List.of(), true, window, stretch());
            return Action.STOP;
        }
        cascade(t, before, rateBefore, y, windows, due);
        int bad = Checks.firstNotFinite(y);
        if (bad >= 0) {
            throw Checks.failedRun("an event makes component " + bad + " " + y[bad], t, "check its formulas");
        }
        lastJump = new EventJump(formulas, List.copyOf(causes), List.copyOf(due), false, window, stretch());
        return Action.RESET_STATE;
    }

    /** An event is met twice in an instant. XPPAUT then loses it, which leaves the run without a derivative. */
    Action pileUp(double t, ConditionDetector condition) {
        if (!condition.rule.isFromFile()) {
            throw piledUp(t);
        }
        condition.cross(t);
        EventJump.Cause lost = (time, y, yDot) -> {
            throw piledUp(time);
        };
        lastJump = new EventJump(formulas, List.of(lost), List.of(), false, 0, stretch());
        return Action.RESET_STATE;
    }

    /**
     * Applies, round by round, the events whose conditions a reset has carried over zero, and adds them to those that
     * have acted. A stop is left on its old side, so that the integrator meets it next, at the state after the resets.
     */
    private void cascade(
            double t, double[] before, double[] rateBefore, double[] y, double[] windows, List<Integer> acted) {
        BitSet all = new BitSet();
        for (int from = 0; from < acted.size(); ) {
            BitSet round = new BitSet();
            acted.subList(from, acted.size()).forEach(round::set);
            all.or(round);
            from = acted.size();
            double[] yDot = formulas.rates(t, y);
            for (ConditionDetector condition : conditions) {
                double window = windows[condition.index];
                boolean setOff = !round.get(condition.index) && condition.isDue(t, y, yDot, window);
                if (round.get(condition.index)) {
                    condition.settleAfterActing(t, before, rateBefore, y, yDot, window);
                } else if (!setOff || (all.get(condition.index) && condition.rule.isFromFile())) {
                    condition.settle(t, y, yDot, window);
                } else if (all.get(condition.index)) {
                    throw piledUp(t);
                } else if (!condition.rule.apply(t, y.clone(), formulas.parameters())) {
                    condition.cross(t);
                    acted.add(condition.index);
                }
            }
            for (int rule : acted.subList(from, acted.size())) {
                formulas.rule(rule).apply(t, y, formulas.parameters());
            }
        }
    }

    private DoubleUnaryOperator stretch() {
        return breakpoints == null ? DoubleUnaryOperator.identity() : breakpoints.stretch();
    }

    private static MathIllegalStateException piledUp(double t) {
        return Checks.failedRun(
                "events pile up",
                t,
                "one comes twice in an instant, as when a ball bounces to rest, so stop the run before that");
    }
}
