package io.github.eesrk.model;

import static io.github.eesrk.model.Expression.constant;
import static io.github.eesrk.model.Numbers.variables;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.eesrk.adjoint.AdjointSolver;
import io.github.eesrk.adjoint.Loss;
import io.github.eesrk.ensemble.BatchODE;
import io.github.eesrk.ensemble.Ensemble;
import io.github.eesrk.ensemble.EnsembleSolver;
import io.github.eesrk.ensemble.Execution;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.model.internal.graph.Op;
import io.github.eesrk.scheme.EesScheme;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.analysis.differentiation.UnivariateDerivative1;
import org.hipparchus.analysis.differentiation.UnivariateDerivative2;
import org.hipparchus.ode.ODEState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Derivatives at points where the chain rule gives 0 × ∞, or where kinks are tied. */
class SingularDerivativesTest {

    private static final double NONE = Double.NaN;

    /** A fall with quadratic drag, whose speed from rest is tanh(√k t) / √k. */
    private static final Model FALL = Model.of(2, 1, (t, y, p) -> {
        Expression drag = y[0].square().add(y[1].square()).sqrt().multiply(p[0]);
        return new Expression[] {
            drag.multiply(y[0]).negate(), drag.multiply(y[1]).negate().add(1)
        };
    });

    /** A function of a and b, a point, and its two partial derivatives there, worked out by hand. */
    static Stream<Arguments> functions() {
        return Stream.of(
                of("drag", (a, b) -> a.square().add(b.square()).sqrt().multiply(a), 0, 0, 0, 0),
                of("drag by hypot", (a, b) -> a.hypot(b).multiply(b).add(a), 0, 0, 1, 0),
                of("drag in a wind", (a, b) -> a.subtract(3).hypot(b).pow(0.5).multiply(a.subtract(3)), 3, 0, 0, 0),
                of("a norm cubed", (a, b) -> a.square().add(b.square()).sqrt().pow(3), 0, 0, 0, 0),
                of("an orifice", (a, b) -> a.abs().sqrt().multiply(a).multiply(b), 0, 2, 0, 0),
                of("a root squared", (a, b) -> a.sqrt().multiply(a.sqrt()), 0, 2, 1, 0),
                of("two roots", (a, b) -> a.sqrt().multiply(a.multiply(b).sqrt()), 0, 4, 2, 0),
                of("a root from above", (a, b) -> b.subtract(a).sqrt().square(), 1, 1, -1, 1),
                of("powers that add to 1", (a, b) -> a.pow(0.3).multiply(a.pow(0.7)), 0, 0, 1, 0),
                of("the root of a cube", (a, b) -> a.pow(3).cbrt(), 0, 0, 1, 0),
                of("the cosine of a root", (a, b) -> a.sqrt().cos(), 0, 0, -0.5, 0),
                of(
                        "roots that cancel",
                        (a, b) -> a.sqrt().add(1).square().subtract(a.sqrt().multiply(2)),
                        0,
                        0,
                        1,
                        0),
                of(
                        "a sigmoid",
                        (a, b) -> a.multiply(b).exp().add(1).reciprocal().add(a),
                        1,
                        1000,
                        1,
                        0),
                of("one near overflow", (a, b) -> a.multiply(b).exp().add(1).reciprocal(), 1, 709, 0, 0),
                of("one far beyond", (a, b) -> a.multiply(b).exp().add(1).reciprocal(), 1e10, 1e10, 0, 0),
                of("a soliton", (a, b) -> a.cosh().pow(-2).multiply(b), -800, 2, 0, 0),
                of("a gate", (a, b) -> a.divide(a.divide(b).expm1()), 8, 0.01, 0, 0),
                of("a double exponential", (a, b) -> a.exp().negate().exp().multiply(b), 800, 2, 0, 0),
                of("a flat start", (a, b) -> b.negate().divide(a.square()).exp(), 0, 2, 0, 0),
                of("a power by its exponent", Expression::pow, 0, 2, 0, 0),
                of("the first power", Expression::pow, 0, 1, 1, 0),
                of("a Hill term", (a, b) -> b.divide(a).pow(2.5).add(1).reciprocal(), 0, 2, 0, 0),
                of("a steep one", (a, b) -> a.divide(b).pow(400).add(1).reciprocal(), 20, 2, 0, 0),
                of("Michaelis-Menten", (a, b) -> b.divide(a).add(1).reciprocal(), 0, 4, 0.25, 0),
                of("a shallow Hill term", (a, b) -> a.divide(b).pow(0.8), 0, 2, NONE, 0),
                of("a power below 1", Expression::pow, 0, 0.95, NONE, 0),
                of("a root", (a, b) -> a.sqrt().add(b), 0, 2, NONE, 1),
                of("ELU", (a, b) -> a.max(0).add(a.min(0).expm1()), 0, 0, 1, 0),
                of("two ramps", (a, b) -> a.max(0).subtract(a.negate().max(0)), 0, 0, 1, 0),
                of("nested ramps", (a, b) -> a.max(0).max(0).add(constant(0).min(a)), 0, 0, 1, 0),
                of("a sorted pair", (a, b) -> a.sin().min(b.sin()).add(b.sin().max(a.sin())), 0, 0, 1, 1),
                of("a pair sorted alike", (a, b) -> a.min(b).add(a.max(b)), 2, 2, 1, 1),
                of(
                        "opposite distances",
                        (a, b) -> a.subtract(b).abs().subtract(b.subtract(a).abs()),
                        1,
                        1,
                        0,
                        0),
                of(
                        "a maximum by abs",
                        (a, b) -> a.max(b).multiply(2).subtract(a.subtract(b).abs()),
                        1,
                        1,
                        1,
                        1));
    }

