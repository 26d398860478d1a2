package io.github.eesrk.ensemble;

import static io.github.eesrk.ensemble.Systems.exact;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.eesrk.ensemble.Systems.Family;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.section.Section;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.junit.jupiter.api.Test;

class EnsembleInputTest {

    private static final EnsembleSolver SOLVER = new EnsembleSolver(EesScheme.EES_2_7, 0.1);
    private static final BatchODE EQUATIONS = new Systems.Batch(Systems.OSCILLATOR);
    private static final Ensemble PENDULUMS = Family.pendulums(3).batch();

    @Test
    void membersThatDoNotFitAreRefused() {
        double[][] states = {{1, 0}, {2, 0}};
        assertRefused(() -> Ensemble.batch(EQUATIONS, states), "take 1 parameters for each member");
        assertRefused(() -> Ensemble.batch(EQUATIONS, states, new double[3][1]), "2 initial states but 3 parameter");
        assertRefused(() -> Ensemble.batch(EQUATIONS, states, new double[][] {{1}, {}}), "row of member 1 has 0");
        assertRefused(() -> Ensemble.batch(EQUATIONS, new double[1][3], new double[1][1]), "state of member 0 has 3");
        assertRefused(() -> Family.pendulums(-1).ordinary(), "must not be negative");
    }

    @Test
    void whatWouldFailEveryMemberIsRefusedAtOnce() {
        assertRefused(() -> new EnsembleSolver(EesScheme.EES_2_7, 0), "step must be finite and not zero");
        assertRefused(() -> SOLVER.finalStates(PENDULUMS, 0, Double.NaN), "final time must be finite");
        assertRefused(() -> SOLVER.finalStates(PENDULUMS, 1, 1), "too small integration interval");
        assertRefused(() -> SOLVER.finalStates(PENDULUMS, 0, 1e18), "too small to move the clock");
        assertRefused(() -> SOLVER.samples(PENDULUMS, 0, new double[0]), "at least one sample time");
        assertRefused(() -> SOLVER.samples(PENDULUMS, 0, new double[] {1, Double.NaN}), "sample time must be finite");
        assertRefused(() -> SOLVER.samples(PENDULUMS, 0, new double[] {1, -1}), "both sides");
        assertRefused(() -> SOLVER.crossings(PENDULUMS, Section.coordinate(2, 0), 0, 1), "below the dimension 2");
    }

    @Test
    void countsMustBePositive() {
        assertRefused(() -> Execution.threads(0), "number of threads");
        assertRefused(() -> Execution.on(Runnable::run, -1), "number of tasks");
        assertRefused(() -> Execution.allProcessors().blockSize(0), "block size");
        assertRefused(() -> SOLVER.finalStates(PENDULUMS, 0, 1).split(0), "number of parts");
    }

    @Test
    void extremeCountsDoNotOverflow() {
        EnsembleJob<double[]> job = SOLVER.finalStates(PENDULUMS, 0, 1);
        List<String> expected = exact(job.collect(Execution.threads(1)));
        Execution most = Execution.threads(Integer.MAX_VALUE);
        assertThat(exact(job.collect(most))).isEqualTo(expected);
        assertThat(exact(job.collect(most.blockSize(Integer.MAX_VALUE)))).isEqualTo(expected);
        assertThat(SOLVER.finalStates(Family.pendulums(Integer.MAX_VALUE).batch(), 0, 1)
                        .split(2))
                .extracting(EnsembleJob::size)
                .containsExactly((1 << 30) - 1, 1 << 30);
    }

    @Test
    void aJobDoesNotSeeLaterChangesToItsArrays() {
        double[][] states = {{1, 0}};
        double[][] parameters = {{4}};
        double[] times = {1};
        EnsembleJob<double[][]> job = SOLVER.samples(Ensemble.batch(EQUATIONS, states, parameters), 0, times);
        List<String> before = exact(job.collect(Execution.threads(1)));
        states[0][0] = 7;
        parameters[0][0] = 7;
        times[0] = 0.5;
        assertThat(exact(job.collect(Execution.threads(1)))).isEqualTo(before);
    }

    private static void assertRefused(ThrowingCallable call, String cause) {
        assertThatThrownBy(call)
                .isInstanceOf(MathIllegalArgumentException.class)
                .hasMessageContaining(cause);
    }
}
