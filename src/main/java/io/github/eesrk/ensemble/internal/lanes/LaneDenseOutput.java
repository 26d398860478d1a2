package io.github.eesrk.ensemble.internal.lanes;

import io.github.eesrk.integrator.internal.dense.DenseStep;
import io.github.eesrk.integrator.internal.dense.EndDerivative;
import io.github.eesrk.integrator.internal.dense.StepPolynomial;
import java.util.Arrays;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.jspecify.annotations.Nullable;

/**
 * The dense output of the lanes that need it in a step. They are packed side by side, so that the extra evaluations are
 * spent on them alone and still run as one batch. The lanes are noted first, and then all are refined at once.
 */
final class LaneDenseOutput {

    private final BatchPlan plan;
    private final double[][] blockParameters;
    private final double[][] parameters;
    private final double[][] state;
    private final double[][] derivative;
    private final LaneEquations equations;
    private final int[] lanes;
    private final @Nullable Exception[] failures;

    private int count;
    private double[] endDerivatives = {};
    private double[][] bumps = {};

    LaneDenseOutput(BatchPlan plan, double[][] blockParameters, int size) {
        this.plan = plan;
        this.blockParameters = blockParameters;
        Columns columns = new Columns(2 * plan.dimension() + plan.parameterCount(), size);
        this.parameters = columns.take(plan.parameterCount());
        this.state = columns.take(plan.dimension());
        this.derivative = columns.take(plan.dimension());
        this.equations = new LaneEquations(plan.batch().equations(), parameters, (cause, index) -> fail(index, cause));
        this.lanes = new int[size];
        this.failures = new Exception[size];
    }

    /** Notes a lane, and why it has failed if it has. */
    void note(int lane, @Nullable Exception failure) {
        failures[count] = failure;
        lanes[count++] = lane;
    }

    int count() {
        return count;
    }

    int lane(int index) {
        return lanes[index];
    }

    @Nullable
    Exception failure(int index) {
        return failures[index];
    }

    void clear() {
        count = 0;
    }

    void refine(StepEnd from, StepEnd to) {
        for (int index = 0; index < count; index++) {
            Columns.copyLane(blockParameters, lanes[index], parameters, index);
        }
        double[] startDerivatives = pack(from.derivative);
        double[] endStates = pack(to.state);
        double[] far = pack(to.derivative);
        double[] near = derivatives(plan.grid().before(to.time), endStates);
        double[] own = EndDerivative.ownSide(
                to.time - from.time, plan.grid().inset(to.time), startDerivatives, endStates, near, far);
        endDerivatives = own == null ? far : own;
        if (StepPolynomial.needsBumps(plan.method().denseOrder())) {
            bumps = new StepPolynomial(
                            from.time, pack(from.state), startDerivatives, to.time, endStates, endDerivatives)
                    .bumps(plan.method().denseOrder(), this::derivatives);
        }
    }

    /** The step of a lane that was noted, which is that of a single orbit bit for bit. */
    DenseStep step(int index, StepEnd from, StepEnd to) {
        ODEStateAndDerivative end = new ODEStateAndDerivative(
                to.time, Columns.gather(to.state, lanes[index]), unpack(endDerivatives, index));
        double[][] own = new double[bumps.length][];
        Arrays.setAll(own, m -> unpack(bumps[m], index));
        return DenseStep.cubic(plan.grid().isForward(), from.of(lanes[index]), end, plan.mapper())
                .with(own);
    }

    private double[] unpack(double[] packed, int index) {
        double[] own = new double[state.length];
        for (int j = 0; j < own.length; j++) {
            own[j] = packed[j * count + index];
        }
        return own;
    }

    private double[] pack(double[][] columns) {
        double[] packed = new double[columns.length * count];
        for (int j = 0; j < columns.length; j++) {
            for (int index = 0; index < count; index++) {
                packed[j * count + index] = columns[j][lanes[index]];
            }
        }
        return packed;
    }

    private double[] derivatives(double t, double[] packed) {
        for (int j = 0; j < state.length; j++) {
            System.arraycopy(packed, j * count, state[j], 0, count);
        }
        equations.evaluate(count, t, state, derivative);
        double[] derivatives = new double[packed.length];
        for (int j = 0; j < state.length; j++) {
            System.arraycopy(derivative[j], 0, derivatives, j * count, count);
        }
        return derivatives;
    }

    private void fail(int index, Exception cause) {
        if (failures[index] == null) {
            failures[index] = cause;
        }
    }
}
