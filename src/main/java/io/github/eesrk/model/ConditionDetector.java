package io.github.eesrk.model;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.model.EventDerivatives.Approach;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.events.AdaptableInterval;

/** Follows the condition of one event through a run, and knows on which side of zero it is. */
final class ConditionDetector extends ModelDetector {

    /** A file's times are solved to this fraction of its step. */
    private static final double FILE_ACCURACY = 1e-12;

    /** A crossing grazes if its rate, or the time until the orbit would turn, is below this fraction of its scale. */
    private static final double GRAZING = 1e-5;

    /** Below this fraction of its scale, a value or a rate may be rounding error, and its sign says nothing. */
    private static final double STANDSTILL = 1e-8;

    final int index;
    final EventRule rule;

    private final EventFormulas formulas;

    private int side = 1;

    /** Whether it started at rest on zero, and has not crossed since; and the furthest that it was seen beyond. */
    private boolean startedAtRest;

    private double overshoot;

    /** Until then the condition is within rounding error of an event, and counts as being on its side. */
    private double heldUntil = Double.NaN;

    /** The time of the last crossing or of the start, and the largest value since. They set the scale of grazing. */
    private double since;

    private double amplitude;

    /** The time between the last two crossings. */
    private double lastInterval;

    /** To meet the event again before this time is to meet it twice in an instant. */
    private double quietUntil = Double.NaN;

    ConditionDetector(EventRun run, int index) {
        super(run, FILE_ACCURACY * run.formulas.rule(index).fileStep());
        this.formulas = run.formulas;
        this.index = index;
        this.rule = formulas.rule(index);
    }

    @Override
    int begin(double t, double[] y, double[] yDot) {
        double value = value(t, y);
        double leaning = value == 0 ? run.direction() * approach(t, y, yDot).rate() : value;
        side = leaning < 0 ? -1 : 1;
        startedAtRest = value == 0 && !(Math.abs(leaning) > 0);
        overshoot = 0;
        heldUntil = Double.NaN;
        quietUntil = Double.NaN;
        since = t;
        lastInterval = 0;
        amplitude = Math.abs(value);
        return side;
    }

    @Override
    double distance(ODEStateAndDerivative state) {
        double t = state.getTime();
        if (run.direction() * (heldUntil - t) >= 0) {
            return TRACE;
        }
        double distance = side * value(t, formulas.orbit(state.getPrimaryState()));
        if (distance > 0) {
            amplitude = Math.max(amplitude, distance);
        } else if (distance < 0) {
            overshoot = Math.max(overshoot, -distance);
        } else if (distance == 0) {
            // Hipparchus would crawl through a stretch of zeros, so a zero belongs to the side that it is heading for.
            double receding = side * run.direction() * approach(state).rate();
            return receding < 0 ? receding * Math.ulp(t) : TRACE;
        }
        return distance;
    }

    /**
     * To look just beyond where the tangent reaches zero finds a condition that crosses and returns within one long
     * step. The steps know nothing of a condition's own time scale, so the time since its last crossing may also at
     * most double, which keeps up with a periodic one.
     */
    @Override
    public AdaptableInterval getMaxCheckInterval() {
        if (rule.isFromFile()) {
            // A little over the step, so that rounding does not make two checks of one.
            return (state, isForward) -> 1.01 * rule.fileStep();
        }
        return (state, isForward) -> {
            double t = state.getTime();
            Approach approach = approach(state);
            double value = value(t, formulas.orbit(state.getPrimaryState()));
            double arrival = -run.direction() * value / approach.rate();
            double longest = Math.max(Math.abs(t - since), lastInterval / 2);
            return Math.max(arrival > 0 ? Math.min(1.01 * arrival, longest) : longest, window(t, value, approach));
        };
    }

    @Override
    Action reached(double t, double[] y) {
        lastInterval = Math.abs(t - since);
        if (!countsCrossing()) {
            cross(t);
            return Action.CONTINUE;
        }
        return run.direction() * (quietUntil - t) >= 0 ? run.pileUp(t, this) : run.act(t, y, this);
    }

    /** Changes sides with nothing more. */
    void cross(double t) {
        side = -side;
        startedAtRest = false;
        since = t;
        amplitude = 0;
    }

