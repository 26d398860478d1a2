package io.github.eesrk.manual;

import static io.github.eesrk.model.Expression.constant;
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
import io.github.eesrk.integrator.EesAdaptiveIntegrator;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.integrator.StepRecord;
import io.github.eesrk.model.CompiledODE;
import io.github.eesrk.model.Expression;
import io.github.eesrk.model.Model;
import io.github.eesrk.problems.Galactic;
import io.github.eesrk.problems.Kepler;
import io.github.eesrk.problems.NeuralODE;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.section.Direction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.ode.FieldOrdinaryDifferentialEquation;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.SimpleValueChecker;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunctionGradient;
import org.hipparchus.optim.nonlinear.scalar.gradient.NonLinearConjugateGradientOptimizer;
import org.hipparchus.optim.nonlinear.scalar.gradient.NonLinearConjugateGradientOptimizer.Formula;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;

/** The examples of docs/gradients.md and docs/rewinding.md. */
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

    @Test
    void firstGradient() {
        Model decay =
                Model.of(1, 1, (t, y, p) -> new Expression[] {p[0].negate().multiply(y[0])});
        ODEState start = new ODEState(0, new double[] {1});
        Loss finalValue = decay.lossAtEnd(1, (t, y, p) -> y[0]);
        AdjointSolver solver = new AdjointSolver(EesScheme.EES_2_5, 0.25);
        Sensitivity result = solver.gradient(decay.with(1), start, finalValue);
        double byRate = result.parameterGradient()[0]; // -0.36604462080868
        assertThat(byRate).isCloseTo(-0.36604462080868, within(1e-14));

        Loss byHand = Loss.at(1.0, (index, t, y, gradient) -> {
            gradient[0] = 1;
            return y[0];
        });
        AdjointSolver exact = solver.withStrategy(Strategy.checkpointed(100));
        assertThat(exact.gradient(new Decay(1), start, byHand).parameterGradient())
                .containsExactly(byRate);

        VectorJacobianChecker.verify(p -> new Decay(p[0]), new double[] {0.7}, start);
        GradientChecker.verify(solver, p -> new Decay(p[0]), new double[] {0.7}, start, byHand);

        List<ODEState> starts = List.of(start, new ODEState(0, new double[] {2}));
        Sensitivity summed = solver.gradient(k -> decay.with(1), starts, k -> finalValue, 2);
        assertThat(summed.parameterGradient()[0]).isCloseTo(3 * byRate, within(1e-14));
    }

    @Test
    void dosing() {
        // The parameters are the rates of absorption and elimination, the dose, and the time of the second dose.
        Model drug = Model.of(2, 4, (t, y, p) -> {
                    Expression absorbed = p[0].multiply(y[0]);
                    return new Expression[] {absorbed.negate(), absorbed.subtract(p[1].multiply(y[1]))};
                })
                .withDoses(p -> new Expression[] {constant(0), p[3]}, (t, y, p) ->
                        new Expression[] {y[0].add(p[2]), y[1]});
        Loss exposure = drug.lossOver(24, (t, y, p) -> y[1]);
        double[] gradient = new AdjointSolver(EesScheme.EES_4_7, 0.05)
                .gradient(drug.with(1.5, 0.2, 100, 12), new ODEState(0, new double[2]), exposure)
                .parameterGradient(); // 9.43 for each unit of dose, -10.47 for each hour of delay

        // Bateman's function, and its integral, for a unit dose.
        DoubleUnaryOperator level = t -> 1.5 / 1.3 * (Math.exp(-0.2 * t) - Math.exp(-1.5 * t));
        DoubleUnaryOperator area = t -> (1 - Math.exp(-1.5 * t) - level.applyAsDouble(t)) / 0.2;
        assertThat(gradient[2])
                .isCloseTo(area.applyAsDouble(24) + area.applyAsDouble(12), within(1e-7))
                .isCloseTo(9.43, within(0.005));
        assertThat(gradient[3])
                .isCloseTo(-100 * level.applyAsDouble(12), within(1e-6))
                .isCloseTo(-10.47, within(0.005));
    }

    @Test
    void bouncingBall() {
        // The parameters are gravity, the restitution and the height of the drop.
        Model ball = Model.of(2, 3, (t, y, p) -> new Expression[] {y[1], p[0].negate()})
                .withStart(p -> new Expression[] {p[2], constant(0)})
                .withEvent((t, y, p) -> y[0], Direction.DECREASING, (t, y, p) ->
                        new Expression[] {y[0], y[1].multiply(p[1]).negate()});
        Loss height = ball.lossAtEnd(2, (t, y, p) -> y[0]);
        double byRestitution = new AdjointSolver(EesScheme.EES_2_5, 0.1)
                .gradient(ball.with(9.81, 0.85, 5), 0, height)
                .parameterGradient()[1]; // 9.809

        double impact = Math.sqrt(10 / 9.81);
        assertThat(byRestitution)
                .isCloseTo(9.81 * impact * (2 - impact), within(1e-10))
                .isCloseTo(9.809, within(5e-4));
    }

    @Test
    void swingUp() {
        double[] knots = IntStream.rangeClosed(0, 20).mapToDouble(k -> 0.5 * k).toArray();
        Model.Invariant torque = (t, y, p) -> Expression.piecewiseLinear(t, knots, p);
        Model pendulum = Model.of(2, knots.length, (t, y, p) ->
                new Expression[] {y[1], torque.apply(t, y, p).subtract(y[0].sin())});
        Loss cost = pendulum.lossAtEnd(
                        10, (t, y, p) -> y[0].subtract(Math.PI).square().add(y[1].square()))
                .plus(pendulum.lossOver(
                        10, (t, y, p) -> torque.apply(t, y, p).square().multiply(0.01)));
        AdjointSolver solver = new AdjointSolver(EesScheme.EES_4_7, 0.1);
        ODEState hanging = new ODEState(0, new double[2]);
        double[] control = new NonLinearConjugateGradientOptimizer(
                        Formula.POLAK_RIBIERE, new SimpleValueChecker(1e-6, 0))
                .optimize(
                        new ObjectiveFunction(p -> solver.loss(pendulum.with(p), hanging, cost)),
                        new ObjectiveFunctionGradient(p ->
                                solver.gradient(pendulum.with(p), hanging, cost).parameterGradient()),
                        GoalType.MINIMIZE,
                        new InitialGuess(new double[knots.length]),
                        MaxEval.unlimited())
                .getPoint();

        CompiledODE controlled = pendulum.with(control);
        ODEIntegrator other = new DormandPrince853Integrator(0, 1, 1e-10, 1e-10);
        controlled.events().forEach(other::addEventDetector);
        double[] end = other.integrate(controlled, hanging, 10).getPrimaryState(); // within 0.01 of (π, 0)

        assertThat(end).containsExactly(new double[] {Math.PI, 0}, within(0.01));
        // A torque of 1 would lift the pendulum outright.
        assertThat(Arrays.stream(control).map(Math::abs).max().orElseThrow()).isLessThan(0.8);
    }

    @Test
    void eccentricOrbit() {
        CompiledODE kepler = new Kepler().equations();
        ODEState apocentre = new ODEState(0, new double[] {-1.99, 0, 0, -Math.sqrt(0.01 / 1.99)});
        Loss miss = kepler.model().lossAtEnd(2 * Math.PI, (t, y, p) -> y[1]);
        Sensitivity result =
                AdjointSolver.adaptive(EesScheme.EES_6_11, 0, 1, 1e-10, 1e-10).gradient(kepler, apocentre, miss);
        double bySpeed = result.stateGradient()[3]; // -0.094721

        // A change dE in the energy makes the orbit late by 6π dE.
        double exact = -6 * Math.PI * 0.01 / 1.99;
        assertThat(bySpeed).isCloseTo(exact, within(1e-6)).isCloseTo(-0.094721, within(1e-6));
        assertThat(AdjointSolver.adaptive(EesScheme.EES_6_11, 0, 1, 1e-13, 1e-13)
                        .gradient(kepler, apocentre, miss)
                        .stateGradient()[3])
                .isCloseTo(exact, within(1e-8));
        assertThat(result.evaluations() + result.vectorJacobianProducts()).isLessThan(40_000);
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

    @Test
    void reversalAlongARecord() {
        Kepler kepler = new Kepler(0.7);
        var integrator = new EesAdaptiveIntegrator(EesScheme.EES_4_7, 0, 1, 1e-6, 1e-6);
        StepRecord record = integrator.recordSteps();
        ODEState end = integrator.integrate(kepler, kepler.initialState(), 20);
        ODEState start = Reversal.along(record).polished().rewind(kepler, end, 0);

        assertThat(start.getPrimaryState())
                .containsExactly(kepler.initialState().getPrimaryState(), within(1e-11));
    }
}
