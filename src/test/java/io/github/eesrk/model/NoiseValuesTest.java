package io.github.eesrk.model;

import static io.github.eesrk.model.NoisyModels.GROWTH;
import static io.github.eesrk.model.NoisyModels.PENDULUM;
import static io.github.eesrk.model.NoisyModels.run;
import static io.github.eesrk.scheme.EesScheme.EES_2_5;
import static io.github.eesrk.scheme.EesScheme.EES_2_7;
import static io.github.eesrk.scheme.EesScheme.EES_4_9;
import static io.github.eesrk.scheme.EesScheme.EES_6_11;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.eesrk.adjoint.AdjointSolver;
import io.github.eesrk.adjoint.Loss;
import io.github.eesrk.adjoint.Reversal;
import io.github.eesrk.adjoint.Sensitivity;
import io.github.eesrk.adjoint.Strategy;
import io.github.eesrk.ensemble.Ensemble;
import io.github.eesrk.ensemble.EnsembleSolver;
import io.github.eesrk.ensemble.Execution;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.stepping.internal.WienerPath;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.ode.ODEState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Noise against closed forms, at fixed seeds. */
class NoiseValuesTest {

    static List<EesScheme> schemes() {
        return EesScheme.catalogue();
    }

    static List<Strategy> strategies() {
        return List.of(Strategy.selfChecking(), Strategy.reversible(), Strategy.checkpointed(5));
    }

    private static double rootMeanSquare(int paths, IntToDoubleFunction error) {
        return Math.sqrt(
                IntStream.range(0, paths).mapToDouble(error).map(e -> e * e).sum() / paths);
    }

    private static double slope(DoubleUnaryOperator error, double coarse, double fine) {
        return Math.log(error.applyAsDouble(coarse) / error.applyAsDouble(fine)) / Math.log(coarse / fine);
    }

    @ParameterizedTest
    @MethodSource("schemes")
    void geometricBrownianMotionMeetsItsClosedFormPathByPathInBothCalculi(EesScheme scheme) {
        Model ito = GROWTH.ito();
        double percent = scheme.order() == 2 ? 0.05 : 1e-4;
        for (int seed = 0; seed < 10; seed++) {
            for (double end : new double[] {2, -2}) {
                double[] y = run(scheme, 0.001, GROWTH.with(0.3, 0.5).withSeed(seed), 0, end, 1, 0);
                assertThat(y[0]).isCloseTo(Math.exp(0.3 * end + 0.5 * y[1]), withinPercentage(percent));
                double[] z = run(scheme, 0.001, ito.with(0.3, 0.5).withSeed(seed), 0, end, 1, 0);
                assertThat(z[0]).isCloseTo(Math.exp((0.3 - 0.125) * end + 0.5 * y[1]), withinPercentage(percent));
            }
        }
    }

    @Test
    void itosCorrectionCouplesComponentsAndSumsOverNoises() {
        // With x = W1 + W2 and y' = x (w1 + w2), Itô's formula gives y = x²/2 - t.
        Model model = Model.stochastic(2, 0, 2, (t, y, p, w) ->
                new Expression[] {w[0].add(w[1]), y[0].multiply(w[0].add(w[1]))});
        double[] y = run(EES_2_5, 0.1, model.ito().ito().with().withSeed(1), 0, 3, 0, 0);
        assertThat(y[1]).isCloseTo(y[0] * y[0] / 2 - 3, within(1e-12));
    }

