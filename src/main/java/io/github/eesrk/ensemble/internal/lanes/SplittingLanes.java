package io.github.eesrk.ensemble.internal.lanes;

import io.github.eesrk.stepping.internal.Partition;
import io.github.eesrk.stepping.internal.Splitting;
import io.github.eesrk.stepping.internal.TimeGrid;

/** The drifts and kicks of a splitting on lanes. Its inner loops are small methods for the reason that {@link LaneLoop}'s are. */
final class SplittingLanes implements LaneStep {

    private final Splitting weights;
    private final TimeGrid span;
    private final SplitBatch<Evaluator> halves;
    private final Partition partition;
    private final double[][] state;

    /** Within a step, the sum of its stages. Between steps, what rounding left out of the state. */
    private final double[][] sum;

    SplittingLanes(Splitting weights, TimeGrid span, SplitBatch<Evaluator> halves, double[][] state, double[][] sum) {
        this.weights = weights;
        this.span = span;
        this.halves = halves;
        this.partition = halves.partition();
        this.state = state;
        this.sum = sum;
    }

    @Override
    public void step(int lanes, double h, StepEnd from, StepEnd to) {
        double[][] rates = to.derivative;
        int count = drift(lanes, h * weights.drift(0), from.state, from.state, rates);
        for (int stage = 0; stage < weights.stages(); stage++) {
            count = halves.forces().evaluate(span.confine(from.time + weights.node(stage) * h), state, rates);
            int[] velocities = partition.velocities();
            for (int k = 0; k < velocities.length; k++) {
                int j = velocities[k];
                add(count, h * weights.kick(stage), rates[k], from.state[j], sum[j], state[j]);
            }
            count = drift(count, h * weights.drift(stage + 1), from.state, state, rates);
        }
        for (int j = 0; j < state.length; j++) {
            close(count, from.state[j], state[j], sum[j], to.state[j]);
        }
    }

    @Override
    public void restart(int lane) {
        for (double[] column : sum) {
            column[lane] = 0;
        }
    }

    private int drift(int lanes, double weight, double[][] start, double[][] present, double[][] rates) {
        int count = partition.unitMasses() ? lanes : halves.velocities().evaluate(0, present, rates);
        int[] positions = partition.positions();
        for (int k = 0; k < positions.length; k++) {
            int j = positions[k];
            double[] rate = partition.unitMasses() ? present[partition.velocities()[k]] : rates[k];
            add(count, weight, rate, start[j], sum[j], state[j]);
        }
        return count;
    }

    private static void add(int count, double weight, double[] rate, double[] start, double[] sum, double[] state) {
        if (count < LONG_LOOP) {
            for (int i = 0; i < count; i++) {
                addLane(i, weight, rate, start, sum, state);
            }
            return;
        }
        for (int i = 0; i < count; i++) {
            addLane(i, weight, rate, start, sum, state);
        }
    }

    private static void addLane(int i, double weight, double[] rate, double[] start, double[] sum, double[] state) {
        double before = start[i];
        double total = sum[i] + weight * rate[i];
        sum[i] = total;
        state[i] = before + total;
    }

    private static void close(int count, double[] start, double[] state, double[] sum, double[] to) {
        if (count < LONG_LOOP) {
            for (int i = 0; i < count; i++) {
                closeLane(i, start, state, sum, to);
            }
            return;
        }
        for (int i = 0; i < count; i++) {
            closeLane(i, start, state, sum, to);
        }
    }

    private static void closeLane(int i, double[] start, double[] state, double[] sum, double[] to) {
        double after = state[i];
        sum[i] -= after - start[i];
        to[i] = after;
    }
}
