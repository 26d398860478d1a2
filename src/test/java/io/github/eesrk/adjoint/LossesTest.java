package io.github.eesrk.adjoint;

import static io.github.eesrk.Equations.ode;
import static io.github.eesrk.adjoint.HybridGradientTest.all;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.model.Model;
import io.github.eesrk.scheme.EesScheme;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.ode.ODEState;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;

/** On y' = -k y, whose solution is y0 exp(-k t). */
class LossesTest {

    private static final Model DECAY =
            Model.of(1, 2, (t, y, p) -> all(y[0].multiply(p[0]).negate()));
    private static final AdjointSolver SOLVER = new AdjointSolver(EesScheme.EES_6_11, 0.1);
    private static final ODEState START = new ODEState(0, new double[] {2});
    private static final double[] VALUES = {0.7, 3};

    private static final Gradient Y0 = Gradient.variable(3, 0, 2);
    private static final Gradient RATE = Gradient.variable(3, 1, 0.7);
    private static final Gradient SCALE = Gradient.variable(3, 2, 3);

    private static Gradient exact(double t) {
        return RATE.multiply(-t).exp().multiply(Y0);
    }

    private static void assertIs(Loss loss, Gradient expected) {
        Sensitivity result = SOLVER.gradient(DECAY.with(VALUES), START, loss);
        assertThat(result.loss())
                .isCloseTo(expected.getValue(), within(1e-10))
                .isEqualTo(SOLVER.loss(DECAY.with(VALUES), START, loss));
        assertThat(MathArrays.concatenate(result.stateGradient(), result.parameterGradient()))
                .containsExactly(expected.getGradient(), within(1e-10));
    }

    private static Loss scaledByHand(double scale, double error) {
        return Loss.withParameters(new double[] {0.55, 2}, (index, t, y, gradient, parameterSum) -> {
            gradient[0] = scale;
            parameterSum[1] += y[0] + error;
            return scale * y[0];
        });
    }

    @Test
    void lossesOfEveryKindAddUp() {
        Loss sum = DECAY.lossOver(1.234, (t, y, p) -> y[0].multiply(p[1]))
                .plus(scaledByHand(3, 0))
                .plus(DECAY.lossOver(3, (t, y, p) -> y[0].square()))
                .plus(DECAY.lossAtEnd(1, (t, y, p) -> y[0].multiply(p[0])));

        assertIs(
                sum,
                Y0.subtract(exact(1.234))
                        .multiply(SCALE)
                        .divide(RATE)
                        .add(exact(0.55).add(exact(2)).multiply(SCALE))
                        .add(Y0.square().subtract(exact(3).square()).divide(RATE.multiply(2)))
                        .add(exact(1).multiply(RATE)));
    }

    @Test
    void squaresTakeWeightsAndPassOverWhatIsMissingEvenWhereItIsUndefined() {
        double[] times = {2, 0, 0.25};
        double[][] data = {{1, 0.5}, {5, Double.NaN}, {Double.NaN, -1}};
        Model.Equations observed = (t, y, p) -> all(y[0].multiply(p[1]), y[0].divide(t));
        Gradient first = exact(2).multiply(SCALE).subtract(1).square();
        Gradient second = exact(2).divide(2).subtract(0.5).square();
        Gradient third = Y0.multiply(SCALE).subtract(5).square();
        Gradient fourth = exact(0.25).multiply(4).add(1).square();

        assertIs(
                DECAY.lossAgainst(times, data, observed),
                first.add(second).add(third).add(fourth));
        assertIs(
                DECAY.lossAgainst(times, data, new double[][] {{2, 0}, {1, Double.NaN}, {1, 0.1}}, observed),
                first.multiply(2).add(third).add(fourth.multiply(0.1)));
    }

