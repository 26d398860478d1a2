package io.github.eesrk.stepping.internal;

import io.github.eesrk.internal.Checks;

/**
 * The step times of a run: t0 + n h, or under noise the multiples of h, and then exactly the final time. Immutable.
 */
public final class TimeGrid implements StepSequence {

    /** A remainder below this fraction of a step is rounding in the user's times, and joins the last step. */
    private static final double SLIVER = 1e-10;

    /** An event this near a grid point, as a fraction of a step, was aimed at it and missed by the root finder. */
    private static final double NEAR_MISS = 1e-6;

    /** A span longer than this may mean "until stopped". A step too small for a shorter one is a mistake. */
    private static final double HORIZON = 1e9;

    /** Relative to a time, more than all the roundings that can part a grid point from a knot meant to lie on it. */
    private static final double CLOCK_ROUNDING = 0x1p-50;

    /** Relative to a time, the three roundings that can part a typed multiple of the step from the computed one. */
    private static final double TYPED_ROUNDING = 0x3p-53;

    private final boolean anchored;
    private final double start;
    private final double end;
    private final double step;
    private final double origin;
    private final long skipped;
    private final long steps;
    private final double firstSize;
    private final double lastSize;
    private final double earliest;
    private final double latest;
    private final double runStartSize;
    private final double insetFactor;

    /** The sign of the step is ignored, and an empty span has no steps. */
    public static TimeGrid of(double start, double end, double step) {
        Checks.finiteTime("final time", end);
        return checkedTo(end, start, end, step);
    }

    /**
     * A grid for a run that an event may stop. Users give such a run a final time that it is never meant to reach, even
     * an infinite one, so past the horizon the run calls {@link #checkClock(double)} as it goes.
     */
    public static TimeGrid open(double start, double end, double step) {
        if (!Double.isInfinite(end)) {
            Checks.finiteTime("final time", end);
        }
        return checkedTo(
                Math.abs(end - start) > HORIZON ? start + Math.copySign(HORIZON, end - start) : end, start, end, step);
    }

    private static TimeGrid checkedTo(double reach, double start, double end, double step) {
        Checks.finiteTime("initial time", start);
        double size = Checks.stepSize(step);
        TimeGrid grid = new TimeGrid(start, end, end < start ? -size : size, start, 0, start);
        grid.checkClock(start);
        grid.checkClock(reach, Math.max(Math.ulp(reach), Math.ulp(reach - start)));
        return grid;
    }

    /** A grid of one step, however short. */
    public static TimeGrid span(double start, double end) {
        Checks.finiteTime("initial time", start);
        Checks.finiteTime("final time", end);
        return new TimeGrid(start, end, start == end ? 1 : end - start, start, 0, start);
    }

    /** Only bounds the times of a run whose steps come from elsewhere. The end may be infinite. */
    public static TimeGrid bounds(double start, double end) {
        return Double.isInfinite(end) ? open(start, end, Double.MAX_VALUE) : span(start, end);
    }

    private TimeGrid(double start, double end, double step, double origin, long skipped, double runStart) {
        this.anchored = false;
        this.start = start;
        this.end = end;
        this.step = step;
        this.origin = origin;
        this.skipped = skipped;
        this.earliest = Math.min(runStart, end);
        this.latest = Math.max(runStart, end);
        this.runStartSize = Math.abs(runStart);
        this.insetFactor = Math.copySign(CLOCK_ROUNDING, step);

        double size = Math.abs(step);
        double span = end - origin;
        double rounding = 4 * Math.ulp(Math.max(Math.abs(origin), Math.abs(end)));
        long nearest = Math.round(span / step);
        double miss = Math.abs(span - nearest * step);
        boolean divides = miss <= Math.min(Math.max(rounding, SLIVER * size), size / 2);
        long total = divides ? nearest : (long) Math.ceil(span / step);
        this.steps = start == end ? 0 : Math.max(1, total - skipped);

        // A last step that differs from h only by rounding is h, so that a run cut in two gives the same states.
        boolean whole = divides && total > skipped && miss <= Math.min(rounding, NEAR_MISS * size);
        double last = whole ? step : span - (skipped + steps - 1) * step;
        double lead = (origin + skipped * step) - start;
        this.firstSize = (steps == 1 ? last : step) + lead;
        this.lastSize = last;
    }

    /** An anchored grid. It joins no sliver to a step, which would then see the noise of two. */
    private TimeGrid(double start, double end, double step, double runStart) {
        this.anchored = true;
        this.start = start;
        this.end = end;
        this.step = step;
        this.origin = 0;
        this.earliest = Math.min(runStart, end);
        this.latest = Math.max(runStart, end);
        this.runStartSize = Math.abs(runStart);
        this.insetFactor = Math.copySign(CLOCK_ROUNDING, step);
        this.skipped = (long) Math.floor(place(start));
        double total = Math.ceil(place(end));
        this.steps = start == end ? 0 : (long) Math.max(1, total - (double) skipped);
        this.firstSize = anchoredSize(0);
        this.lastSize = anchoredSize(steps - 1);
    }

    /** The time in steps, which is a whole number just where the time is a multiple of the step but for rounding. */
    private double place(double time) {
        double nearest = Math.rint(time / step);
        return Math.abs(time - nearest * step) <= TYPED_ROUNDING * Math.abs(time) ? nearest : time / step;
    }

