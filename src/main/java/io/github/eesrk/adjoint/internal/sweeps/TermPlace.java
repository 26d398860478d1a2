package io.github.eesrk.adjoint.internal.sweeps;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.stepping.internal.Cut;
import io.github.eesrk.stepping.internal.StepSequence;
import io.github.eesrk.stepping.internal.TimeGrid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where one term of a loss lies among the steps of a run. Its state is the one at a point, moved on by a side step
 * unless that is 0. A term at the very time of an event sees the state before it.
 *
 * @param time the term's own, or that of the stop to which it has moved
 * @param eventsBefore how many events have cut the run before it
 */
record TermPlace(Terms terms, int index, double time, long point, double sideStep, boolean atStop, long eventsBefore) {

    /** All of a loss's terms, in the order of the run. */
    static TermPlace[] of(Objective objective, StepSequence steps) {
        List<TermPlace> places = new ArrayList<>();
        for (Terms terms : objective.terms()) {
            if (steps instanceof TimeGrid grid) {
                IntStream.range(0, terms.times().length).forEach(index -> places.add(onGrid(terms, index, grid)));
            } else {
                addAlong(terms, steps, places);
            }
        }
        places.sort(Comparator.comparingLong(TermPlace::point).thenComparingDouble(place -> Math.abs(place.sideStep)));
        return places.toArray(TermPlace[]::new);
    }

    /** Gives a term the last step of a run that ends at its time, so that the grid alone decides what rounding is. */
    private static TermPlace onGrid(Terms terms, int index, TimeGrid grid) {
        double time = terms.times()[index];
        TimeGrid own = grid.resumedAt(grid.time(0), time);
        long steps = own.steps();
        boolean whole = steps == 0 || (steps <= grid.steps() && own.size(steps - 1) == grid.size(steps - 1));
        return new TermPlace(terms, index, time, whole ? steps : steps - 1, whole ? 0 : own.size(steps - 1), false, 0);
    }

    private static void addAlong(Terms terms, StepSequence steps, List<TermPlace> places) {
        double[] times = terms.times();
        double start = steps.time(0);
        Integer[] order = new Integer[times.length];
        Arrays.setAll(order, index -> index);
        Arrays.sort(order, Comparator.comparingDouble(index -> Math.abs(times[index] - start)));
        long point = 0;
        long events = 0;
        for (int index : order) {
            double time = times[index];
            while (point < steps.steps() && liesAfter(steps, point, time)) {
                events += steps.cut(point++) == null ? 0 : 1;
            }
            double reached = steps.time(point);
            boolean stopped = point == steps.steps() && reached != time;
            if (stopped && terms.atStop() == null) {
                throw Checks.failedRun("an event stopped the run at time " + reached + ", before the loss's time "
                        + time + "; a model's lossAtEnd and lossOver end with such a stop");
            }
            places.add(new TermPlace(
                    terms, index, stopped ? reached : time, point, stopped ? 0 : time - reached, stopped, events));
        }
    }

    /** Whether a time that is not before a step belongs to a later point. */
    private static boolean liesAfter(StepSequence steps, long step, double time) {
        double start = steps.time(step);
        double end = steps.time(step + 1);
        boolean isCut = steps.cut(step) != null;
        double last = isCut ? Cut.endOfInstant(steps.time(0), end) : end;
        boolean beyond = time > start ? time > last : time < last;
        return time != start && (beyond || (time == end && !isCut));
    }

    @Override
    public String toString() {
        return "term " + index + ", time " + time;
    }
}
