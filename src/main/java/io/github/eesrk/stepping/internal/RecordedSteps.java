package io.github.eesrk.stepping.internal;

import io.github.eesrk.internal.Checks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.hipparchus.ode.ODEState;
import org.jspecify.annotations.Nullable;

/**
 * The steps that one run took. Between two cuts they are a grid, which costs nothing for each step, or a list of their
 * end times. The run writes it, and once that has finished threads may share it.
 */
public final class RecordedSteps implements StepSequence {

    /** The public face of a record. */
    public interface Source {
        RecordedSteps recordedSteps();
    }

    /** Times are kept in blocks of this many, so that growing neither copies nor wastes them. */
    private static final int BLOCK = 512;

    /** The steps from the start or a reset up to and including the next cut. */
    private static final class Segment {
        long firstStep;
        long firstTime;
        double start;
        long wholeSteps;

        @Nullable
        TimeGrid grid;

        @Nullable
        Cut cut;
    }

    private StepMethod method;
    private final List<Segment> segments = new ArrayList<>();
    private final List<double[]> endTimes = new ArrayList<>();

    private @Nullable TimeGrid span;
    private long endTimeCount;
    private long steps;
    private @Nullable StepSample lastStep;
    private @Nullable ODEState finalState;

    /** The segment last read. Threads may race to set it, since it is checked before use. */
    private int hint;

    public RecordedSteps(StepMethod method) {
        this.method = method;
    }

    public void open(TimeGrid span) {
        this.span = span;
    }

    /** Notes the start of the run, or the time from which it goes on after a cut. Adaptive steps have no grid. */
    public void begin(double time, @Nullable TimeGrid grid) {
        Segment segment = new Segment();
        segment.firstStep = steps;
        segment.firstTime = endTimeCount;
        segment.start = time;
        segment.grid = grid;
        segments.add(segment);
    }

    /** Notes a whole step. Off a grid, its size must be the difference of its two times. */
    public void add(double endTime) {
        Segment segment = segments.get(segments.size() - 1);
        segment.wholeSteps++;
        steps++;
        if (segment.grid == null) {
            if (endTimeCount % BLOCK == 0) {
                endTimes.add(new double[BLOCK]);
            }
            endTimes.get(endTimes.size() - 1)[(int) (endTimeCount++ % BLOCK)] = endTime;
        }
    }

    public void add(Cut cut) {
        segments.get(segments.size() - 1).cut = cut;
        steps++;
    }

    /** Keeps the whole step that reached the final time. */
    public void keepLast(StepSample step) {
        lastStep = step;
    }

    public void finish(ODEState state) {
        finalState = new ODEState(state.getTime(), state.getCompleteState());
    }

    /** Only before the run. */
    public void setMethod(StepMethod method) {
        this.method = method;
    }

    public StepMethod method() {
        return method;
    }

    public void checkFilled() {
        if (finalState == null) {
            throw Checks.failedRun(
                    segments.isEmpty()
                            ? "the record is empty: call recordSteps() before the run, on the integrator that makes it"
                            : "the record is incomplete, because its run has failed or has not finished");
        }
    }

    public ODEState finalState() {
        return Objects.requireNonNull(finalState);
    }

    /** Throws unless the run went from this time to this state. */
    public void checkEnds(double initialTime, ODEState end) {
        ODEState own = finalState();
        if (initialTime != time(0) || end.getTime() != own.getTime()) {
            throw Checks.badArgument("the record is of a run from time " + time(0) + " to " + own.getTime()
                    + ", not from " + initialTime + " to " + end.getTime());
        }
        if (!Arrays.equals(end.getCompleteState(), own.getCompleteState())) {
            throw Checks.badArgument("the record does not belong to this final state: its run ended in another");
        }
    }

    /** What bounded the times of the run's stages. It may reach beyond an event that stopped the run. */
    public TimeGrid span() {
        return Objects.requireNonNull(span);
    }

    public @Nullable StepSample lastStep() {
        return lastStep;
    }

    public List<Cut> cuts() {
        return segments.stream()
                .map(segment -> segment.cut)
                .filter(Objects::nonNull)
                .toList();
    }

    @Override
    public long steps() {
        return steps;
    }

    /** Leaves out the events between two steps, which the sequence counts as steps of size 0. */
    public long stepsTaken() {
        return steps - cuts().stream().filter(cut -> cut.step().isEmpty()).count();
    }

    @Override
    public double time(long n) {
        // Readers ask for the start in the middle of their walk, and must not lose their place.
        return n >= steps ? finalState().getTime() : time(n == 0 ? segments.get(0) : segmentOf(n), n);
    }

    @Override
    public double size(long n) {
        Segment segment = segmentOf(n);
        long k = n - segment.firstStep;
        if (k == segment.wholeSteps) {
            return Objects.requireNonNull(segment.cut).time() - time(segment, n);
        }
        return segment.grid == null ? time(segment, n + 1) - time(segment, n) : segment.grid.size(k);
    }

    @Override
    public @Nullable Cut cut(long n) {
        Segment segment = segmentOf(n);
        return n - segment.firstStep == segment.wholeSteps ? segment.cut : null;
    }

    private double time(Segment segment, long n) {
        long k = n - segment.firstStep;
        if (k == 0) {
            return segment.start;
        }
        if (segment.grid != null) {
            return segment.grid.time(k);
        }
        long place = segment.firstTime + k - 1;
        return endTimes.get((int) (place / BLOCK))[(int) (place % BLOCK)];
    }

    /** Readers walk from step to step, so the segment is seldom far from the last. */
    private Segment segmentOf(long n) {
        int index = hint;
        while (segments.get(index).firstStep > n) {
            index--;
        }
        while (index + 1 < segments.size() && segments.get(index + 1).firstStep <= n) {
            index++;
        }
        hint = index;
        return segments.get(index);
    }
}
