package io.github.eesrk.stepping.internal;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.internal.Scatter;
import java.util.stream.IntStream;

/**
 * Hand-written equations, taken to have n positions and then their n velocities. A last, odd component counts as a
 * velocity. Nothing shows their structure, so now and then a kick is repeated with other velocities, all through the
 * run, since a force such as drag may set in late. Probes change no result.
 */
final class ProbedEquations implements SplitEquations {

    /** A prime, so that the probes visit every stage. They cost 2% of the evaluations. */
    static final int KICKS_PER_PROBE = 53;

    /** The result is lent until the next call. */
    @FunctionalInterface
    interface RightHandSide {
        double[] at(double t, double[] y);
    }

    private final RightHandSide derivative;
    private final EvaluationCounter counter;
    private final int positions;
    private final Partition partition;
    private final double[] probe;
    private final double[] forces;
    private long kicks;

    ProbedEquations(int dimension, RightHandSide derivative, EvaluationCounter counter) {
        this.derivative = derivative;
        this.counter = counter;
        this.positions = dimension / 2;
        this.partition = new Partition(
                IntStream.range(0, positions).toArray(),
                IntStream.range(positions, dimension).toArray(),
                true);
        this.probe = new double[dimension];
        this.forces = new double[dimension - positions];
    }

    @Override
    public Partition partition() {
        return partition;
    }

    @Override
    public void velocities(double[] y, double[] rates) {
        System.arraycopy(y, positions, rates, 0, positions);
    }

    @Override
    public void forces(double t, double[] y, double[] rates) {
        System.arraycopy(derivative.at(t, y), positions, forces, 0, forces.length);
        // From rest, the first kick may lie at a special position, such as the origin, so the second is probed too.
        boolean due = kicks == 1 || kicks % KICKS_PER_PROBE == 0;
        if (due && Checks.firstNotFinite(y) < 0 && Checks.firstNotFinite(forces) < 0) {
            probe(t, y);
        }
        kicks++;
        System.arraycopy(forces, 0, rates, 0, forces.length);
    }

    private void probe(double t, double[] y) {
        double[] changed = withOtherVelocities(t, y, y.length);
        for (int k = 0; k < positions; k++) {
            if (changed[k] != probe[positions + k]) {
                throw Partition.refusal("the derivative of y[" + k + "] is not y[" + (positions + k) + "]. Hand-written"
                        + " equations must list the positions and then their velocities; a Model may have any order and"
                        + " masses");
            }
        }
        if (firstChangedForce(changed) < 0) {
            return;
        }
        for (int end = positions + 1; end <= y.length; end++) {
            int force = firstChangedForce(withOtherVelocities(t, y, end));
            if (force >= 0) {
                throw Partition.refusal("the force in the derivative of y[" + force + "] depends on the velocity y["
                        + (end - 1) + "] at time " + t);
            }
        }
    }

    /** The derivative with the velocities before {@code end} raised, by much in any units. */
    private double[] withOtherVelocities(double t, double[] y, int end) {
        for (int j = 0; j < y.length; j++) {
            boolean raised = j >= positions && j < end;
            probe[j] = raised ? y[j] + (1 + Math.abs(y[j])) * Math.abs(Scatter.weight(kicks + j)) / 8 : y[j];
        }
        counter.increment();
        return derivative.at(t, probe);
    }

    private int firstChangedForce(double[] changed) {
        for (int k = 0; k < forces.length; k++) {
            if (changed[positions + k] != forces[k]) {
                return positions + k;
            }
        }
        return -1;
    }
}