    @Test
    void badObservationsAreRefusedByPlace() {
        double[] times = {1, 2};
        Model.Equations observed = (t, y, p) -> all(y[0]);

        assertThatThrownBy(() -> DECAY.lossAgainst(times, new double[][] {{1}}, observed))
                .hasMessageContaining("rows of observations");
        assertThatThrownBy(() -> DECAY.lossAgainst(times, new double[][] {{1}, {1, 2}}, observed))
                .hasMessageContaining("row 1 of the observations");
        assertThatThrownBy(() -> DECAY.lossAgainst(times, new double[][] {{1}, {1 / 0.0}}, observed))
                .hasMessageContaining("observation 0 at time 2.0");
        assertThatThrownBy(() ->
                        DECAY.lossAgainst(times, new double[][] {{1}, {1}}, new double[][] {{-1}, {1}}, observed))
                .hasMessageContaining("weight 0 at time 1.0");
    }

    @Test
    void aModelsLossAndStartNeedAModel() {
        DifferentiableODE plain =
                DifferentiableODE.byDifferences(p -> ode(1, (t, y) -> new double[] {-p[0] * y[0]}), VALUES);
        Loss loss = DECAY.lossAtEnd(1, (t, y, p) -> y[0]);

        assertThatThrownBy(() -> SOLVER.gradient(plain, START, loss))
                .hasMessageContaining("needs the equations of a model");
        assertThatThrownBy(() -> SOLVER.gradient(plain, 0, scaledByHand(3, 0)))
                .hasMessageContaining("only a Model has a start");
        assertThatThrownBy(() -> SOLVER.gradient(DECAY.with(VALUES), 0, loss)).hasMessageContaining("withStart");
    }

    @Test
    void theCheckerVariesTheParametersOfAHandWrittenLoss() {
        GradientChecker.verify(SOLVER, DECAY::with, VALUES, START, p -> scaledByHand(p[1], 0));

        assertThatThrownBy(
                        () -> GradientChecker.verify(SOLVER, DECAY::with, VALUES, START, p -> scaledByHand(p[1], 1e-3)))
                .hasMessageContaining("the gradient for parameter 1");
    }

    @Test
    void anInfiniteDerivativeByTheStartLeavesTheParametersTheirs() {
        // With c' = r and e' = √c from zero, e(1) = 2 √r / 3.
        Model hill = Model.of(2, 1, (t, y, p) -> all(p[0], y[0].sqrt()));
        Sensitivity result = new AdjointSolver(EesScheme.EES_4_7, 0.01)
                .gradient(hill.with(1), new ODEState(0, new double[2]), hill.lossAtEnd(1, (t, y, p) -> y[1]));

        assertThat(result.parameterGradient()[0]).isCloseTo(1.0 / 3, within(1e-4));
        assertThatThrownBy(result::stateGradient).hasMessageContaining("component 0");
    }

    @Test
    void aMiniBatchIsTheOrderedSumOnAnyNumberOfThreads() {
        List<ODEState> starts = IntStream.range(0, 23)
                .mapToObj(k -> new ODEState(0, new double[] {Math.sin(k)}))
                .toList();
        IntFunction<Loss> losses = k -> DECAY.lossAtEnd(1 + k % 5, (t, y, p) -> y[0].multiply(p[1]));
        double loss = 0;
        double[] byParameters = new double[2];
        double[] byStarts = new double[starts.size()];
        for (int k = 0; k < starts.size(); k++) {
            Sensitivity one = SOLVER.gradient(DECAY.with(VALUES), starts.get(k), losses.apply(k));
            loss += one.loss();
            byParameters = MathArrays.ebeAdd(byParameters, one.parameterGradient());
            byStarts[k] = one.stateGradient()[0];
        }

        for (int threads : new int[] {1, 2, 7, 100}) {
            Sensitivity sum = SOLVER.gradient(k -> DECAY.with(VALUES), starts, losses, threads);
            assertThat(sum.loss()).isEqualTo(loss);
            assertThat(sum.parameterGradient()).containsExactly(byParameters);
            assertThat(sum.stateGradient()).containsExactly(byStarts);
        }
    }

    @Test
    void aMiniBatchNamesItsFirstFailure() {
        Loss logarithm = DECAY.lossAtEnd(1, (t, y, p) -> y[0].log());
        ODEState negative = new ODEState(0, new double[] {-1});

        assertThatThrownBy(() -> SOLVER.gradient(
                        k -> DECAY.with(VALUES), List.of(START, START, negative, negative), k -> logarithm, 3))
                .hasMessageContaining("start 2 of the mini-batch failed: the loss is NaN");
    }
}