    private double anchoredSize(long n) {
        boolean whole = place(time(n)) == (double) (skipped + n) && place(time(n + 1)) == (double) (skipped + n + 1);
        return whole ? step : time(n + 1) - time(n);
    }

    /** The same span with its steps between the multiples of the step, wherever it starts or an event resets it. */
    public TimeGrid anchored() {
        return new TimeGrid(start, end, step, runStart());
    }

    /**
     * The grid for the rest of a run after a reset. As in Hipparchus it starts afresh from the reset, but a reset on a
     * grid point keeps the grid, so that neither drift nor a sliver comes of it.
     */
    public TimeGrid resumedAt(double time) {
        return resumedAt(time, end);
    }

    /** As {@link #resumedAt(double)}, but only as far as the given time. */
    public TimeGrid resumedAt(double time, double until) {
        if (anchored) {
            return new TimeGrid(time, until, step, runStart());
        }
        return isGridPoint(time)
                ? new TimeGrid(time, until, step, origin, nearestPoint(time), runStart())
                : new TimeGrid(time, until, step, time, 0, runStart());
    }

    /** Throws unless a run can go on from the time to which an event has reset it. */
    public void checkReset(double time) {
        if (!(time >= earliest && time <= latest) || Double.isInfinite(time)) {
            throw Checks.failedRun(
                    "an event reset the time to " + time + ", outside the span from " + runStart() + " to " + end);
        }
    }

    private double runStart() {
        return isForward() ? earliest : latest;
    }

    boolean isGridPoint(double time) {
        return Math.abs(origin + nearestPoint(time) * step - time) <= NEAR_MISS * Math.abs(step);
    }

    /** How many steps lie between the grid's origin and its start. */
    long skipped() {
        return skipped;
    }

    private long nearestPoint(double time) {
        return Math.round((time - origin) / step);
    }

    /** Throws if the step is too small to move the clock at the given time. */
    public void checkClock(double time) {
        // An ulp is at most 2^-52 of its number, and costs more to find.
        if (!(Math.abs(step) > 0x1p-51 * Math.abs(time))) {
            checkClock(time, Math.ulp(time));
        }
    }

    private void checkClock(double time, double resolution) {
        if (Math.abs(step) < 2 * resolution) {
            throw Checks.badArgument("the step " + Math.abs(step) + " is too small to move the clock at time " + time
                    + "; take a longer step or count time from a nearer epoch");
        }
    }

    @Override
    public long steps() {
        return steps;
    }

    public boolean isForward() {
        return step > 0;
    }

    public double end() {
        return end;
    }

    /** The signed size of a whole step. */
    public double step() {
        return step;
    }

    @Override
    public double time(long n) {
        if (n >= steps) {
            return end;
        }
        return n == 0 ? start : origin + (double) (skipped + n) * step;
    }

    @Override
    public double size(long n) {
        if (n == 0) {
            return firstSize;
        }
        return n == steps - 1 ? lastSize : step;
    }

    /**
     * The time at which the stage with the given node evaluates the equations, in the step of size h from t. A stage
     * on or next to an end of the step is moved just inside it, so that the step sees only its own side of a jump there.
     */
    public double stageTime(double t, double h, double node) {
        double time = t + node * h;
        return confine(time + shift(node, h, inset(time)));
    }

    /** Whether {@link #stageTime} is simply t + node h for every node that lies so far inside [0, 1]. */
    boolean hasRoom(double t, double h, double clearance) {
        double size = Math.abs(h);
        double reached = t + h;
        return clearance * size > 2 * CLOCK_ROUNDING * (Math.abs(t) + size + runStartSize)
                && t >= earliest
                && t <= latest
                && reached >= earliest
                && reached <= latest;
    }

    /** The time of the first stage of the step that starts at t. At the final time there is none: see {@link #before}. */
    public double after(double t) {
        return t == end ? before(t) : confine(t + inset(t));
    }

    /** The time at which the step that ends at t sees its own end. */
    public double before(double t) {
        return confine(t - inset(t));
    }

    /**
     * How far from a step's end the equations are evaluated, signed as the steps are: 4 to 8 ulps of the clock. It is
     * nothing at an initial time of 0, where equations with a removable singularity must be given exactly that time.
     */
    public double inset(double t) {
        double size = Math.abs(t);
        return insetFactor * (size > runStartSize ? size : runStartSize);
    }

    /**
     * What keeps a stage the inset away from both ends of its step, or in the middle of a step that is too short. The
     * first stage may be evaluated before the step's size is known, and one outside the step stays where it is.
     */
    static double shift(double node, double h, double inset) {
        double nearest = node < 0.5 ? node : 1 - node;
        if (nearest * Math.abs(h) >= Math.abs(inset) || nearest < 0) {
            return 0;
        }
        if (node == 0) {
            return Math.copySign(inset, h);
        }
        double distance = Math.min(Math.abs(inset), Math.abs(h) / 2) - nearest * Math.abs(h);
        return Math.copySign(distance, node < 0.5 ? h : -h);
    }

    /**
     * Holds a stage's time inside the run's span. Rounding can push it out by an ulp, and a family member with a node
     * outside [0, 1] by more; those have order 2, which a shifted time in the end steps does not lower.
     */
    public double confine(double time) {
        if (time > latest) {
            return latest;
        }
        return time < earliest ? earliest : time;
    }
}
