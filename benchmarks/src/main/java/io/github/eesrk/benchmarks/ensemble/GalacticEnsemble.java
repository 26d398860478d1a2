package io.github.eesrk.benchmarks.ensemble;

import io.github.eesrk.benchmarks.model.HandGalactic;
import io.github.eesrk.benchmarks.step.StepBenchmark;
import io.github.eesrk.ensemble.Ensemble;
import io.github.eesrk.ensemble.EnsembleSolver;
import io.github.eesrk.ensemble.Execution;
import io.github.eesrk.ensemble.MemberResult;
import io.github.eesrk.problems.Galactic;
import io.github.eesrk.problems.GalacticBatch;
import io.github.eesrk.scheme.EesScheme;
import java.util.List;
import org.hipparchus.ode.ODEState;

/** Stars at the paper's energy that start between q1 = 2 and 2.5, so that they cross a section at different times. */
final class GalacticEnsemble {

    static final int STEPS = 2000;
    static final double SPAN = STEPS * StepBenchmark.STEP;
    static final EnsembleSolver SOLVER = new EnsembleSolver(EesScheme.EES_2_7, StepBenchmark.STEP);

    private final double[][] states;

    GalacticEnsemble(int members) {
        Galactic galactic = new Galactic();
        states = new double[members][];
        for (int member = 0; member < members; member++) {
            double[] y = galactic.initialState().getPrimaryState();
            y[3] -= 0.5 * member / members;
            states[member] = galactic.withEnergy(y, 2);
        }
    }

    ODEState start(int member) {
        return new ODEState(0, states[member]);
    }

    Ensemble batch() {
        return Ensemble.batch(new GalacticBatch(), states);
    }

    Ensemble ordinary() {
        return Ensemble.of(member -> new HandGalactic(), states);
    }

    List<MemberResult<double[]>> finalStates(Ensemble ensemble, int threads) {
        return SOLVER.finalStates(ensemble, 0, SPAN).collect(Execution.threads(threads));
    }
}
