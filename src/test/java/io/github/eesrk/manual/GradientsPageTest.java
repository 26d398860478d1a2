package io.github.eesrk.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.adjoint.AdjointSolver;
import io.github.eesrk.adjoint.DifferentiableODE;
import io.github.eesrk.adjoint.GradientChecker;
import io.github.eesrk.adjoint.Loss;
import io.github.eesrk.adjoint.Reversal;
import io.github.eesrk.adjoint.Sensitivity;
import io.github.eesrk.adjoint.Strategy;
import io.github.eesrk.adjoint.VectorJacobianChecker;
import io.github.eesrk.integrator.EesFieldIntegrator;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.model.Expression;
import io.github.eesrk.model.Model;
import io.github.eesrk.problems.Galactic;
import io.github.eesrk.problems.NeuralODE;
import io.github.eesrk.scheme.EesScheme;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.analysis.solvers.BracketedRealFieldUnivariateSolver;
import org.hipparchus.analysis.solvers.FieldBracketingNthOrderBrentSolver;
import org.hipparchus.ode.FieldExpandableODE;
import org.hipparchus.ode.FieldODEState;
import org.hipparchus.ode.FieldODEStateAndDerivative;
import org.hipparchus.ode.FieldOrdinaryDifferentialEquation;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.events.FieldAdaptableInterval;
import org.hipparchus.ode.events.FieldODEEventDetector;
import org.hipparchus.ode.events.FieldODEEventHandler;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.SimplePointChecker;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunctionGradient;
import org.hipparchus.optim.nonlinear.scalar.gradient.NonLinearConjugateGradientOptimizer;
import org.hipparchus.optim.nonlinear.scalar.gradient.NonLinearConjugateGradientOptimizer.Formula;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;

/** The examples of docs/gradients.md. */
class GradientsPageTest {

    record Decay(double rate) implements DifferentiableODE {
        @Override
        public int getDimension() {
            return 1;
        }

        @Override
        public int getParameterCount() {
            return 1;
        }

        @Override
        public double[] computeDerivatives(double t, double[] y) {
            return new double[] {-rate * y[0]};
        }

        @Override
        public void addVectorJacobianProduct(double t, double[] y, double[] v, double[] stateSum, double[] rateSum) {
            stateSum[0] -= v[0] * rate;
            rateSum[0] -= v[0] * y[0];
        }
    }

    record Fall(Gradient gravity) implements FieldOrdinaryDifferentialEquation<Gradient> {
        @Override
        public int getDimension() {
            return 2;
        }

        @Override
        public Gradient[] computeDerivatives(Gradient t, Gradient[] y) {
            return new Gradient[] {y[1], gravity.negate()};
        }
    }

    /** Stops where the height is 0. */
    record Ground(Gradient zero) implements FieldODEEventDetector<Gradient> {
        @Override
        public Gradient g(FieldODEStateAndDerivative<Gradient> state) {
            return state.getPrimaryState()[0];
        }

        @Override
        public FieldAdaptableInterval<Gradient> getMaxCheckInterval() {
            return FieldAdaptableInterval.of(1);
        }

        @Override
        public int getMaxIterationCount() {
            return 100;
        }

        @Override
        public BracketedRealFieldUnivariateSolver<Gradient> getSolver() {
            return new FieldBracketingNthOrderBrentSolver<>(zero, zero.add(1e-12), zero, 5);
        }

        @Override
        public FieldODEEventHandler<Gradient> getHandler() {
            return (state, detector, increasing) -> Action.STOP;
        }
    }

    @Test
    void firstGradient() {
        Model decay =
                Model.of(1, 1, (t, y, p) -> new Expression[] {p[0].negate().multiply(y[0])});
        ODEState start = new ODEState(0, new double[] {1});
        Loss finalValue = Loss.at(1.0, (index, t, y, gradient) -> {
            gradient[0] = 1;
            return y[0];
        });
        Sensitivity result = new AdjointSolver(EesScheme.EES_2_5, 0.25).gradient(decay.with(1), start, finalValue);
        double byRate = result.parameterGradient()[0]; // -0.36604462080868

        assertThat(byRate).isCloseTo(-0.36604462080868, within(1e-14));

        AdjointSolver exact = new AdjointSolver(EesScheme.EES_2_5, 0.25, Strategy.checkpointed(100));

        assertThat(exact.gradient(new Decay(1), start, finalValue).parameterGradient())
                .containsExactly(byRate);

        VectorJacobianChecker.verify(p -> new Decay(p[0]), new double[] {0.7}, start);
        GradientChecker.verify(exact, p -> new Decay(p[0]), new double[] {0.7}, start, finalValue);
    }

    @Test
    void fieldEquations() {
        DifferentiableODE fall = DifferentiableODE.fromField(p -> new Fall(p[0]), 9.81);

        Loss height = Loss.at(2, (index, t, y, gradient) -> {
            gradient[0] = 1;
            return y[0];
        });
        Sensitivity result =
                new AdjointSolver(EesScheme.EES_2_5, 0.1).gradient(fall, new ODEState(0, new double[] {50, 0}), height);
        assertThat(result.parameterGradient()[0]).isCloseTo(-2, within(1e-13));
    }

