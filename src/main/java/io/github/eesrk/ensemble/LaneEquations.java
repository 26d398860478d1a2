package io.github.eesrk.ensemble;

import java.util.function.ObjIntConsumer;

/** Calls a block's equations and, when they throw, finds out which lanes are to blame. */
final class LaneEquations {

    private final BatchODE equations;
    private final double[][] parameters;
    private final Lanes lanes;
    private final ObjIntConsumer<Exception> dropLane;

    /** A lane is dropped by moving the last one into its place. */
    LaneEquations(BatchODE equations, double[][] parameters, ObjIntConsumer<Exception> dropLane) {
        this.equations = equations;
        this.parameters = parameters;
        this.lanes = new Lanes(parameters);
        this.dropLane = dropLane;
    }

    void evaluate(int count, double t, double[][] state, double[][] derivative) {
        if (count == 0) {
            return;
        }
        try {
            equations.computeDerivatives(t, lanes.pointedAt(count, state, derivative));
        } catch (Exception ofSomeLane) {
            evaluateOneByOne(count, t, state, derivative);
        }
    }

    private void evaluateOneByOne(int count, double t, double[][] state, double[][] derivative) {
        double[][] ownParameters = new double[parameters.length][1];
        double[][] ownState = new double[state.length][1];
        double[][] ownDerivative = new double[state.length][1];
        Lanes alone = new Lanes(ownParameters).pointedAt(1, ownState, ownDerivative);
        for (int lane = count - 1; lane >= 0; lane--) {
            Columns.copyLane(parameters, lane, ownParameters, 0);
            Columns.copyLane(state, lane, ownState, 0);
            try {
                equations.computeDerivatives(t, alone);
                Columns.copyLane(ownDerivative, 0, derivative, lane);
            } catch (Exception cause) {
                dropLane.accept(cause, lane);
            }
        }
    }
}
