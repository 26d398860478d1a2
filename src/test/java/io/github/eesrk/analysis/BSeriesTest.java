package io.github.eesrk.analysis;

import static io.github.eesrk.analysis.Samples.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.function.BiFunction;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.hipparchus.ode.FieldOrdinaryDifferentialEquation;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.junit.jupiter.api.Test;

class BSeriesTest {

    private static final Equations GROWTH = new Equations(1, (t, y) -> new DerivativeStructure[] {y[0].multiply(10)});
    private static final Equations DRIVEN_PENDULUM =
            new Equations(2, (t, y) -> new DerivativeStructure[] {y[1], t.cos().subtract(y[0].sin())});
    private static final ODEState START = new ODEState(0.3, new double[] {1, 0.5});

    private record Equations(
            int dimension, BiFunction<DerivativeStructure, DerivativeStructure[], DerivativeStructure[]> slope)
            implements FieldOrdinaryDifferentialEquation<DerivativeStructure> {

        @Override
        public int getDimension() {
            return dimension;
        }

        @Override
        public DerivativeStructure[] computeDerivatives(DerivativeStructure t, DerivativeStructure[] y) {
            return slope.apply(t, y);
        }
    }

    @Test
    void elementaryDifferentialsOfACube() {
        // At y = 2, f = y³ and its derivatives are 8, 12, 12 and 6.
        BSeries series = BSeries.of(
                field -> new Equations(
                        1, (t, y) -> new DerivativeStructure[] {y[0].pow(3).multiply(field.getOne())}),
                new ODEState(0, new double[] {2}));
        assertThat(series.differential(tree("•"))).containsExactly(8);
        assertThat(series.differential(tree("[•[•]]"))).containsExactly(12 * 8 * 96);
        assertThat(series.differential(tree("[•[•][•]]"))).containsExactly(6 * 8 * 96 * 96);
        assertThat(series.differential(tree("[••••]"))).containsExactly(0);
    }

    @Test
    void theSeriesOfATableauIsItsStep() {
        OrdinaryDifferentialEquation pendulum = new OrdinaryDifferentialEquation() {
            @Override
            public int getDimension() {
                return 2;
            }

            @Override
            public double[] computeDerivatives(double t, double[] y) {
                return new double[] {y[1], Math.cos(t) - Math.sin(y[0])};
            }
        };
        double[] step = new ClassicalRungeKuttaIntegrator(1).singleStep(pendulum, 0.3, START.getPrimaryState(), 0.4);
        BSeries series = BSeries.of(DRIVEN_PENDULUM, START);
        ODEState end = series.step(TreeCharacter.of(Samples.RK4), 0.1, 10);
        assertThat(end.getTime()).isCloseTo(0.4, within(1e-15));
        assertThat(end.getPrimaryState()).containsExactly(step, within(1e-14));
        assertThat(series.step(TreeCharacter.exactFlow(), 0.1, 10).getPrimaryState()[1] - step[1])
                .isNotCloseTo(0, within(1e-9));
    }

    @Test
    void theTwoPartsInTurnMakeTheStep() {
        TreeCharacter heun = TreeCharacter.of(Samples.HEUN);
        BSeries series = BSeries.of(DRIVEN_PENDULUM, START);
        ODEState between = series.step(heun.antisymmetricPart(), 0.05, 8);
        assertThat(between.getTime()).isEqualTo(START.getTime());
        assertThat(between.getPrimaryState()[0]).isNotCloseTo(1, within(1e-8));
        assertThat(BSeries.of(DRIVEN_PENDULUM, between)
                        .step(heun.symmetricPart(), 0.05, 8)
                        .getPrimaryState())
                .containsExactly(series.step(heun, 0.05, 8).getPrimaryState(), within(1e-12));
    }

    @Test
    void eulersPartsAndModifiedEquationOnLinearGrowth() {
        TreeCharacter euler = TreeCharacter.of(Samples.EULER);
        BSeries series = BSeries.of(GROWTH, new ODEState(0, new double[] {1}));
        // With z = 0.1, the first term left out is below z⁹.
        double z = 0.1;
        assertThat(series.step(euler.symmetricPart(), 0.01, 8).getPrimaryState()[0])
                .isCloseTo(Math.sqrt((1 + z) / (1 - z)), within(1e-9));
        assertThat(series.step(euler.antisymmetricPart(), 0.01, 8).getPrimaryState()[0])
                .isCloseTo(Math.sqrt(1 - z * z), within(1e-9));
        assertThat(series.modifiedDerivative(euler, 0.01, 8)[0] * 0.01).isCloseTo(Math.log1p(z), within(1e-9));
    }

    @Test
    void refusesBadInput() {
        BSeries series = BSeries.of(DRIVEN_PENDULUM, START);
        assertThatThrownBy(() -> BSeries.of(GROWTH, START)).hasMessageContaining("1 components, but the state has 2");
        assertThatThrownBy(() -> BSeries.of(GROWTH, new ODEState(0, new double[1], new double[1][1])))
                .hasMessageContaining("secondary");
        assertThatThrownBy(() -> series.step(TreeCharacter.exactFlow(), 0.1, 13))
                .hasMessageContaining("12, not 13");
        assertThatThrownBy(() -> series.step(TreeCharacter.exactFlow(), Double.NaN, 2))
                .hasMessageContaining("finite");
    }
}
