package io.github.eesrk.benchmarks.gradient;

import io.github.eesrk.adjoint.AdjointSolver;
import io.github.eesrk.adjoint.Loss;
import io.github.eesrk.adjoint.Sensitivity;
import io.github.eesrk.adjoint.Strategy;
import io.github.eesrk.problems.NeuralODE;
import io.github.eesrk.scheme.EesScheme;
import java.util.Arrays;
import java.util.Random;
import org.hipparchus.ode.ODEState;

/** The job in the gradient benchmarks: differentiate the sum of the final state of a network of about 2,000 weights. */
record NetworkTask(NeuralODE network, ODEState start, double end) {

    static final EesScheme SCHEME = EesScheme.EES_2_7;
    static final double STEP = 0.005;

    private static final int PARAMETERS = 2000;

    NetworkTask(int dimension, int steps) {
        this(
                NeuralODE.random(dimension, PARAMETERS / (2 * dimension + 1), 1),
                new ODEState(0, new Random(2).doubles(dimension, -1, 1).toArray()),
                steps * STEP);
    }

    Sensitivity gradient(Strategy strategy) {
        Loss sum = Loss.at(end, (index, t, y, gradient) -> {
            Arrays.fill(gradient, 1);
            return Arrays.stream(y).sum();
        });
        return new AdjointSolver(SCHEME, STEP, strategy).gradient(network, start, sum);
    }
}
