package io.github.eesrk.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.scheme.EesScheme;
import java.util.Arrays;
import java.util.stream.Stream;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelProblemsTest {

    static Stream<ModelProblem> problems() {
        return Stream.of(
                new Galactic(),
                new HenonHeiles(),
                new Kepler(0.3),
                new DoublePendulum(),
                new Duffing(),
                new Lorenz(),
                new RestrictedThreeBody());
    }

    @ParameterizedTest
    @MethodSource("problems")
    void namesEveryComponentAndParameter(ModelProblem problem) {
        assertThat(problem.componentNames()).hasSize(problem.getDimension());
        assertThat(problem.parameterNames()).hasSize(problem.equations().getParameterCount());
    }

    @ParameterizedTest
    @MethodSource("problems")
    void mayBePartOfALargerSystemOrOverwriteItsState(ModelProblem problem) {
        double[] y = problem.initialState().getPrimaryState();
        double[] rates = problem.computeDerivatives(1, y);
        double[] longer = Arrays.copyOf(y, y.length + 1);
        double[] longerRates = new double[longer.length];
        longerRates[y.length] = 7;

        problem.computeDerivatives(1, longer, longerRates);
        assertThat(longerRates).startsWith(rates).endsWith(7);
        assertThat(problem.energy(longer)).isEqualTo(problem.energy(y));
        problem.computeDerivatives(1, y, y);
        assertThat(y).isEqualTo(rates);
    }

    @Test
    void theGalacticProductMayBePartOfALargerOne() {
        DifferentiableGalactic galactic = new DifferentiableGalactic(1.25, 1, 0.75, 1, 0.25);
        double[] y = {1, 2, 3, 4, 5, 6};
        double[] longer = {1, 2, 3, 4, 5, 6, 7};
        double[][] sums = {new double[6], new double[5], new double[7], new double[6]};
        galactic.addVectorJacobianProduct(0, y, y, sums[0], sums[1]);
        galactic.addVectorJacobianProduct(0, longer, longer, sums[2], sums[3]);

        assertThat(sums[2]).startsWith(sums[0]).endsWith(0);
        assertThat(sums[3]).startsWith(sums[1]).endsWith(0);
    }

    /** From the jar of 0.1.0. On a chaotic orbit, the manual's counts of crossings depend on every bit. */
    @Test
    void theStandardOrbitsAreThoseOfTheFirstRelease() {
        assertThat(end(new Galactic())).isEqualTo(-1.3297713603167922);
        assertThat(end(new HenonHeiles())).isEqualTo(-0.2675337004951648);
        assertThat(end(new Kepler(0.3))).isEqualTo(0.8242664036357376);
    }

    @Test
    void lorenzRestsAtHisEquilibriaAndFollowsHisFormula() {
        double x = Math.sqrt(8.0 / 3 * 27);

        assertThat(new Lorenz().computeDerivatives(0, new double[] {x, x, 27}))
                .containsExactly(new double[3], within(1e-13));
        assertThat(new Lorenz().computeDerivatives(0, new double[] {1, 2, 3})).containsExactly(10, 23, -6);
    }

    /** The start and the period are those of Hairer, Nørsett and Wanner. */
    @Test
    void arenstorfsOrbitClosesAndKeepsItsEnergy() {
        RestrictedThreeBody problem = new RestrictedThreeBody(0.012277471);
        double[] start = {0.994, 0, 0, -2.0015851063790824};
        DormandPrince853Integrator integrator = new DormandPrince853Integrator(0, 1, 1e-13, 1e-13);
        double[] far = integrator.integrate(problem, new ODEState(0, start), 5).getPrimaryState();

        assertThat(problem.energy(far)).isCloseTo(problem.energy(start), within(1e-10));
        assertThat(integrator
                        .integrate(problem, new ODEState(5, far), 17.06521656015796)
                        .getPrimaryState())
                .containsExactly(start, within(1e-6));
        assertThat(problem.energy(problem.withEnergy(far, -1))).isCloseTo(-1, within(1e-14));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1, Double.NaN})
    void threeBodiesNeedTwoMasses(double mu) {
        assertThatThrownBy(() -> new RestrictedThreeBody(mu)).hasMessageContaining("mu must be above 0 and below 1");
    }

    private static double end(Problem problem) {
        return new EesIntegrator(EesScheme.EES_2_7, 0.125)
                .integrate(problem, problem.initialState(), 1000)
                .getPrimaryState()[0];
    }
}
