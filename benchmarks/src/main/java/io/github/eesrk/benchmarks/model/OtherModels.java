package io.github.eesrk.benchmarks.model;

import io.github.eesrk.ensemble.Ensemble;
import io.github.eesrk.ensemble.EnsembleSolver;
import io.github.eesrk.ensemble.Execution;
import io.github.eesrk.problems.DoublePendulum;
import io.github.eesrk.problems.Duffing;
import io.github.eesrk.problems.HenonHeiles;
import io.github.eesrk.problems.Kepler;
import io.github.eesrk.problems.ModelProblem;
import io.github.eesrk.problems.NeuralODE;
import io.github.eesrk.scheme.EesScheme;
import java.util.List;
import org.hipparchus.ode.ODEState;

/** The models' share of a busy JVM: the lanes and gradients of other systems. The tiny ensembles come first. */
public final class OtherModels implements Runnable {

    private static final int STEPS = 1000;

    @Override
    public void run() {
        EnsembleSolver solver = new EnsembleSolver(EesScheme.EES_2_5, 0.01);
        for (int members : new int[] {1, 3, 40}) {
            for (ModelProblem problem : List.of(new Kepler(), new HenonHeiles(), new DoublePendulum(), new Duffing())) {
                ODEState start = problem.initialState();
                Ensemble copies = Ensemble.batch(problem.equations().batch(), members, i -> start.getPrimaryState());
                solver.finalStates(copies, 0, 20).collect(Execution.threads(1));
                OrbitBenchmark.gradient(problem.equations(), start, STEPS);
                OrbitBenchmark.gradient(NeuralODE.random(start.getPrimaryStateDimension(), 2, members), start, STEPS);
            }
        }
    }
}
