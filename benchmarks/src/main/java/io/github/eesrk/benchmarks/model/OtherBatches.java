package io.github.eesrk.benchmarks.model;

import io.github.eesrk.ensemble.Ensemble;
import io.github.eesrk.ensemble.EnsembleSolver;
import io.github.eesrk.ensemble.Execution;
import io.github.eesrk.problems.Duffing;
import io.github.eesrk.problems.HenonHeiles;
import io.github.eesrk.problems.Kepler;
import io.github.eesrk.problems.ModelProblem;
import io.github.eesrk.scheme.EesScheme;
import java.util.List;

/** The lanes of other models, for a busy JVM. The tiny ensembles come first, which is the worst lesson for the JIT. */
public final class OtherBatches implements Runnable {

    @Override
    public void run() {
        EnsembleSolver solver = new EnsembleSolver(EesScheme.EES_2_5, 0.01);
        for (int members : new int[] {1, 3, 40}) {
            for (ModelProblem problem : List.of(new Kepler(), new HenonHeiles(), new Duffing())) {
                double[] start = problem.initialState().getPrimaryState();
                Ensemble copies = Ensemble.batch(problem.equations().batch(), members, member -> start);
                solver.finalStates(copies, 0, 20).collect(Execution.threads(1));
            }
        }
    }
}
