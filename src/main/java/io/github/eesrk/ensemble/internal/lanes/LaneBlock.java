package io.github.eesrk.ensemble.internal.lanes;

import io.github.eesrk.ensemble.internal.threads.MemberCheck;
import io.github.eesrk.ensemble.internal.threads.MemberStart;
import io.github.eesrk.ensemble.internal.threads.ResultSink;
import io.github.eesrk.ensemble.internal.threads.WorkerProgress;
import io.github.eesrk.stepping.internal.StateChecks;
import io.github.eesrk.stepping.internal.TimeGrid;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive members advancing side by side.
 *
 * <p>A member's <em>slot</em>, its place among the results, is fixed. Its <em>lane</em> is not: when a member finishes
 * or fails, the last lane moves into the gap, so that the loops run over live members only. Whoever may end members
 * therefore visits the lanes from last to first.
 */
public final class LaneBlock<T> {

    private final BatchPlan plan;
    private final TimeGrid grid;
    private final int first;
    private final WorkerProgress progress;
    private final Columns columns;
    private final double[][] parameters;
    private final LaneStep.Evaluator equations;
    private final LaneStep loop;
    private final FiniteProbe probe;
    private final int[] slots;
    private final ResultSink<T> results;

    private final @Nullable MemberCheck[] lookouts;
    private final double[] shown;

    /** The slots of the members that end at the last step's end. */
    private final BitSet ending = new BitSet();

    // The ends of the last step, which are one where steps are taken in place.
    private StepEnd start;
    private StepEnd end;

    private @Nullable LaneDenseOutput dense;
    private boolean guarded;
    private int count;
    private long steps;

    /** Sets the members at their start. */
    public LaneBlock(BatchPlan plan, int first, int size, WorkerProgress progress, ResultSink<T> results) {
        this.plan = plan;
        this.grid = plan.grid();
        this.first = first;
        this.progress = progress;
        this.columns = new Columns(plan.columns(), size);
        this.parameters = columns.take(plan.parameterCount());
        this.end = new StepEnd(columns, plan.dimension());
        this.start = plan.stepEnds() == 1 ? end : new StepEnd(columns, plan.dimension());
        this.equations = evaluator(plan.batch().equations());
        this.loop = plan.step(columns, this::evaluator);
        this.probe = new FiniteProbe(columns.take(1)[0]);
        this.slots = new int[size];
        this.results = results;
        this.lookouts = new MemberCheck[size];
        this.shown = new double[plan.dimension()];
        for (int slot = 0; slot < slots.length; slot++) {
            board(slot);
        }
        end.time = grid.time(0);
        renewDerivatives();
    }

    /**
     * Runs until every lane has finished or failed.
     *
     * @param observe is called at the start and after each step, and may finish, fail or end members
     * @param valueOfLane gives the value of a member that ends where the block is
     */
    public void run(Runnable observe, IntFunction<T> valueOfLane) {
        observe.run();
        finishEnding(valueOfLane);
        while (count > 0 && steps < grid.steps()) {
            step();
            if (guarded) {
                memberCheck();
            }
            observe.run();
            finishEnding(valueOfLane);
        }
        while (count > 0) {
            finishHere(count - 1, valueOfLane, Double.NaN);
        }
    }

    /** Takes the next step. Lanes that fail in it are gone afterwards. */
    private void step() {
        double time = grid.time(steps + 1);
        grid.checkClock(time);
        StepEnd from = end;
        end = start;
        start = from;
        loop.step(count, grid.size(steps), start, end);
        if (!probe.allFinite(count, end.state)) {
            dropLanesNotFinite(time);
        }
        end.time = time;
        renewDerivatives();
        steps++;
    }

    /** The number of live lanes. */
    public int count() {
        return count;
    }

    public int slot(int lane) {
        return slots[lane];
    }

    /** Makes one of something for each slot, from its member's number. */
    public <E> List<E> perSlot(IntFunction<E> ofMember) {
        return IntStream.range(first, first + slots.length).mapToObj(ofMember).toList();
    }

    int dimension() {
        return plan.dimension();
    }

    public WorkerProgress progress() {
        return progress;
    }

    /** Where the last step ended. */
    StepEnd end() {
        return end;
    }

    public double time() {
        return end.time;
    }

    double finalTime() {
        return grid.end();
    }

    public double[] state(int lane) {
        return Columns.gather(end.state, lane);
    }

