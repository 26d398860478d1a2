package io.github.eesrk.benchmarks.ensemble;

import io.github.eesrk.benchmarks.harness.BusyJvm;
import io.github.eesrk.ensemble.BatchODE;
import io.github.eesrk.ensemble.Ensemble;
import io.github.eesrk.ensemble.EnsembleSolver;
import io.github.eesrk.ensemble.Execution;
import io.github.eesrk.ensemble.Lanes;
import io.github.eesrk.problems.HenonHeilesBatch;
import io.github.eesrk.scheme.EesScheme;
import java.util.List;

/** The ensembles' share of a {@link BusyJvm}. The tiny ones come first, which is the worst lesson for the JIT. */
public final class OtherEnsembles implements Runnable {

    @Override
    public void run() {
        for (int members : new int[] {1, 3, 40}) {
            for (EesScheme scheme : EesScheme.catalogue()) {
                for (BatchODE equations : List.of(new HenonHeilesBatch(), new Pendulums(), new Rotations())) {
                    runEveryJob(new EnsembleSolver(scheme, 0.01), equations, members);
                }
            }
        }
    }

    private static void runEveryJob(EnsembleSolver solver, BatchODE equations, int members) {
        Ensemble ensemble = Ensemble.batch(equations, members, member -> {
            double[] y = new double[equations.getDimension()];
            y[0] = 0.1 + 0.2 * member / members;
            return y;
        });
        double span = members < 10 ? 20 : 2;
        Execution here = Execution.threads(1);
        solver.finalStates(ensemble, 0, span).collect(here);
        solver.samples(ensemble, 0, new double[] {span / 3, span}).collect(here);
        BusyJvm.SECTIONS.forEach(
                section -> solver.crossings(ensemble, section, 0, span).collect(here));
    }

    private record Pendulums() implements BatchODE {

        @Override
        public int getDimension() {
            return 2;
        }

        @Override
        public void computeDerivatives(double t, Lanes lanes) {
            System.arraycopy(lanes.state(1), 0, lanes.derivative(0), 0, lanes.count());
            for (int i = 0; i < lanes.count(); i++) {
                lanes.derivative(1)[i] = -Math.sin(lanes.state(0)[i]);
            }
        }
    }

    private record Rotations() implements BatchODE {

        @Override
        public int getDimension() {
            return 3;
        }

        @Override
        public void computeDerivatives(double t, Lanes lanes) {
            for (int j = 0; j < 3; j++) {
                for (int i = 0; i < lanes.count(); i++) {
                    lanes.derivative(j)[i] = lanes.state((j + 1) % 3)[i] - lanes.state((j + 2) % 3)[i];
                }
            }
        }
    }
}
