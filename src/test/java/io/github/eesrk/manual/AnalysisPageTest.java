package io.github.eesrk.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.analysis.Analysis;
import io.github.eesrk.analysis.BSeries;
import io.github.eesrk.analysis.ConditionSet;
import io.github.eesrk.analysis.FamilySearch;
import io.github.eesrk.analysis.ForestMap;
import io.github.eesrk.analysis.ForestSum;
import io.github.eesrk.analysis.RootedTree;
import io.github.eesrk.analysis.StabilityFunction;
import io.github.eesrk.analysis.Tableau;
import io.github.eesrk.analysis.TreeCharacter;
import io.github.eesrk.analysis.Verdict;
import io.github.eesrk.analysis.text.TableauReader;
import io.github.eesrk.scheme.EesScheme;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.hipparchus.complex.Complex;
import org.hipparchus.ode.FieldOrdinaryDifferentialEquation;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.nonstiff.EulerIntegrator;
import org.junit.jupiter.api.Test;

class AnalysisPageTest {

    @Test
    void verdictsAndStability() {
        Analysis analysis = Analysis.of(Tableau.of(EesScheme.EES_2_5));
        int antisymmetric = analysis.antisymmetricOrder().value(); // 5
        boolean mayBeMore = analysis.antisymmetricOrder().lowerBound(); // false
        Verdict.Failure failure = analysis.order().firstFailure().orElseThrow();
        String condition = failure.condition(); // psi([[[]]]) = 1/6
        double residual = failure.residual().doubleValue(); // -1/24

        assertThat(antisymmetric).isEqualTo(5);
        assertThat(mayBeMore).isFalse();
        assertThat(condition).isEqualTo("psi([[[]]]) = 1/6");
        assertThat(residual).isEqualTo(-1.0 / 24);

        StabilityFunction stability = analysis.stability();
        double realLimit = stability.realLimit(); // -3.087
        boolean stable = stability.inRegion(new Complex(-1, 2)); // true
        boolean symmetricPartAStable = stability.squaredSymmetricComponent().isAStable(); // true

        assertThat(realLimit).isCloseTo(-3.087, within(5e-4));
        assertThat(stable).isTrue();
        assertThat(symmetricPartAStable).isTrue();
    }

    @Test
    void treesAndConditions() {
        RootedTree bush = RootedTree.parse("[[],[],[]]");
        ForestSum plus = ForestMap.antisymmetricPart().apply(bush);
        String reduced = plus.reduced(1).toString(); // [[],[],[]] - 3/2 [[],[]] + 1/4
        long weight = ConditionSet.antisymmetric(8).weight(3); // 6917

        assertThat(reduced).isEqualTo("[[],[],[]] - 3/2 [[],[]] + 1/4");
        assertThat(weight).isEqualTo(6917);
    }

    @Test
    void series() {
        FieldOrdinaryDifferentialEquation<DerivativeStructure> growth = new FieldOrdinaryDifferentialEquation<>() {
            @Override
            public int getDimension() {
                return 1;
            }

            @Override
            public DerivativeStructure[] computeDerivatives(DerivativeStructure t, DerivativeStructure[] y) {
                return new DerivativeStructure[] {y[0].multiply(10)};
            }
        };
        TreeCharacter euler = TreeCharacter.of(Tableau.ofArrays(new EulerIntegrator(1)));
        BSeries series = BSeries.of(growth, new ODEState(0, new double[] {1}));
        ODEState even = series.step(euler.antisymmetricPart(), 0.01, 8); // 0.99499
        ODEState odd = series.step(euler.symmetricPart(), 0.01, 8); // 1.10554

        assertThat(even.getPrimaryState()[0]).isCloseTo(0.99499, within(5e-6));
        assertThat(odd.getPrimaryState()[0]).isCloseTo(1.10554, within(5e-6));
    }

    @Test
    void bestMember() {
        double x = FamilySearch.best(EesScheme::ees25, -1, 1).parameter(); // 0.1

        assertThat(x).isCloseTo(0.1, within(1e-12));
    }

    @Test
    void apparentOrders() {
        String rk4 = "0.5\n0 0.5\n0 0 1\n0.167 0.333 0.333 0.167";
        Tableau typed = TableauReader.standard().parse(rk4).tableau();
        Verdict.Apparent apparent = Analysis.of(typed).order().apparent();
        int order = apparent.value(); // 4
        double upToThere = apparent.residual(); // 2.5e-4
        double beyond = apparent.nextResidual().orElseThrow(); // 1.3e-2

        assertThat(order).isEqualTo(4);
        assertThat(upToThere).isCloseTo(2.5e-4, within(1e-5));
        assertThat(beyond).isCloseTo(1.3e-2, within(1e-3));
    }
}
