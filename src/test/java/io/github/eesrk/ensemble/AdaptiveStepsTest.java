package io.github.eesrk.ensemble;

import static io.github.eesrk.ensemble.Systems.alone;
import static io.github.eesrk.ensemble.Systems.exact;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.integrator.EesAdaptiveIntegrator;
import io.github.eesrk.problems.Kepler;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.section.Section;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.ode.ODEIntegrator;
import org.junit.jupiter.api.Test;

class AdaptiveStepsTest {

    private static final EnsembleSolver SOLVER = EnsembleSolver.adaptive(EesScheme.EES_6_11, 1e-9, 10, 1e-11, 1e-11);
    private static final Execution SMALL_BLOCKS = Execution.threads(2).blockSize(2);
    private static final double[] ECCENTRICITIES = {0.1, 0.6, 0.9, 0.99};
    private static final Ensemble COMETS = Ensemble.of(
            m -> comet(m), ECCENTRICITIES.length, m -> comet(m).initialState().getPrimaryState());

    @Test
    void eachMemberIsTheSingleAdaptiveOrbitBitForBit() {
        Section section = comet(0).section().stopAfter(3);
        assertThat(exact(SOLVER.finalStates(COMETS, 0, -7).collect(SMALL_BLOCKS)))
                .isEqualTo(alone(
                        4,
                        m -> integrator()
                                .integrate(comet(m), comet(m).initialState(), -7)
                                .getPrimaryState()));
        assertThat(exact(SOLVER.crossings(COMETS, section, 0, Double.POSITIVE_INFINITY)
                        .collect(SMALL_BLOCKS)))
                .isEqualTo(alone(4, m -> section.collect(integrator(), comet(m), comet(m).initialState(), 1e3)));
    }

    @Test
    void membersThatShareAnIntegratorDoNotShareItsStepControl() {
        ODEIntegrator shared = integrator();
        // The second member starts from the very state on which the first ends.
        double[] first = comet(1).initialState().getPrimaryState();
        double[] second =
                integrator().integrate(comet(1), comet(1).initialState(), 40).getPrimaryState();
        Ensemble chain = Ensemble.of(m -> comet(1), new double[][] {first, second, first, second});
        Execution inOrder = Execution.threads(1);
        assertThat(exact(EnsembleSolver.using(m -> shared)
                        .finalStates(chain, 0, 40)
                        .collect(inOrder)))
                .isEqualTo(exact(SOLVER.finalStates(chain, 0, 40).collect(inOrder)));
    }

    @Test
    void cometsThatRuinAFixedStepReachTheirApocentres() {
        MemberQuantity energy = (m, t, y) -> comet(m).energy(y);
        double[] times = {Math.PI, 3 * Math.PI, 10};
        for (MemberResult<double[][]> result :
                SOLVER.conserving(energy, 1e-6).samples(COMETS, 0, times).collect(SMALL_BLOCKS)) {
            assertThat(result.value()[1][0]).isCloseTo(-1 - ECCENTRICITIES[result.member()], within(1e-6));
        }
        EnsembleSolver fixed = new EnsembleSolver(EesScheme.EES_6_11, 0.05).conserving(energy, 1e-6);
        assertThat(fixed.samples(COMETS, 0, times).collect(SMALL_BLOCKS))
                .extracting(result -> result.failure().isPresent())
                .containsExactly(false, false, true, true);
    }

    @Test
    void aCollisionFailsItsMemberAloneUnlessItIsEndedFirst() {
        Ensemble falling = Ensemble.of(m -> comet(0), new double[][] {{1, 0, 0, 1}, {1, 0, 0, 0}});
        assertThat(SOLVER.finalStates(falling, 0, 2).collect(SMALL_BLOCKS))
                .extracting(result -> result.failure().isPresent())
                .containsExactly(false, true);
        MemberResult<double[]> ended = SOLVER.endingWhen((m, t, y) -> Math.hypot(y[0], y[1]) < 1e-3)
                .finalStates(falling, 0, 2)
                .collect(SMALL_BLOCKS)
                .get(1);
        // The time of free fall from rest at 1.
        assertThat(ended.endedAt().orElseThrow()).isCloseTo(Math.PI / Math.sqrt(8), within(2e-5));
    }

    @Test
    void badSettingsAreRefusedAtOnce() {
        assertThatThrownBy(() -> EnsembleSolver.adaptive(EesScheme.EES_6_11, 0, 1, -1, 0))
                .isInstanceOf(MathIllegalArgumentException.class);
    }

    private static Kepler comet(int member) {
        return new Kepler(ECCENTRICITIES[member]);
    }

    private static ODEIntegrator integrator() {
        return new EesAdaptiveIntegrator(EesScheme.EES_6_11, 1e-9, 10, 1e-11, 1e-11);
    }
}
