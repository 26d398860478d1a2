package io.github.eesrk.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.model.DynamicalSystem;
import io.github.eesrk.problems.Duffing;
import io.github.eesrk.problems.Galactic;
import io.github.eesrk.problems.HenonHeiles;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.ode.ODEState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StartsTest {

    private final HenonHeiles problem = new HenonHeiles();

    @ParameterizedTest
    @ValueSource(doubles = {0.125, 1e-20})
    void startsFillTheEnergyShell(double energy) {
        DynamicalSystem system = problem.system().with("q2", 0).with("p1", Math.sqrt(2 * energy));
        double[][] starts = Starts.of(system).spread(500);
        for (double[] y : starts) {
            assertThat(y[0]).isZero();
            assertThat(problem.energy(y)).isCloseTo(energy, within(1e-14 * energy));
        }
        // On the shell |p2| is at most √(2 H).
        DoubleSummaryStatistics p2 =
                Stream.of(starts).mapToDouble(y -> y[3] / Math.sqrt(2 * energy)).summaryStatistics();
        assertThat(p2.getMin()).isBetween(-1.0, -0.9);
        assertThat(p2.getMax()).isBetween(0.9, 1.0);
    }

    @Test
    void theMomentumAcrossTheSectionIsSolvedForUnlessAnotherIsNamed() {
        Starts starts = Starts.of(problem.system());
        assertThat(starts.freeVariables()).containsExactly("q2", "p2");
        assertThat(starts.atEnergy(new double[4], 0.5).orElseThrow()).containsExactly(0, 0, 1, 0);
        assertThat(starts.solvingFor("p2").atEnergy(new double[4], 0.5).orElseThrow())
                .containsExactly(0, 0, 0, 1);
        assertThat(starts.atEnergy(new double[4], -1)).isEmpty();
    }

    @Test
    void aStartOnTheSectionHasItsCoordinateItsPhaseAndItsSide() {
        Starts galactic = Starts.of(new Galactic().system().with("q2", 0.1));
        assertThat(galactic.onSection(new int[] {3}, 1).orElseThrow().getPrimaryState()[4])
                .isZero();
        assertThat(galactic.onSection(new int[] {3}, -1)).isEmpty();

        ODEState sample = Starts.of(new Duffing().system().startingAt(1))
                .onSection(new int[] {1}, 3)
                .orElseThrow();
        assertThat(sample.getTime()).isEqualTo(2 * Math.PI);
        assertThat(sample.getPrimaryState()).containsExactly(0.1, 3);
    }

    @Test
    void withoutAnEnergyOnlyTheRangeChanges() {
        Starts starts = Starts.of(new Duffing().system());
        assertThat(starts.over(List.of(new Range("v", -1, 1)), 3))
                .isDeepEqualTo(new double[][] {{0.1, -1}, {0.1, 0}, {0.1, 1}});
        assertThatThrownBy(() -> starts.atEnergy(new double[2], 1)).hasMessageContaining("not known to conserve");
    }
}
