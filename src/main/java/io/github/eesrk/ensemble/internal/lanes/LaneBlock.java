package io.github.eesrk.ensemble.internal.lanes;

import io.github.eesrk.ensemble.internal.threads.Pulse;
import io.github.eesrk.ensemble.internal.threads.Results;
import io.github.eesrk.stepping.internal.Checks;
import io.github.eesrk.stepping.internal.TimeGrid;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.ode.sampling.ODEStateInterpolator;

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
    private final Pulse pulse;
    private final Columns columns;
    private final double[][] parameters;
    private final StepHistory history;
    private final LaneEquations equations;
    private final LaneLoop loop;
    private final FiniteProbe probe;
    private final int[] slots;
    private final Results<T> results;

    private int count;
    private long steps;

    /** Sets the members at their start. */
    public LaneBlock(BatchPlan plan, int first, int size, Pulse pulse, Results<T> results) {
        this.plan = plan;
        this.grid = plan.grid();
        this.first = first;
        this.pulse = pulse;
        this.columns = new Columns(plan.columns(), size);
        this.parameters = columns.take(plan.parameterCount());
        this.history = new StepHistory(plan, columns);
        this.equations = new LaneEquations(plan.batch(), parameters, (cause, lane) -> fail(lane, cause));
        this.loop = new LaneLoop(plan.coefficients(), grid, this::evaluate, columns.take(plan.dimension()));
        this.probe = new FiniteProbe(columns.take(1)[0]);
        this.slots = new int[size];
        this.results = results;
        for (int slot = 0; slot < slots.length; slot++) {
            board(slot);
        }
        complete(end(), grid.time(0));
    }

    public boolean hasNextStep() {
        return count > 0 && steps < grid.steps();
    }

    /** Takes the next step. Lanes that fail in it are gone afterwards. */
    public void step() {
        double time = grid.time(steps + 1);
        StepEnd from = end();
        StepEnd to = history.advance();
        loop.step(count, grid.size(steps), from, to);
        if (!probe.allFinite(count, to.state)) {
            dropLanesNotFinite(to, time);
        }
        complete(to, time);
        history.fillBySideSteps((side, sideTime) -> {
            loop.step(count, sideTime - from.time, from, side);
            complete(side, sideTime);
        });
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

    public Pulse pulse() {
        return pulse;
    }

    /** Where the last step ended. */
    StepEnd end() {
        return history.newest();
    }

    public double time() {
        return end().time;
    }

    double finalTime() {
        return grid.end();
    }

    public double[] state(int lane) {
        return Columns.gather(end().state, lane);
    }

    /** The dense output of one lane's last step. */
    public ODEStateInterpolator interpolator(int lane) {
        return history.interpolator(lane);
    }

    void finish(int lane, T value) {
        results.finished(first + slots[lane], value);
        retire(lane);
    }

    public void finishAll(IntFunction<T> valueOfLane) {
        while (count > 0) {
            finish(count - 1, valueOfLane.apply(count - 1));
        }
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
            double[] y = plan.batch().states().apply(first + slot);
            Checks.dimension("initial state", y.length, plan.dimension(), time);
            Checks.finiteInitialState(y, time);
            Columns.scatter(y, end().state, lane);
            double[] values = plan.batch().parameters().apply(first + slot);
            Checks.dimension("parameters", values.length, parameters.length, time);
            Columns.scatter(values, parameters, lane);
        } catch (Exception cause) {
            fail(lane, cause);
        }
    }

    private void complete(StepEnd end, double time) {
        end.time = time;
        evaluate(time, end.state, end.slope);
    }

    private int evaluate(double t, double[][] state, double[][] derivative) {
        if (pulse.isDue()) {
            pulse.beat(slots.length - count + (double) count * steps / grid.steps());
        }
        equations.evaluate(count, t, state, derivative);
        return count;
    }

    private void dropLanesNotFinite(StepEnd end, double time) {
        for (int lane = count - 1; lane >= 0; lane--) {
            try {
                Checks.finiteState(Columns.gather(end.state, lane), time);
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
