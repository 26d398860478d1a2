package io.github.eesrk.model.internal.switches;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.model.internal.graph.Arguments;
import io.github.eesrk.model.internal.graph.Graph;
import io.github.eesrk.model.internal.graph.Tables;
import org.jspecify.annotations.Nullable;

/**
 * Finds the breakpoints of one run, in its order. The search advances only over spans that an {@link Enclosure} proves
 * clear, or from one double to the next, so it misses nothing. Estimates only choose the spans to try.
 */
public final class BreakpointSearch {

    /** After so many spans it yields a breakpoint at which nothing happens, since the run may never get further. */
    private static final int MOST_SPANS = 20_000;

    /** Switches that are at most so many doubles apart coincide but for rounding. */
    private static final int ROUNDING = 4;

    /** So many doubles of switching, switches by rounding, or doubles in a span, mean that there is no headway. */
    private static final int CRAWL = 256;

    /** An estimate keeps this fraction of a span away from each of its ends. */
    private static final double MARGIN = 0x1p-20;

    private final Graph graph;
    private final Enclosure enclosure;
    private final double[] knots;
    private final double[] parameters;
    private final double[] state;
    private final int direction;
    private final double initialTime;
    private final double finalTime;

    // The time up to which the search has come, and the values of the nodes there.
    private double reached;
    private double[] values;

    private double span = 1;
    private int noisy;
    private int nextKnot;
    private @Nullable Breakpoint nextSwitch;

    BreakpointSearch(Graph graph, double[] knots, Arguments start, double finalTime) {
        this.graph = graph;
        this.enclosure = new Enclosure(graph);
        this.knots = knots;
        this.parameters = start.parameters();
        this.state = start.state();
        this.direction = finalTime >= start.t() ? 1 : -1;
        this.initialTime = start.t();
        this.finalTime = finalTime;
        this.reached = initialTime - direction * 4 * ROUNDING * Math.ulp(initialTime);
        this.values = valuesAt(reached);
        double last =
                knots.length == 0 ? -1 : Tables.search(knots, direction > 0 ? Math.nextDown(initialTime) : initialTime);
        this.nextKnot = (int) last + Math.max(direction, 0);
        do {
            nextSwitch = findSwitch();
        } while (nextSwitch != null && isBefore(nextSwitch.time(), initialTime));
    }

    /** The next breakpoint from the initial time on, and before the final time, or null. */
    public @Nullable Breakpoint next() {
        Breakpoint next = nextSwitch;
        double knot = nextKnot >= 0 && nextKnot < knots.length ? knots[nextKnot] : finalTime;
        if (next == null || isBefore(knot, next.before())) {
            nextKnot += direction;
            next = Breakpoint.fixed(knot);
        } else {
            nextKnot += isBefore(next.after(), knot) ? 0 : direction;
            nextSwitch = findSwitch();
        }
        return isBefore(next.time(), finalTime) ? next : null;
    }

    private @Nullable Breakpoint findSwitch() {
        double start = reached;
        double longest = span;
        int failures = 0;
        for (int spans = 0; spans < MOST_SPANS; spans++) {
            if (graph.size() == 0 || !isBefore(reached, finalTime) || Math.abs(reached) > Double.MAX_VALUE / 16) {
                return null;
            }
            double neighbour = following(reached);
            double end = isBefore(neighbour, reached + direction * span) ? reached + direction * span : neighbour;
            double fraction = end == neighbour ? Enclosure.CLEAR : enclosure.clearFraction(at(reached), values, end);
            if (fraction != Enclosure.CLEAR) {
                // Estimates that keep failing give way to bisection.
                double estimate = Math.min(fraction * (1 - MARGIN), ++failures > 2 ? 0.5 : 1);
                span *= Double.isNaN(estimate) ? 0.5 : Math.max(MARGIN, estimate);
                continue;
            }
            double[] there = valuesAt(end);
            if (end == neighbour && firstChanged(values, there) != Graph.NONE) {
                checkForNoise(firstChanged(values, there), start, there);
                span = Math.max(Math.abs(reached - start), longest);
                return passCluster();
            }
            span = Math.min(2 * Math.abs(end - reached), Double.MAX_VALUE / 4);
            reached = end;
            values = there;
            failures = 0;
        }
        if (Math.abs(reached - start) < MOST_SPANS * Math.ulp(reached) * CRAWL) {
            throw blurred();
        }
        return Breakpoint.fixed(reached);
    }

    /** A guard that has moved no further since the last switch than it does in one double crosses by rounding alone. */
    private void checkForNoise(int node, double since, double[] beyond) {
        double guard = Pieces.guard(graph, node, values);
        double travel = Pieces.guard(graph, node, valuesAt((since + reached) / 2)) - guard;
        noisy = Math.abs(travel) <= ROUNDING * Math.abs(Pieces.guard(graph, node, beyond) - guard) ? noisy + 1 : 0;
        if (noisy == CRAWL) {
            throw blurred();
        }
    }

    private RuntimeException blurred() {
        return Checks.failedRun(
                "a switch cannot be located",
                reached,
                "the two sides of a condition, a min or a max stay equal to rounding, so simplify it");
    }

    /** Passes the switch at the next double, and those that coincide with it. */
    private Breakpoint passCluster() {
        double before = reached;
        double[] first = values;
        double t = reached;
        for (int quiet = 0, count = 0; quiet < ROUNDING; count++) {
            if (count == CRAWL) {
                throw Checks.failedRun("switches pile up", t, "a condition changes faster than the clock can tell");
            }
            t = following(t);
            double[] there = valuesAt(t);
            quiet++;
            if (firstChanged(values, there) != Graph.NONE) {
                quiet = 0;
                reached = t;
                values = there;
            }
        }
        double time = nearestToThreshold(firstChanged(first, values), before);
        // A run moves its stages off a step's ends, except at an initial time of 0, so there the step must start later.
        return new Breakpoint(time == 0 && initialTime == 0 ? reached : time, before, reached);
    }

    /** So t &lt; 1 and t &gt; 1 both switch at 1, in either direction. */
    private double nearestToThreshold(int node, double before) {
        double best = Math.min(before, reached);
        double least = Double.POSITIVE_INFINITY;
        for (double t = best; node != Graph.NONE && t <= Math.max(before, reached); t = Math.nextUp(t)) {
            double guard = Pieces.guard(graph, node, valuesAt(t));
            for (int side = -1; side <= 1; side += 2) {
                double miss = Math.abs(guard - Pieces.threshold(graph, node, guard, side));
                best = miss < least ? t : best;
                least = miss < least ? miss : least;
            }
        }
        return best + 0.0;
    }

    private int firstChanged(double[] from, double[] to) {
        for (int node = 0; node < from.length; node++) {
            if (Pieces.has(graph.op(node)) && Pieces.differ(Pieces.of(graph, node, from), Pieces.of(graph, node, to))) {
                return node;
            }
        }
        return Graph.NONE;
    }

    private double following(double t) {
        return direction > 0 ? Math.nextUp(t) : Math.nextDown(t);
    }

    private boolean isBefore(double a, double b) {
        return direction > 0 ? a < b : a > b;
    }

    private double[] valuesAt(double t) {
        return at(t).values(graph);
    }

    private Arguments at(double t) {
        return new Arguments(t, parameters, state);
    }
}
