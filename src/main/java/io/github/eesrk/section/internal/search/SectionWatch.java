package io.github.eesrk.section.internal.search;

import io.github.eesrk.section.Outcome;
import io.github.eesrk.section.StopReason;
import io.github.eesrk.section.internal.CrossingSink;
import io.github.eesrk.section.internal.Rules;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.DoubleFunction;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.jspecify.annotations.Nullable;

/**
 * One run of one orbit through a section, with all of its rules. Whoever takes the steps does this for each:
 *
 * <pre>{@code
 * if (!watch.passes(t1, value, derivative)) {
 *     watch.scan(t0, t1, interpolator::getInterpolatedState);
 *     if (watch.reportUpTo(t1)) {
 *         return watch.finish(interpolator.getInterpolatedState(watch.stopTime()));
 *     }
 * }
 * }</pre>
 */
public final class SectionWatch {

    private final Rules rules;
    private final CrossingSink sink;
    private final double initialTime;
    private final double finalTime;
    private final double sense;
    private final double transientEnd;
    private final CrossingFinder finder;

    /** Found by looking ahead through a step, and held back because another event may come first. */
    private final Deque<Hit> found = new ArrayDeque<>();

    private double deadline;
    private double nextEventTime;
    private long count;
    private @Nullable StopReason stopReason;

    public SectionWatch(Rules rules, ODEStateAndDerivative initialState, double finalTime, CrossingSink sink) {
        rules.surface().checkDimension(initialState.getPrimaryStateDimension());
        this.rules = rules;
        this.sink = sink;
        this.initialTime = initialState.getTime();
        this.finalTime = finalTime;
        this.sense = finalTime < initialTime ? -1 : 1;
        this.transientEnd = rules.skip() == 0 ? initialTime : justAfter(initialTime, rules.skip());
        this.finder = new CrossingFinder(rules, initialState, finalTime, this::consider);
        this.deadline = justAfter(transientEnd, rules.longestWait());
        this.nextEventTime = deadline;
    }

    /**
     * Takes a step's end, and moves on to it if nothing can have happened in the step. It allocates nothing.
     *
     * @param value the coordinate that is the surface, at the step's end
     * @param derivative its rate of change there
     * @return false if the step must be scanned
     */
    public boolean passes(double time, double value, double derivative) {
        return !isDue(time) && finder.passes(time, value, derivative);
    }

    /** As {@link #passes(double, double, double)}, for any surface. The arrays may be longer than the state. */
    public boolean passes(double time, double[] y, double[] yDot) {
        return !isDue(time) && finder.passes(time, y, yDot);
    }

    boolean isLikelyToPass(double time) {
        return finder.isLikelyToPass(time);
    }

    boolean passesStretch(double[] times, double[][] states, double[] yDot) {
        return !isDue(times[times.length - 1]) && finder.passesStretch(times, states, yDot);
    }

    /** Searches what is new of a step. Its crossings wait for {@link #reportUpTo}. */
    public void scan(double from, double to, DoubleFunction<ODEStateAndDerivative> orbit) {
        if (isNew(to)) {
            finder.scan(isNew(from) ? from : finder.time(), to, orbit);
            schedule();
        }
    }

    /** Reports the crossings found up to a time, and returns whether the run must stop, at {@link #stopTime()}. */
    public boolean reportUpTo(double time) {
        while (stopReason == null && isDue(time)) {
            Hit hit = found.poll();
            if (hit == null || isAfter(hit.time(), deadline)) {
                stopReason = StopReason.WAIT_EXCEEDED;
                break;
            }
            sink.accept(hit.time(), hit.state(), hit.direction());
            if (++count == rules.limit()) {
                stopReason = StopReason.CROSSING_LIMIT;
                break;
            }
            deadline = justAfter(hit.time(), rules.longestWait());
            schedule();
        }
        if (!isAfter(finder.time(), time)) {
            finder.commit();
        }
        return stopReason != null;
    }

    /** The time at which the run must stop, once {@link #reportUpTo} has said so. */
    public double stopTime() {
        return nextEventTime;
    }

    /** Ends the run at a state, whatever stopped it. */
    public Outcome finish(ODEState finalState) {
        // Another handler may have stopped the run at the very time of a crossing.
        double time = finalState.getTime();
        Hit next = found.peek();
        if (next != null && !isAfter(next.time(), justAfter(time, StepProbe.BRACKET * finder.scannedLength()))) {
            reportUpTo(next.eventTime());
        }
        reportUpTo(time);
        double rounding = 4 * Math.ulp(Math.max(Math.abs(initialTime), Math.abs(time)));
        StopReason reason = stopReason;
        if (reason == null) {
            boolean arrived = Math.abs(time - finalTime) <= rounding;
            reason = arrived ? StopReason.FINAL_TIME : StopReason.OTHER_EVENT;
        }
        boolean inSurface = reason != StopReason.OTHER_EVENT && time != initialTime && !finder.hasLeftSurface();
        return new Outcome(count, inSurface ? StopReason.IN_SURFACE : reason, finalState);
    }

    /**
     * Forgets what was found beyond a time at which the state or the equations changed. A crossing at that moment, to
     * within the {@code doubt} in an event's time, counts with the state before the change.
     */
    void resetAt(ODEStateAndDerivative state, double doubt) {
        double time = state.getTime();
        Hit kept = finder.resetAt(state, doubt);
        Hit first = null;
        while (!found.isEmpty() && isAfter(found.getLast().eventTime(), time)) {
            first = found.removeLast();
        }
        if (kept != null && kept.equals(first)) {
            found.add(kept.metAt(time));
        }
        schedule();
        // There may be no later step in which to report it.
        reportUpTo(time);
    }

    /** The length of the last step that was scanned. */
    double scannedLength() {
        return finder.scannedLength();
    }

    /** The time of the first crossing that waits, or of the end of the wait if that is earlier; it may be infinite. */
    double nextEventTime() {
        return nextEventTime;
    }

    private boolean isDue(double time) {
        return !isAfter(nextEventTime, time);
    }

    /** Whether a time lies beyond all that has been passed or scanned. */
    private boolean isNew(double time) {
        return isAfter(time, finder.time());
    }

    /** In the order of the run. */
    private boolean isAfter(double time, double other) {
        return sense * time > sense * other;
    }

    double reached() {
        return finder.time();
    }

    private void consider(Hit hit) {
        if (isAfter(hit.time(), transientEnd) && rules.conditionsHold(hit.time(), hit.state())) {
            found.add(hit);
        }
    }

    private void schedule() {
        if (stopReason == null) {
            Hit first = found.peek();
            nextEventTime = first == null || isAfter(first.time(), deadline) ? deadline : first.eventTime();
        }
    }

    /** Rounded outwards, so that a sample exactly one duration on falls inside. */
    private double justAfter(double time, double duration) {
        return time + sense * (duration + 4 * Math.ulp(Math.abs(time) + duration));
    }
}