    @Test
    void itosCorrectionOfASquareRootIsFiniteAtZero() {
        // x' = 1 + c √x w leaves zero at the rate 1 - c²/4.
        Model model = Model.stochastic(1, 1, 1, (t, y, p, w) -> new Expression[] {
                    y[0].abs().sqrt().multiply(p[0]).multiply(w[0]).add(1)
                })
                .ito();
        CompiledODE ode = model.with(0.01).withSeed(1);
        double[] y = run(EES_2_5, 0.01, ode, 0, 1, 0);
        assertThat(y[0]).isCloseTo(1, within(0.03));
        var lanes = new EnsembleSolver(EES_2_5, 0.01).finalStates(Ensemble.batch(ode.batch(), new double[1][1]), 0, 1);
        assertThat(lanes.collect(Execution.threads(1)).get(0).value()).containsExactly(y);

        var solver = new AdjointSolver(EES_2_5, 0.01);
        Loss loss = model.lossAtEnd(1, (t, x, p) -> x[0]);
        ODEState start = new ODEState(0, new double[] {1});
        double difference = solver.loss(model.with(0.30001).withSeed(1), start, loss)
                - solver.loss(model.with(0.29999).withSeed(1), start, loss);
        assertThat(solver.gradient(model.with(0.3).withSeed(1), start, loss).parameterGradient()[0])
                .isCloseTo(difference / 2e-5, within(1e-7));
    }

    @Test
    void ornsteinUhlenbeckHasItsMeanVarianceAndCovariance() {
        int paths = 40_000;
        CompiledODE ode = Model.stochastic(1, 0, 1, (t, y, p, w) ->
                        new Expression[] {w[0].multiply(0.6).subtract(y[0].multiply(2))})
                .with()
                .withSeed(3);
        Ensemble ensemble = Ensemble.batch(ode.batch(), paths, member -> new double[] {1});
        double[] sums = new double[3];
        new EnsembleSolver(EES_2_5, 0.02)
                .samples(ensemble, 0, new double[] {0.5, 1}).stream(Execution.threads(1), path -> {
                    double early = path.value()[0][0] - Math.exp(-1);
                    double late = path.value()[1][0] - Math.exp(-2);
                    sums[0] += late / paths;
                    sums[1] += late * late / paths;
                    sums[2] += early * late / paths;
                });
        // Each bound is three standard errors.
        assertThat(sums[0]).isCloseTo(0, within(0.0045));
        assertThat(sums[1]).isCloseTo(0.09 * (1 - Math.exp(-4)), within(0.0019));
        assertThat(sums[2]).isCloseTo(0.09 * (Math.exp(-1) - Math.exp(-3)), within(0.0013));
    }

    @Test
    void oneNoiseHasStrongOrderOne() {
        DoubleUnaryOperator error = h -> rootMeanSquare(300, seed -> {
            double[] y = run(EES_2_5, h, GROWTH.with(0.3, 0.5).withSeed(seed), 0, 1, 1, 0);
            return Math.log(y[0]) - 0.3 - 0.5 * y[1];
        });
        assertThat(slope(error, 1.0 / 16, 1.0 / 1024)).isCloseTo(1, within(0.06));
    }

    /**
     * The exact solution of x' = w1, y' = x w2 is that on the straight pieces of the path, plus the Lévy area of the
     * bridges between them. A reference refines each piece by bridges of its own, and takes the exact integral on those.
     */
    @Test
    void noisesThatDoNotCommuteHaveStrongOrderOneHalfInAnyScheme() {
        Model model = Model.stochastic(2, 0, 2, (t, y, p, w) -> new Expression[] {w[0], y[0].multiply(w[1])});
        for (EesScheme scheme : List.of(EES_2_5, EES_6_11)) {
            DoubleUnaryOperator error = h -> rootMeanSquare(
                    400, seed -> run(scheme, h, model.with().withSeed(seed), 0, 1, 0, 0)[1] - refinedArea(seed, h));
            assertThat(slope(error, 1.0 / 2, 1.0 / 64)).isCloseTo(0.5, within(0.05));
            // The areas of 1/h bridges have the variance h/4, of which the reference misses a sixteenth.
            assertThat(error.applyAsDouble(1.0 / 16)).isCloseTo(Math.sqrt(15.0 / 16 / 64), withinPercentage(10));
        }
    }

