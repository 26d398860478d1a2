package io.github.eesrk.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.adjoint.AdjointSolver;
import io.github.eesrk.adjoint.Loss;
import io.github.eesrk.adjoint.Reversal;
import io.github.eesrk.adjoint.Sensitivity;
import io.github.eesrk.ensemble.Ensemble;
import io.github.eesrk.ensemble.EnsembleSolver;
import io.github.eesrk.ensemble.Execution;
import io.github.eesrk.ensemble.MemberResult;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.model.CompiledODE;
import io.github.eesrk.model.Expression;
import io.github.eesrk.model.Model;
import io.github.eesrk.scheme.EesScheme;
import java.util.Collections;
import java.util.List;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.ode.ODEState;
import org.junit.jupiter.api.Test;

class NoisePageTest {

    @Test
    void aPathRunsBothWays() {
        // dx = μ x dt + σ x dW
        Model growth = Model.stochastic(1, 2, 1, (t, y, p, w) ->
                new Expression[] {y[0].multiply(p[0].add(p[1].multiply(w[0])))});
        CompiledODE path = growth.ito().with(0.05, 0.2).withSeed(42);

        ODEState end =
                new EesIntegrator(EesScheme.EES_2_5, 0.01).integrate(path, new ODEState(0, new double[] {1}), 10);
        ODEState back = new Reversal(EesScheme.EES_2_5, 0.01).rewind(path, end, 0);
        // end of snippet
        assertThat(end.getPrimaryState()[0]).isNotCloseTo(1, within(0.1));
        assertThat(back.getPrimaryState()[0]).isCloseTo(1, within(1e-7));
    }

    @Test
    void recoversADoubleWell() {
        // x' = a x - b x³ + σ w
        Model well = Model.stochastic(1, 3, 1, (t, y, p, w) -> new Expression[] {
            p[0].multiply(y[0]).subtract(p[1].multiply(y[0].pow(3))).add(p[2].multiply(w[0]))
        });
        double[] times = {0.2, 1.5, 1.5};
        int[] powers = {1, 1, 2};
        int count = 2000;
        ODEState start = new ODEState(0, new double[] {2});

        // The data: sample paths with a = 1, b = 1 and σ = 0.5.
        Ensemble truth = Ensemble.batch(well.with(1, 1, 0.5).withSeed(1).batch(), count, k -> start.getPrimaryState());
        List<MemberResult<double[][]>> data = new EnsembleSolver(EesScheme.EES_2_5, 0.01)
                .samples(truth, 0, times)
                .collect(Execution.allProcessors());

        // Newton's method on three moments, with another seed.
        AdjointSolver solver = new AdjointSolver(EesScheme.EES_2_5, 0.05);
        RealVector estimate = MatrixUtils.createRealVector(new double[] {0.5, 0.5, 0.3});
        for (int iteration = 0; iteration < 5; iteration++) {
            CompiledODE guess = well.with(estimate.toArray());
            RealMatrix jacobian = MatrixUtils.createRealMatrix(3, 3);
            RealVector mismatch = MatrixUtils.createRealVector(3);
            for (int row = 0; row < 3; row++) {
                int i = row;
                Loss moment = well.lossAtEnd(times[i], (t, y, p) -> y[0].pow(powers[i]));
                Sensitivity sum =
                        solver.gradient(k -> guess.withSeed(2, k), Collections.nCopies(count, start), k -> moment, 2);
                double observed = data.stream()
                        .mapToDouble(x -> Math.pow(x.value()[i][0], powers[i]))
                        .sum();
                jacobian.setRow(i, sum.parameterGradient());
                mismatch.setEntry(i, sum.loss() - observed);
            }
            estimate =
                    estimate.subtract(new LUDecomposition(jacobian).getSolver().solve(mismatch));
        }
        // end of snippet
        assertThat(estimate.toArray()).containsExactly(new double[] {1, 1, 0.5}, within(0.05));
    }
}