    /** Notes a lane whose last step must be looked into. Lanes are noted from last to first, and none ends meanwhile. */
    void note(int lane) {
        dense().note(lane, null);
    }

    /** As {@link #note}, for a lane that fails in its turn. */
    void noteFailure(int lane, Exception cause) {
        dense().note(lane, cause);
    }

    /** Hands over the last step of each lane that was noted. The receiver may finish that lane, or throw to fail it. */
    void lookInside(ObjIntConsumer<ODEStateInterpolator> look) {
        if (dense == null || dense.count() == 0) {
            return;
        }
        dense.refine(start, end);
        for (int index = 0; index < dense.count(); index++) {
            int lane = dense.lane(index);
            Exception failure = dense.failure(index);
            if (failure == null) {
                try {
                    look.accept(dense.step(index, start, end), lane);
                } catch (Exception cause) {
                    fail(lane, cause);
                }
            } else {
                fail(lane, failure);
            }
        }
        dense.clear();
    }

    long steps() {
        return steps;
    }

    /** After a change to the states at the last step's end. */
    void renewDerivatives() {
        if (plan.needsDerivatives()) {
            equations.evaluate(grid.after(end.time), end.state, end.derivative);
        }
    }

    /** Changes a lane's state at the last step's end. The derivatives must then be renewed. */
    void restart(int lane, double[] y) {
        Columns.scatter(y, end.state, lane);
        loop.restart(lane);
    }

    /** Ends a member where the block is, unless it finishes or fails in this step. */
    void endEarly(int lane) {
        ending.set(slots[lane]);
    }

    void finish(int lane, T value) {
        results.finished(first + slots[lane], value, Double.NaN);
        retire(lane);
    }

    void fail(int lane, Exception cause) {
        results.failed(first + slots[lane], cause);
        retire(lane);
    }

    private void board(int slot) {
        int lane = count++;
        slots[lane] = slot;
        try {
            double time = grid.time(0);
            MemberStart own = plan.batch().starts().apply(first + slot);
            Columns.scatter(own.state(), end.state, lane);
            lookouts[slot] = own.check();
            guarded |= own.check() != null;
            double[] values = plan.batch().parameters().apply(first + slot);
            StateChecks.dimension("parameters", values.length, parameters.length, time);
            Columns.scatter(values, parameters, lane);
        } catch (Exception cause) {
            fail(lane, cause);
        }
    }

    private void memberCheck() {
        for (int lane = count - 1; lane >= 0; lane--) {
            Columns.gather(end.state, lane, shown);
            try {
                if (Objects.requireNonNull(lookouts[slots[lane]]).ends(time(), shown)) {
                    endEarly(lane);
                }
            } catch (Exception cause) {
                fail(lane, cause);
            }
        }
    }

    private void finishEnding(IntFunction<T> valueOfLane) {
        if (ending.isEmpty()) {
            return;
        }
        for (int lane = count - 1; lane >= 0; lane--) {
            if (ending.get(slots[lane])) {
                finishHere(lane, valueOfLane, time());
            }
        }
        ending.clear();
    }

    private void finishHere(int lane, IntFunction<T> valueOfLane, double endedAt) {
        try {
            results.finished(first + slots[lane], valueOfLane.apply(lane), endedAt);
            retire(lane);
        } catch (Exception cause) {
            fail(lane, cause);
        }
    }

    private LaneDenseOutput dense() {
        if (dense == null) {
            dense = new LaneDenseOutput(plan, parameters, slots.length);
        }
        return dense;
    }

    private LaneStep.Evaluator evaluator(Function<double[][], Batch.Equations> binding) {
        LaneEquations bound = new LaneEquations(binding, parameters, (cause, lane) -> fail(lane, cause));
        return (t, state, derivative) -> {
            if (progress.isDue()) {
                progress.report(slots.length - count + (double) count * steps / grid.steps());
            }
            bound.evaluate(count, t, state, derivative);
            return count;
        };
    }

    private void dropLanesNotFinite(double time) {
        for (int lane = count - 1; lane >= 0; lane--) {
            try {
                StateChecks.finiteState(Columns.gather(end.state, lane), time);
            } catch (MathIllegalStateException cause) {
                fail(lane, cause);
            }
        }
    }

    private void retire(int lane) {
        count--;
        if (lane < count) {
            slots[lane] = slots[count];
            columns.moveLane(count, lane);
        }
    }
}
