package io.github.eesrk.problems;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.eesrk.ensemble.BatchODE;
import io.github.eesrk.ensemble.Ensemble;
import io.github.eesrk.ensemble.EnsembleSolver;
import io.github.eesrk.ensemble.Execution;
import io.github.eesrk.ensemble.MemberResult;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.scheme.EesScheme;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.hipparchus.ode.ODEState;
import org.junit.jupiter.api.Test;

class BatchProblemsTest {

    private static final double STEP = 0.025;

    /** Long enough for the JIT to bring in the vectorised loops, and for chaos to spread a wrong bit. */
    private static final double SPAN = 100;

    @Test
    void galacticLanesEqualSingleOrbits() {
        assertSameOrbits(new Galactic(), new GalacticBatch());
    }

    @Test
    void henonHeilesLanesEqualSingleOrbits() {
        assertSameOrbits(new HenonHeiles(), new HenonHeilesBatch());
    }

    private static void assertSameOrbits(Problem problem, BatchODE batch) {
        Random random = new Random(1964);
        double[][] states = new double[301][];
        Arrays.setAll(
                states,
                member -> Arrays.stream(problem.initialState().getPrimaryState())
                        .map(value -> value + 0.02 * (random.nextDouble() - 0.5))
                        .toArray());

        List<MemberResult<double[]>> results = new EnsembleSolver(EesScheme.EES_2_7, STEP)
                .finalStates(Ensemble.batch(batch, states), 0, SPAN)
                .collect(Execution.threads(2));

        EesIntegrator integrator = new EesIntegrator(EesScheme.EES_2_7, STEP);
        for (int member = 0; member < states.length; member++) {
            ODEState alone = integrator.integrate(problem, new ODEState(0, states[member]), SPAN);
            assertThat(results.get(member).value()).isEqualTo(alone.getPrimaryState());
        }
    }
}