    @Test
    void events() {
        Gradient zero = Gradient.constant(1, 0);
        Gradient gravity = Gradient.variable(1, 0, 9.81);
        var integrator = new EesFieldIntegrator<>(zero.getField(), EesScheme.EES_4_7, zero.add(0.1));
        integrator.addEventDetector(new Ground(zero));
        var drop = new FieldODEState<>(zero, new Gradient[] {zero.add(10), zero});
        Gradient impact = integrator
                .integrate(new FieldExpandableODE<>(new Fall(gravity)), drop, zero.add(60))
                .getTime();
        double byGravity = impact.getPartialDerivative(0); // -0.0728

        // The fall takes √(2 height / g).
        assertThat(byGravity).isCloseTo(-Math.sqrt(20 / 9.81) / (2 * 9.81), within(1e-10));
    }

    @Test
    void galacticFit() {
        ODEState start = new Galactic().initialState();
        double[] times = {1, 2, 3, 4, 5, 6, 7, 8};
        double[][] observed = Arrays.stream(times)
                .mapToObj(time -> new DormandPrince853Integrator(1e-6, 1, 1e-13, 1e-13)
                        .integrate(new Galactic(), start, time)
                        .getPrimaryState())
                .map(y -> Arrays.copyOfRange(y, 3, 6))
                .toArray(double[][]::new);

        Loss misfit = Loss.at(times, (index, t, y, gradient) -> {
            double sum = 0;
            for (int i = 0; i < 3; i++) {
                double residual = y[3 + i] - observed[index][i];
                gradient[3 + i] = 2 * residual;
                sum += residual * residual;
            }
            return sum;
        });
        AdjointSolver solver = new AdjointSolver(EesScheme.EES_4_7, 0.125);
        Model galaxy = new Galactic().equations().model();
        Function<double[], Sensitivity> at = p -> solver.gradient(galaxy.with(p), start, misfit);

        var optimizer = new NonLinearConjugateGradientOptimizer(
                Formula.POLAK_RIBIERE, new SimplePointChecker<>(0, 1e-10), 1e-3, 1e-12, 1e-2);
        double[] fitted = optimizer
                .optimize(
                        new ObjectiveFunction(p -> at.apply(p).loss()),
                        new ObjectiveFunctionGradient(p -> at.apply(p).parameterGradient()),
                        GoalType.MINIMIZE,
                        new InitialGuess(new double[] {1, 1, 1, 1.2, 0.3}),
                        new MaxEval(20_000))
                .getPoint(); // 1.25, 1, 0.75, 1, 0.25

        assertThat(fitted).containsExactly(new double[] {1.25, 1, 0.75, 1, 0.25}, within(1e-4));
    }

    @Test
    void spiral() {
        Function<Double, double[]> spiral =
                t -> new double[] {Math.exp(-0.1 * t) * Math.cos(t), Math.exp(-0.1 * t) * Math.sin(t)};
        double[] times = IntStream.rangeClosed(1, 25).mapToDouble(k -> 0.5 * k).toArray();
        ODEState start = new ODEState(0, spiral.apply(0.0));
        Loss.Term squaredDistance = (index, t, y, gradient) -> {
            double[] target = spiral.apply(t);
            double dx = y[0] - target[0];
            double dy = y[1] - target[1];
            gradient[0] = 2 * dx;
            gradient[1] = 2 * dy;
            return dx * dx + dy * dy;
        };

        AdjointSolver solver = new AdjointSolver(EesScheme.EES_2_5, 0.125);
        double[] weights = NeuralODE.random(2, 12, 3).parameters();
        double[] mean = new double[weights.length];
        double[] square = new double[weights.length];
        for (int n = 0; n < 3000; n++) {
            // Lengthening the span by degrees keeps the fit from settling at the spiral's centre.
            int count = Math.min(times.length, 2 + n / 15);
            Loss loss = Loss.at(Arrays.copyOf(times, count), squaredDistance);
            Sensitivity result = solver.gradient(new NeuralODE(2, weights), start, loss);
            if (count == times.length && result.loss() < 1e-3) {
                break;
            }
            double[] g = result.parameterGradient();
            double rate = 0.03 / (1 + n / 200.0);
            for (int k = 0; k < weights.length; k++) { // Adam
                mean[k] += 0.1 * (g[k] - mean[k]);
                square[k] += 0.01 * (g[k] * g[k] - square[k]);
                weights[k] -= rate * mean[k] / (Math.sqrt(square[k]) + 1e-8);
            }
        }
        NeuralODE trained = new NeuralODE(2, weights);

        // Judged by another integrator, and between the training times too.
        double worst = 0;
        for (double t = 0.25; t <= 12.5; t += 0.25) {
            double[] y = new DormandPrince853Integrator(1e-6, 1, 1e-9, 1e-9)
                    .integrate(trained, start, t)
                    .getPrimaryState();
            worst = Math.max(worst, MathArrays.distance(y, spiral.apply(t)));
        }
        assertThat(worst).isLessThan(0.02);
    }

    @Test
    void reversal() {
        Galactic galaxy = new Galactic();
        ODEState end = new EesIntegrator(EesScheme.EES_2_7, 0.1).integrate(galaxy, galaxy.initialState(), 10.05);

        Reversal reversal = new Reversal(EesScheme.EES_2_7, 0.1);
        ODEState start = reversal.rewind(galaxy, end, 0);

        List<ODEState> path = new ArrayList<>();
        reversal.rewind(galaxy, end, 0, path::add);

        double plain = reversal.roundTripError(galaxy, galaxy.initialState(), 10.05);
        double polished = reversal.polished().roundTripError(galaxy, galaxy.initialState(), 10.05);

        assertThat(start.getPrimaryState())
                .containsExactly(galaxy.initialState().getPrimaryState(), within(plain));
        assertThat(path).hasSize(101);
        assertThat(plain).isBetween(1e-12, 1e-8);
        assertThat(polished).isLessThan(1e-13);
    }
}
