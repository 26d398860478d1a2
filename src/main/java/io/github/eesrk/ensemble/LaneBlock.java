package io.github.eesrk.ensemble;

import io.github.eesrk.stepping.internal.Checks;
import io.github.eesrk.stepping.internal.TimeGrid;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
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
final class LaneBlock<T> {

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
    private final List<@Nullable MemberResult<T>> results;

    private int count;
    private long steps;

    LaneBlock(BatchPlan plan, int first, int size, Pulse pulse) {
        this.plan = plan;
        this.grid = plan.grid();
        this.first = first;
        this.pulse = pulse;
        this.columns = new Columns(plan.columns(), size);
        this.parameters = columns.take(plan.parameterCount());
        this.history = new StepHistory(plan, columns);
        this.equations = new LaneEquations(plan.equations(), parameters, (cause, lane) -> fail(lane, cause));
        this.loop = new LaneLoop(plan.coefficients(), grid, this::evaluate, columns.take(plan.dimension()));
        this.probe = new FiniteProbe(columns.take(1)[0]);
        this.slots = new int[size];
        this.results = new ArrayList<>(Collections.nCopies(size, null));
    }

    /** Runs the block's members, and returns what became of them. */
    List<MemberResult<T>> solve(Ensemble ensemble, Observation<T> observation) {
        for (int slot = 0; slot < slots.length; slot++) {
            board(ensemble, slot);
        }
        complete(end(), grid.time(0));
        observation.observe(this);
        return results.stream().map(Objects::requireNonNull).toList();
    }

    boolean hasNextStep() {
        return count > 0 && steps < grid.steps();
    }

    /** Takes the next step. Lanes that fail in it are gone afterwards. */
    void step() {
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
    int count() {
        return count;
    }

    int slot(int lane) {
        return slots[lane];
    }

    /** Makes one of something for each slot, from its member's number. */
    <E> List<E> perSlot(IntFunction<E> ofMember) {
        return IntStream.range(first, first + slots.length).mapToObj(ofMember).toList();
    }

    int dimension() {
        return plan.dimension();
    }

    Pulse pulse() {
        return pulse;
    }

    /** Where the last step ended. */
    StepEnd end() {
        return history.newest();
    }

    double time() {
        return end().time;
    }

    double finalTime() {
        return grid.end();
    }

    double[] state(int lane) {
        return Columns.gather(end().state, lane);
    }

    /** The dense output of one lane's last step. */
    ODEStateInterpolator interpolator(int lane) {
        return history.interpolator(lane);
    }

    void finish(int lane, T value) {
        retire(lane, MemberResult.of(first + slots[lane], value));
    }

    void finishAll(IntFunction<T> valueOfLane) {
        while (count > 0) {
            finish(count - 1, valueOfLane.apply(count - 1));
        }
    }

    void fail(int lane, Exception cause) {
        retire(lane, pulse.failure(first + slots[lane], cause));
    }

    private void board(Ensemble ensemble, int slot) {
        int lane = count++;
        slots[lane] = slot;
        try {
            double time = grid.time(0);
            double[] y = ensemble.states.apply(first + slot);
            Checks.dimension("initial state", y.length, plan.dimension(), time);
            Checks.finiteInitialState(y, time);
            Columns.scatter(y, end().state, lane);
            if (ensemble.parameters != null) {
                double[] values = ensemble.parameters.apply(first + slot);
                Checks.dimension("parameters", values.length, parameters.length, time);
                Columns.scatter(values, parameters, lane);
            }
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

    private void retire(int lane, MemberResult<T> result) {
        results.set(slots[lane], result);
        count--;
        if (lane < count) {
            slots[lane] = slots[count];
            columns.moveLane(count, lane);
        }
    }
}
