package io.github.eesrk.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProblemsTest {

    static Stream<ConservativeProblem> conservative() {
        return Stream.of(new Galactic(), new HenonHeiles(), new DoublePendulum(), new Kepler(0.5));
    }

    @ParameterizedTest
    @MethodSource("conservative")
    void equationsAreHamiltonsForTheEnergy(ConservativeProblem problem) {
        double[] y = new Random(1).doubles(problem.getDimension(), 0.3, 1.2).toArray();
        double[] yDot = problem.computeDerivatives(0, y);
        for (int j = 0; j < y.length; j++) {
            int conjugate = (j + y.length / 2) % y.length;
            double sign = problem.componentNames().get(j).startsWith("p") ? -1 : 1;
            assertThat(yDot[j]).isCloseTo(sign * energySlope(problem, y, conjugate), within(1e-8));
        }
    }

    @ParameterizedTest
    @MethodSource("conservative")
    void withEnergyChangesOneMomentumToTheLargerRoot(ConservativeProblem problem) {
        double[] y = new Random(2).doubles(problem.getDimension(), 0.3, 1.2).toArray();
        double energy = problem.energy(y) + 0.5;
        double[] moved = problem.withEnergy(y, energy);
        assertThat(problem.energy(moved)).isCloseTo(energy, within(1e-14));
        int changed = Arrays.mismatch(y, moved);
        assertThat(energySlope(problem, moved, changed)).isPositive();
        moved[changed] = y[changed];
        assertThat(moved).containsExactly(y);
    }

    @ParameterizedTest
    @MethodSource("conservative")
    void withEnergyRefusesWhatItCannotReach(ConservativeProblem problem) {
        double[] y = problem.initialState().getPrimaryState();
        assertThatThrownBy(() -> problem.withEnergy(y, -10)).hasMessageContaining("at least");
        assertThatThrownBy(() -> problem.withEnergy(y, Double.NaN)).hasMessageContaining("finite");
        assertThatThrownBy(() -> problem.withEnergy(new double[1], 1)).isInstanceOf(MathIllegalArgumentException.class);
    }

    @Test
    void standardStartsHaveTheirStatedEnergies() {
        assertThat(conservative()
                        .mapToDouble(p -> p.energy(p.initialState().getPrimaryState()))
                        .toArray())
                .containsExactly(new double[] {2, 0.125, 1.5, -0.5}, within(1e-15));
    }

    @Test
    void keplerOrbitClosesAfterTwoPi() {
        Kepler kepler = new Kepler(0.6);
        double[] end = new DormandPrince853Integrator(1e-9, 1, 1e-13, 1e-13)
                .integrate(kepler, kepler.initialState(), 2 * Math.PI)
                .getPrimaryState();
        assertThat(end).containsExactly(new double[] {0.4, 0, 0, 2}, within(1e-9));
        assertThat(new Kepler().initialState().getPrimaryState()).containsExactly(1, 0, 0, 1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.1, 1, Double.NaN})
    void keplerRefusesAnOpenOrbit(double eccentricity) {
        assertThatThrownBy(() -> new Kepler(eccentricity)).hasMessageContaining("eccentricity");
    }

    @Test
    void duffingEnergyChangesByTheWorkOfDriveAndDamping() {
        Duffing duffing = new Duffing();
        double[] y = {0.7, -0.4};
        double[] yDot = duffing.computeDerivatives(2, y);
        double power = energySlope(duffing, y, 0) * yDot[0] + energySlope(duffing, y, 1) * yDot[1];
        assertThat(power).isCloseTo(y[1] * (0.4 * Math.cos(2) - 0.25 * y[1]), within(1e-9));
    }

    private static double energySlope(Problem problem, double[] y, int component) {
        double[] above = y.clone();
        double[] below = y.clone();
        above[component] += 1e-6;
        below[component] -= 1e-6;
        return (problem.energy(above) - problem.energy(below)) / 2e-6;
    }
}
