package io.github.eesrk.model;

import io.github.eesrk.ensemble.BatchODE;
import io.github.eesrk.ensemble.Ensemble;
import io.github.eesrk.ensemble.EnsembleSolver;
import io.github.eesrk.ensemble.Execution;
import io.github.eesrk.ensemble.Lanes;
import io.github.eesrk.scheme.EesScheme;
import java.util.Arrays;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.util.Binary64;

/** Inputs for models, and ways to read their forms. */
final class Numbers {

    private Numbers() {}

    static double[] random(Random random, int count) {
        return random.doubles(count, -1, 1).toArray();
    }

    static Binary64[] boxed(double... values) {
        return Arrays.stream(values).mapToObj(Binary64::new).toArray(Binary64[]::new);
    }

    static double[] unboxed(Binary64[] values) {
        return Arrays.stream(values).mapToDouble(Binary64::getReal).toArray();
    }

    /** The values as the free variables from the given one on, among so many. */
    static Gradient[] variables(int all, int first, double... values) {
        Gradient[] variables = new Gradient[values.length];
        Arrays.setAll(variables, i -> Gradient.variable(all, first + i, values[i]));
        return variables;
    }

    /** The equation y' = f(y). */
    static Model scalar(UnaryOperator<Expression> f) {
        return Model.of(1, 0, (t, y, p) -> new Expression[] {f.apply(y[0])});
    }

    /** What a batch of one component computes for any arguments, which an ensemble would refuse as starts. */
    static double[] onLanes(BatchODE batch, double[] arguments) {
        double[] results = new double[arguments.length];
        BatchODE probe = new BatchODE() {
            private int done;

            @Override
            public int getDimension() {
                return 1;
            }

            @Override
            public void computeDerivatives(double t, Lanes lanes) {
                double[] state = lanes.state(0).clone();
                for (; done < arguments.length; done += lanes.count()) {
                    int count = Math.min(lanes.count(), arguments.length - done);
                    System.arraycopy(arguments, done, lanes.state(0), 0, count);
                    batch.computeDerivatives(t, lanes);
                    System.arraycopy(lanes.derivative(0), 0, results, done, count);
                }
                System.arraycopy(state, 0, lanes.state(0), 0, state.length);
                Arrays.fill(lanes.derivative(0), 0);
            }
        };
        new EnsembleSolver(EesScheme.EES_2_5, 1)
                .finalStates(Ensemble.batch(probe, new double[200][1]), 0, 1)
                .collect(Execution.threads(1));
        return results;
    }
}
