package io.github.eesrk.analysis;

import static io.github.eesrk.analysis.Samples.tableau;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.eesrk.scheme.EesScheme;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableauTest {

    @Test
    void readsItsEntries() {
        assertThat(Samples.HEUN).hasToString("0 | 0 0\n1 | 1 0\n| 1/2 1/2");
        assertThat(Samples.EES_25.c(2)).isEqualTo(Coefficient.of(5, 6));
        assertThat(Samples.RK4.isExplicit()).isTrue();
        assertThat(Samples.TRAPEZOID.isExplicit()).isFalse();
        assertThat(Samples.GAUSS.precision()).isEqualTo(Precision.HIGH);
        assertThat(Tableau.ofArrays(EesScheme.EES_2_5).precision()).isEqualTo(Precision.DOUBLE);
        assertThat(tableau("0", "1.0", "1/2 0.5")).isEqualTo(Samples.HEUN).hasSameHashCodeAs(Samples.HEUN);
    }

    @Test
    void adjointsAreThoseOfTheTextbooks() {
        assertThat(Samples.EULER.adjoint()).isEqualTo(Samples.BACKWARD_EULER);
        assertThat(Samples.LOBATTO_IIIA.adjoint()).isEqualTo(Samples.LOBATTO_IIIA);
        assertThat(Samples.RK4.adjoint().adjoint()).isEqualTo(Samples.RK4).isNotEqualTo(Samples.RK4.adjoint());
    }

    @Test
    void theSquaredMidpointRuleHasWeightsOfOne() {
        // The paper's appendix prints 1/2, which would be half a step.
        assertThat(Samples.IMPLICIT_MIDPOINT.adjoint().andThen(Samples.IMPLICIT_MIDPOINT))
                .isEqualTo(tableau("1/2", "1 1/2", "1 1"));
    }

    @ParameterizedTest
    @CsvSource({
        "0.5, 0.166666667, 1e-9",
        "0.161, 0.166666667, 1e-9",
        "0.500001, 0.166666667, 1e-9",
        "0.3333, 0.166666667, 1e-4",
        "0.7071, 0.29289, 1e-4",
        "0.70710678, 0.292893218813, 1e-8",
        "11.6, 0.05208, 1e-2",
        "0.5, 0.16666666666666666, 9e-16",
        "1, 0.1667, 0",
        "1/3, 0.1667, 0"
    })
    void aDecimalIsReadInTheLightOfItsNeighbours(String entry, String neighbour, double uncertainty) {
        assertThat(tableau(entry, neighbour).a(0, 0).uncertainty()).isCloseTo(uncertainty, withinPercentage(1));
    }

    @Test
    void refusesWhatIsNoTableau() {
        assertThatThrownBy(() -> tableau("0", "1/2 1/2"))
                .isInstanceOf(MathIllegalArgumentException.class)
                .hasMessage("the matrix has 1 rows, but there are 2 weights");
        assertThatThrownBy(() -> tableau("0 1", "1")).hasMessageContaining("row 1 of the matrix has 2 entries");
        assertThatThrownBy(() -> tableau("1e16", "1")).hasMessageContaining("at most 1e15");
        assertThatThrownBy(() -> Tableau.of(new double[0][], new double[0])).hasMessageContaining("1 to 100, not 0");
        assertThatThrownBy(() -> Samples.inSubsteps(Samples.RK4, 26)).hasMessageContaining("1 to 100, not 104");
        assertThatThrownBy(() -> Samples.HEUN.a(2, 0)).hasMessageContaining("stage index");
    }

    @Test
    void refusesNodesThatAreNotTheRowSums() {
        ClassicalRungeKuttaIntegrator mistyped = new ClassicalRungeKuttaIntegrator(1) {
            @Override
            public double[] getC() {
                return new double[] {0.5, 0.500001, 1};
            }
        };
        assertThatThrownBy(() -> Tableau.ofArrays(mistyped))
                .hasMessage("the node of stage 3 is 0.500001, but its row sums to 0.5");
    }
}