    private static Arguments of(String name, BinaryOperator<Expression> f, double a, double b, double byA, double byB) {
        return arguments(name, f, new double[] {a, b}, new double[] {byA, byB});
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("functions")
    void everyFormHasTheDerivativeThatExists(String name, BinaryOperator<Expression> f, double[] x, double[] expected) {
        Model mixed = Model.of(1, 1, (t, y, p) -> new Expression[] {f.apply(y[0], p[0])});
        double[] y = {x[0]};
        double[] byState = {10};
        double[] byParameter = {20};
        mixed.with(x[1]).addVectorJacobianProduct(0, y, new double[] {2}, byState, byParameter);
        assertDerivatives(expected, (byState[0] - 10) / 2, (byParameter[0] - 20) / 2);

        mixed.with(x[1]).jacobianVectorProduct(0, y, new double[] {1}, new double[] {0}, byState);
        mixed.with(x[1]).jacobianVectorProduct(0, y, new double[] {0}, new double[] {1}, byParameter);
        assertDerivatives(expected, byState[0], byParameter[0]);

        Model both = Model.of(2, 0, (t, z, p) -> new Expression[] {f.apply(z[0], z[1]), constant(0)});
        double[] rates = both.tangent(2).with().computeDerivatives(0, new double[] {x[0], x[1], 1, 0, 0, 1});
        assertThat(rates[0]).isEqualTo(both.with().computeDerivatives(0, x)[0]);
        assertDerivatives(expected, rates[2], rates[4]);

        Gradient field = mixed.evaluate(Gradient.constant(2, 0), variables(2, 0, x[0]), variables(2, 1, x[1]))[0];
        assertThat(field.getValue()).isCloseTo(rates[0], within(1e-15));
        assertDerivatives(expected, field.getGradient());
    }

    @Test
    void gravityIsNotCheckedForLimits() {
        Model kepler = Model.hamiltonian(
                2,
                0,
                (t, q, p, none) -> p[0].square()
                        .add(p[1].square())
                        .divide(2)
                        .subtract(q[0].square().add(q[1].square()).sqrt().reciprocal()));

        assertThat(kepler.tangent(1).equations.program.holds(Op.LIMIT)).isFalse();
        assertThat(FALL.tangent(1).equations.program.holds(Op.LIMIT)).isTrue();
    }

    @Test
    void aNormHasNoDerivativeAtZeroAndIsNotGivenOne() {
        double[] sum = new double[2];
        Model.of(2, 0, (t, y, p) ->
                        new Expression[] {y[0].hypot(y[1]), y[0].multiply(y[1]).sqrt()})
                .with()
                .addVectorJacobianProduct(0, new double[2], new double[] {1, 0}, sum, new double[0]);

        assertThat(sum).containsOnly(Double.NaN);
    }

    @Test
    void anInfiniteWeightPassesNothingThroughATermThatIsZero() {
        CompiledODE ode = Model.of(1, 2, (t, y, p) ->
                        new Expression[] {p[0].subtract(y[0].pow(0.8).multiply(p[1]))})
                .with(0, 2);
        double[] byParameters = new double[2];
        ode.addVectorJacobianProduct(0, new double[1], new double[] {1 / 0.0}, new double[1], byParameters);

        assertThat(byParameters).containsExactly(1 / 0.0, 0);
    }

    @Test
    void aFallFromRestHasItsGradient() {
        Loss speed = Loss.at(2, (index, t, y, gradient) -> {
            gradient[1] = 1;
            return y[1];
        });
        double[] gradient = new AdjointSolver(EesScheme.EES_6_11, 0.01)
                .gradient(FALL.with(1), new ODEState(0, new double[2]), speed)
                .parameterGradient();

        assertThat(gradient[0]).isCloseTo(Math.pow(Math.cosh(2), -2) - Math.tanh(2) / 2, within(1e-11));
    }

    @Test
    void tangentEquationsLeaveRestInFusedStepsAndOnLanes() {
        Model tangent = FALL.tangent(1);
        double[][] starts = {{0, 0, 0, 1}, {1, 0, 0, 1}};
        double[] end = new EesIntegrator(EesScheme.EES_6_11, 0.01)
                .integrate(tangent.with(1), new ODEState(0, starts[0]), 2)
                .getPrimaryState();

        assertThat(tangent.with(1).wholeStep()).isNotNull();
        assertThat(end[3]).isCloseTo(Math.pow(Math.cosh(2), -2), within(1e-11));
        BatchODE shared = tangent.with(1).batch();
        for (Ensemble lanes : List.of(
                Ensemble.batch(shared, starts), Ensemble.batch(tangent.batch(), starts, new double[][] {{1}, {1}}))) {
            assertThat(new EnsembleSolver(EesScheme.EES_6_11, 0.01)
                            .finalStates(lanes, 0, 2)
                            .collect(Execution.threads(1))
                            .get(0)
                            .value())
                    .isEqualTo(end);
        }
    }

    @Test
    void otherFieldsGetTheLimitOrNaN() {
        Model cube = Numbers.scalar(x -> x.pow(3).cbrt());
        Model forced = Model.of(1, 1, (t, y, p) ->
                new Expression[] {t.multiply(p[0]).sqrt().add(t.pow(p[0])).add(y[0].square())});
        UnivariateDerivative1[] first = {new UnivariateDerivative1(0, 3)};
        UnivariateDerivative2[] second = {new UnivariateDerivative2(0, 1, 0)};
        UnivariateDerivative2[] rate = {new UnivariateDerivative2(0.5, 1, 0)};
        UnivariateDerivative2 zero = second[0].newInstance(0);

        assertThat(cube.evaluate(first[0].newInstance(0), first, Arrays.copyOf(first, 0))[0].getFirstDerivative())
                .isCloseTo(3, within(1e-10));
        assertThat(cube.evaluate(zero, second, Arrays.copyOf(second, 0))[0].getFirstDerivative())
                .isNaN();
        assertThat(forced.evaluate(zero, second, rate)[0]).isEqualTo(new UnivariateDerivative2(0, 0, 2));
    }

    @Test
    void aConstantThatIsNotFiniteHasNoAddendum() {
        assertThat(constant(1 / 0.0).getAddendum().getReal()).isZero();
        assertThat(constant(Double.NaN).getAddendum().getReal()).isZero();
    }

    private static void assertDerivatives(double[] expected, double... actual) {
        for (int i = 0; i < expected.length; i++) {
            if (Double.isNaN(expected[i])) {
                assertThat(Double.isFinite(actual[i]))
                        .as("derivative %d is %s", i, actual[i])
                        .isFalse();
            } else {
                assertThat(actual[i]).as("derivative %d", i).isCloseTo(expected[i], within(1e-10));
            }
        }
    }
}
