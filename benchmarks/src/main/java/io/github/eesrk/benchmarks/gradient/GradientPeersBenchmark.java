package io.github.eesrk.benchmarks.gradient;

import io.github.eesrk.adjoint.Strategy;
import java.util.Arrays;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.ode.ExpandableODE;
import org.hipparchus.ode.FieldExpandableODE;
import org.hipparchus.ode.FieldODEState;
import org.hipparchus.ode.FieldOrdinaryDifferentialEquation;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.VariationalEquation;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaFieldIntegrator;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A whole gradient by the weights, ours and in Hipparchus's two ways. The run is short because those are slow. */
@State(Scope.Thread)
public class GradientPeersBenchmark {

    private static final int STEPS = 10;
    private static final int PASS = 256;

    /** The cost of the variational equations grows with the square of this; the number of weights stays. */
    @Param("32")
    public int dimension;

    private NetworkTask task;
    private NetworkJacobians jacobians;

    @Setup
    public void prepare() {
        task = new NetworkTask(dimension, STEPS);
        jacobians = new NetworkJacobians(task.network());
    }

    @Benchmark
    public double[] reversible() {
        return task.gradient(Strategy.reversible()).parameterGradient();
    }

    @Benchmark
    public double[] variational() {
        ExpandableODE expandable = new ExpandableODE(jacobians);
        VariationalEquation variations = new VariationalEquation(expandable, jacobians);
        ODEState end = new ClassicalRungeKuttaIntegrator(NetworkTask.STEP)
                .integrate(expandable, variations.setUpInitialState(task.start()), task.end());
        // Read in one go: extractParameterJacobian would copy the whole block for each parameter.
        double[] block = end.getSecondaryState(1);
        double[] gradient = new double[task.network().getParameterCount()];
        for (int entry = 0; entry < gradient.length * dimension; entry++) {
            gradient[entry / dimension] += block[dimension * dimension + entry];
        }
        return gradient;
    }

    /** In passes, because Hipparchus needs 10 GB to build the field of 2,000 free variables. */
    @Benchmark
    public double[] onGradient() {
        double[] weights = task.network().parameters();
        double[] gradient = new double[weights.length];
        for (int first = 0; first < weights.length; first += PASS) {
            int width = Math.min(PASS, weights.length - first);
            Gradient[] p = constants(width, weights);
            for (int k = 0; k < width; k++) {
                p[first + k] = Gradient.variable(width, k, weights[first + k]);
            }
            Gradient zero = Gradient.constant(width, 0);
            Gradient[] end = new ClassicalRungeKuttaFieldIntegrator<>(zero.getField(), zero.add(NetworkTask.STEP))
                    .integrate(
                            new FieldExpandableODE<>(new FieldNetwork(dimension, p)),
                            new FieldODEState<>(
                                    zero, constants(width, task.start().getPrimaryState())),
                            zero.add(task.end()))
                    .getPrimaryState();
            System.arraycopy(Arrays.stream(end).reduce(zero, Gradient::add).getGradient(), 0, gradient, first, width);
        }
        return gradient;
    }

    private static Gradient[] constants(int width, double[] values) {
        return Arrays.stream(values)
                .mapToObj(value -> Gradient.constant(width, value))
                .toArray(Gradient[]::new);
    }

    private record FieldNetwork(int dimension, Gradient[] p) implements FieldOrdinaryDifferentialEquation<Gradient> {

        @Override
        public int getDimension() {
            return dimension;
        }

        @Override
        public Gradient[] computeDerivatives(Gradient t, Gradient[] y) {
            Gradient[] yDot = Arrays.copyOfRange(p, p.length - dimension, p.length);
            for (int w = 0; w < p.length - dimension; w += 2 * dimension + 1) {
                Gradient sum = p[w + dimension];
                for (int j = 0; j < dimension; j++) {
                    sum = sum.add(p[w + j].multiply(y[j]));
                }
                Gradient activation = sum.tanh();
                for (int j = 0; j < dimension; j++) {
                    yDot[j] = yDot[j].add(p[w + dimension + 1 + j].multiply(activation));
                }
            }
            return yDot;
        }
    }
}