    /** The time, signed as the run goes, within which a crossing here cannot be told from another. */
    double window(double t, double[] y, double[] yDot, double longest) {
        return run.direction() * Math.min(window(t, value(t, y), approach(t, y, yDot)), Math.abs(longest));
    }

    /** Whether its event comes due within the window. */
    boolean isDue(double t, double[] y, double[] yDot, double window) {
        return countsCrossing() && side * value(t + window, EventFormulas.moved(y, yDot, window)) < 0;
    }

    /** Takes the side on which the condition is at the end of the window. */
    void settle(double t, double[] y, double[] yDot, double window) {
        if (side * value(t + window, EventFormulas.moved(y, yDot, window)) < 0) {
            cross(t);
        }
        heldUntil = t + window;
    }

    /** After its own reset. An orbit that goes on through zero more slowly needs longer to get clear of it. */
    void settleAfterActing(double t, double[] before, double[] rateBefore, double[] y, double[] yDot, double window) {
        double slowing =
                approach(t, y, yDot).rate() / approach(t, before, rateBefore).rate();
        boolean lingers = slowing > STANDSTILL && slowing < 1 && Math.abs(value(t, y)) <= Math.abs(value(t, before));
        double clear = lingers ? window / slowing : window;
        settle(t, y, yDot, clear);
        quietUntil = t + 2 * clear;
        since = t;
        amplitude = 0;
    }

    /** The crossing that is now due. */
    EventJump.Cause cause(double now, double window) {
        return new Passage(formulas, index, window, amplitude, Math.abs(now - since));
    }

    /** To leave zero is not to cross it. XPPAUT's signs follow the run, and a direction in Java follows the time. */
    private boolean countsCrossing() {
        boolean leavesZero = startedAtRest && amplitude <= STANDSTILL * overshoot;
        return !leavesZero && (rule.sign() == 0 || -side == rule.sign() * (rule.isFromFile() ? 1 : run.direction()));
    }

    /** Besides the state, the dense output rounds the condition, in proportion to the values that it has had. */
    private double window(double t, double value, Approach approach) {
        double rounding = approach.rounding() + Math.min(Math.abs(value), Math.ulp(amplitude));
        double blur = rounding / Math.abs(approach.rate());
        double accuracy = Math.max(FILE_ACCURACY * rule.fileStep(), Double.isFinite(blur) ? blur : 0);
        return EventRun.window(t, accuracy);
    }

    private double value(double t, double[] y) {
        return rule.trigger().value(t, y, formulas.parameters());
    }

    private Approach approach(ODEStateAndDerivative state) {
        return approach(state.getTime(), state.getPrimaryState(), state.getPrimaryDerivative());
    }

    private Approach approach(double t, double[] y, double[] yDot) {
        return formulas.derivatives(index).approach(t, y, formulas.parameters(), yDot);
    }

    private record Passage(EventFormulas formulas, int index, double window, double amplitude, double elapsed)
            implements EventJump.Cause {

        @Override
        public double[] timeGradient(double t, double[] y, double[] yDot) {
            double[] parameters = formulas.parameters();
            EventDerivatives derivatives = formulas.derivatives(index);
            Approach approach = derivatives.approach(t, y, parameters, yDot);
            double speed = Math.abs(approach.rate());
            // A rate of one term has no other to vanish beside. It vanishes if it changes by itself in next to no time.
            double brief = GRAZING * Math.min(elapsed, GRAZING * amplitude / speed);
            double back = -Math.copySign(Math.max(brief, Math.abs(window)), window);
            double[] earlier = EventFormulas.moved(y, yDot, back);
            double rateEarlier = derivatives
                    .approach(t + back, earlier, parameters, formulas.rates(t + back, earlier))
                    .rate();
            if (!(speed > GRAZING * GRAZING * approach.terms() && Math.abs(rateEarlier - approach.rate()) < speed)) {
                throw Checks.failedRun(
                        "event " + index + " grazes",
                        t,
                        "its condition has no rate there, so its time has no derivative");
            }
            if (Math.abs(formulas.rule(index).trigger().value(t, y, parameters)) > speed * Math.abs(window)) {
                throw Checks.failedRun(
                        "the condition of event " + index + " jumps over zero",
                        t,
                        "a derivative needs a continuous condition, and no stop that another event sets off");
            }
            return formulas.triggerGradient(index, 0, -1 / approach.rate(), t, y);
        }
    }
}