    private static double refinedArea(int seed, double h) {
        long key = new WienerPath(2, seed, 0).key();
        long other = new WienerPath(2, seed, 1).key();
        int parts = 16;
        double x = 0;
        double y = 0;
        for (long n = 0; n < Math.round(1 / h); n++) {
            double[][] fine = new double[2][parts];
            for (int k = 0; k < 2; k++) {
                double excess = -Math.sqrt(h) * WienerPath.normal(key, k, n);
                for (int i = 0; i < parts; i++) {
                    fine[k][i] = Math.sqrt(h / parts) * WienerPath.normal(other, k, n * parts + i);
                    excess += fine[k][i];
                }
                for (int i = 0; i < parts; i++) {
                    fine[k][i] -= excess / parts;
                }
            }
            for (int i = 0; i < parts; i++) {
                y += (x + fine[0][i] / 2) * fine[1][i];
                x += fine[0][i];
            }
        }
        return y;
    }

    /** A step and its reversal miss by ΔW to the power m + 1, which is even, so 1/h of them add up to h^((m - 1)/2). */
    @Test
    void theRoundTripHasSlopeTwoOrThree() {
        for (EesScheme scheme : List.of(EES_2_5, EES_2_7)) {
            DoubleUnaryOperator error = h -> rootMeanSquare(
                    40,
                    seed -> new Reversal(scheme, h)
                            .roundTripError(
                                    GROWTH.with(0.3, 1).withSeed(seed), new ODEState(0, new double[] {1, 0}), 1));
            assertThat(slope(error, 1.0 / 64, 1.0 / 1024)).isCloseTo(scheme.equals(EES_2_5) ? 2 : 3, within(0.15));
        }
    }

    @ParameterizedTest
    @MethodSource("strategies")
    void theGradientOfGeometricBrownianMotionMeetsItsClosedForm(Strategy strategy) {
        Model model = GROWTH.ito().withStart(p -> new Expression[] {Expression.constant(2), Expression.constant(0)});
        CompiledODE ode = model.with(0.3, 0.5).withSeed(5);
        double[] y = run(EES_4_9, 0.001, ode, 0, 1.5, 2, 0);
        Sensitivity result =
                new AdjointSolver(EES_4_9, 0.001, strategy).gradient(ode, 0, model.lossAtEnd(1.5, (t, x, p) -> x[0]));
        double x = 2 * Math.exp((0.3 - 0.125) * 1.5 + 0.5 * y[1]);
        assertThat(result.loss()).isEqualTo(y[0]);
        assertThat(result.recomputations()).isZero();
        assertThat(result.stateGradient()[0]).isCloseTo(x / 2, within(1e-7));
        assertThat(result.parameterGradient())
                .containsExactly(new double[] {1.5 * x, (y[1] - 0.5 * 1.5) * x}, within(1e-7));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.2345, -1.2345})
    void gradientsMeetDifferencesOffTheGridWithIntegralsAndDoses(double end) {
        Model dosed = PENDULUM.withDoses(p -> new Expression[] {Expression.constant(0.41 * end)}, (t, y, p) ->
                new Expression[] {y[0], y[1].add(p[0])});
        for (Model model : List.of(PENDULUM, PENDULUM.ito(), dosed.ito())) {
            ODEState start = new ODEState(0.0037, new double[] {1, 0});
            Loss last = model.lossAtEnd(0.7 * end, (t, y, p) -> y[1]);
            Loss loss = last.plus(model.lossOver(end, (t, y, p) -> y[0].square()));
            for (Strategy strategy : strategies()) {
                var solver = new AdjointSolver(EES_2_7, 0.01, strategy);
                CompiledODE ode = model.with(1, 0.4).withSeed(9);
                double[] differences = new double[2];
                for (int k = 0; k < 2; k++) {
                    for (int sign = -1; sign <= 1; sign += 2) {
                        double[] p = ode.parameters();
                        p[k] += sign * 1e-5;
                        differences[k] += sign * solver.loss(model.with(p).withSeed(9), start, loss) / 2e-5;
                    }
                }
                assertThat(solver.gradient(ode, start, loss).parameterGradient())
                        .containsExactly(differences, within(1e-7));
                double alone = run(EES_2_7, 0.01, ode, 0.0037, 0.7 * end, 1, 0)[1];
                Loss withNothing = last.plus(model.lossOver(end, (t, y, p) -> Expression.constant(0)));
                assertThat(solver.loss(ode, start, withNothing)).isCloseTo(alone, within(1e-14));
            }
        }
    }
}
