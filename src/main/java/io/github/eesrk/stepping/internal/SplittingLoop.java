package io.github.eesrk.stepping.internal;

import io.github.eesrk.stepping.InPlaceODE;
import java.util.Arrays;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.jspecify.annotations.Nullable;

/** The drifts and kicks of a splitting, on doubles. They add to an increment, as in {@link CompensatedLoop}. */
final class SplittingLoop implements Step {

    private final Splitting weights;
    private final OrdinaryDifferentialEquation equations;
    private final SplitEquations halves;
    private final SplitEquations.@Nullable WholeSplitting whole;
    private final Partition partition;
    private final TimeGrid span;
    private final EvaluationCounter counter;
    private final Increment increment;
    private final double[] rates;

    SplittingLoop(Splitting weights, OrdinaryDifferentialEquation equations, TimeGrid span, EvaluationCounter counter) {
        int dimension = equations.getDimension();
        this.weights = weights;
        this.equations = equations;
        this.halves = equations instanceof SplitEquations.Source source
                ? source.split()
                : new ProbedEquations(dimension, this::derivative, counter);
        this.whole = halves.wholeStep();
        this.partition = halves.partition();
        this.span = span;
        this.counter = counter;
        this.increment = new Increment(dimension);
        this.rates = new double[dimension];
    }

    @Override
    public void take(double t, double h, double[] from, double[] to, double[] remainder) {
        double[] sum = increment.open(remainder);
        if (whole != null && counter.tryAdd(weights.stages())) {
            whole.take(weights, span, t, h, from, to, sum);
            return;
        }
        StageLoop.copy(from, increment.state);
        for (int i = 0; i < weights.stages(); i++) {
            drift(i, h, from, sum);
            kick(i, t, h, from, sum);
        }
        drift(weights.stages(), h, from, sum);
        increment.close(from, sum, to);
    }

    /** Every kick lies inside the step, so the derivative at its start is of no use. */
    @Override
    public void takeOnDerivative(
            double t, double h, double[] from, double[] derivative, double[] to, double[] remainder) {
        take(t, h, from, to, remainder);
    }

    @Override
    public double[] derivativeAt(double t, double[] y) {
        counter.increment();
        return derivative(t, y);
    }

    @Override
    public double[] derivativeAtResult(double t, double[] y) {
        return derivativeAt(t, y);
    }

    @Override
    public double[] register() {
        throw new UnsupportedOperationException("a splitting has no error estimate");
    }

    @Override
    public Adjoint adjoint(VectorJacobianProduct product) {
        return new Transpose(product);
    }

    private double[] derivative(double t, double[] y) {
        if (equations instanceof InPlaceODE inPlace) {
            inPlace.computeDerivatives(t, y, rates);
            return rates;
        }
        double[] derivative = equations.computeDerivatives(t, y.clone());
        StateChecks.dimension("derivative", derivative.length, y.length, t);
        return derivative;
    }

    private void drift(int stage, double h, double[] from, double[] sum) {
        halves.velocities(increment.state, rates);
        add(h * weights.drift(stage), partition.positions(), from, sum);
    }

    private void kick(int stage, double t, double h, double[] from, double[] sum) {
        counter.increment();
        halves.forces(kickTime(stage, t, h), increment.state, rates);
        add(h * weights.kick(stage), partition.velocities(), from, sum);
    }

    private double kickTime(int stage, double t, double h) {
        return span.confine(t + weights.node(stage) * h);
    }

    private void add(double weight, int[] components, double[] from, double[] sum) {
        double[] state = increment.state;
        for (int k = 0; k < components.length; k++) {
            int j = components[k];
            sum[j] += weight * rates[k];
            state[j] = from[j] + sum[j];
        }
    }

    /**
     * Undoes the drifts and kicks last first. With λ the gradient, each adds w λ·∂f/∂y, where w is its weight on the
     * components that it moves and 0 on the others. That changes only the entries of λ that belong to the others.
     */
    private final class Transpose implements Adjoint {

        private final VectorJacobianProduct product;

        /** The state after each drift, which has the velocities of that drift and the positions of the next kick. */
        private final double[][] states = new double[weights.stages() + 1][];

        private final double[] weighted = new double[rates.length];
        private double[] spare = new double[rates.length];
        private long products;

        Transpose(VectorJacobianProduct product) {
            this.product = product;
            Arrays.setAll(states, i -> new double[rates.length]);
        }

        @Override
        public void pullBack(double t, double h, double[] y, double[] stateGradient, double[] parameterSum) {
            int last = weights.stages();
            // The product saw the first state last, and may have kept it to compare.
            double[] first = spare;
            spare = states[0];
            states[0] = first;
            double[] sum = increment.open(NO_REMAINDER);
            StageLoop.copy(y, increment.state);
            for (int i = 0; i <= last; i++) {
                drift(i, h, y, sum);
                StageLoop.copy(increment.state, states[i]);
                if (i < last) {
                    kick(i, t, h, y, sum);
                }
            }
            undoDrift(last, span.confine(t + h), h, stateGradient, parameterSum);
            for (int i = last - 1; i >= 0; i--) {
                double time = kickTime(i, t, h);
                undo(h * weights.kick(i), partition.velocities(), time, states[i], stateGradient, parameterSum);
                undoDrift(i, time, h, stateGradient, parameterSum);
            }
        }

        @Override
        public long products() {
            return products;
        }

        private void undoDrift(int stage, double time, double h, double[] gradient, double[] parameterSum) {
            double weight = h * weights.drift(stage);
            int[] positions = partition.positions();
            if (partition.unitMasses()) {
                for (int k = 0; k < positions.length; k++) {
                    gradient[partition.velocities()[k]] += weight * gradient[positions[k]];
                }
            } else {
                undo(weight, positions, time, states[stage], gradient, parameterSum);
            }
        }

        private void undo(
                double weight, int[] moved, double time, double[] y, double[] gradient, double[] parameterSum) {
            Arrays.fill(weighted, 0);
            for (int j : moved) {
                weighted[j] = weight * gradient[j];
            }
            products++;
            product.add(time, y, weighted, gradient, parameterSum);
        }
    }
}
