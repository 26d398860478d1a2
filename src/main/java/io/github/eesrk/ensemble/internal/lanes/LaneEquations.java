package io.github.eesrk.ensemble.internal.lanes;

import java.util.function.Function;
import java.util.function.ObjIntConsumer;

/** Calls a block's equations and, when they throw, finds out which lanes are to blame. */
final class LaneEquations {

    private final Function<double[][], Batch.Equations> binding;
    private final double[][] parameters;
    private final Batch.Equations equations;
    private final ObjIntConsumer<Exception> dropLane;

    /** Lanes are blamed from last to first, so one may be dropped by moving the last into its place. */
    LaneEquations(
            Function<double[][], Batch.Equations> binding, double[][] parameters, ObjIntConsumer<Exception> dropLane) {
        this.binding = binding;
        this.parameters = parameters;
        this.equations = binding.apply(parameters);
        this.dropLane = dropLane;
    }

    void evaluate(int count, double t, double[][] state, double[][] derivative) {
        if (count == 0) {
            return;
        }
        try {
            equations.evaluate(count, t, state, derivative);
        } catch (Exception ofSomeLane) {
            evaluateOneByOne(count, t, state, derivative);
        }
    }

    private void evaluateOneByOne(int count, double t, double[][] state, double[][] derivative) {
        double[][] ownParameters = new double[parameters.length][1];
        double[][] ownState = new double[state.length][1];
        double[][] ownDerivative = new double[state.length][1];
        Batch.Equations alone = binding.apply(ownParameters);
        for (int lane = count - 1; lane >= 0; lane--) {
            Columns.copyLane(parameters, lane, ownParameters, 0);
            Columns.copyLane(state, lane, ownState, 0);
            try {
                alone.evaluate(1, t, ownState, ownDerivative);
                Columns.copyLane(ownDerivative, 0, derivative, lane);
            } catch (Exception cause) {
                dropLane.accept(cause, lane);
            }
        }
    }
}
