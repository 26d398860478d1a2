package io.github.eesrk.model;

import static io.github.eesrk.model.Expression.constant;
import static io.github.eesrk.model.Expression.select;
import static io.github.eesrk.model.Numbers.scalar;
import static io.github.eesrk.model.Numbers.variables;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.adjoint.AdjointSolver;
import io.github.eesrk.adjoint.Loss;
import io.github.eesrk.adjoint.Sensitivity;
import io.github.eesrk.adjoint.Strategy;
import io.github.eesrk.integrator.EesFieldIntegrator;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.model.RandomFormulas.Kind;
import io.github.eesrk.scheme.EesScheme;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.analysis.differentiation.GradientField;
import org.hipparchus.analysis.solvers.BracketedRealFieldUnivariateSolver;
import org.hipparchus.analysis.solvers.FieldBracketingNthOrderBrentSolver;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.ode.FieldExpandableODE;
import org.hipparchus.ode.FieldODEState;
import org.hipparchus.ode.FieldODEStateAndDerivative;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.events.FieldAdaptableInterval;
import org.hipparchus.ode.events.FieldODEEventDetector;
import org.hipparchus.ode.events.FieldODEEventHandler;
import org.junit.jupiter.api.Test;

/** Gradients of whole runs, and derivatives where a formula is piecewise or singular. */
class DerivativesTest {

    private static final Loss FIRST_AT_ONE = Loss.at(1, (index, t, y, gradient) -> {
        gradient[0] = 1;
        return y[0];
    });

    @Test
    void aGradientRunsTheOrbitBitForBitAndIsThatOfTheFieldIntegrator() {
        Model model = new RandomFormulas(5, 3, 2, 25, Kind.SMOOTH).model();
        double[] y = {0.1, -0.2, 0.3};
        double[] p = {0.4, -0.5};
        Gradient zero = Gradient.constant(5, 0);
        double[] expected = new EesFieldIntegrator<>(zero.getField(), EesScheme.EES_2_7, zero.add(0.015))
                .integrate(
                        new FieldExpandableODE<>(model.overField(variables(5, 3, p))),
                        new FieldODEState<>(zero, variables(5, 0, y)),
                        zero.add(1))
                .getPrimaryState()[0]
                .getGradient();
        double[] end = new EesIntegrator(EesScheme.EES_2_7, 0.015)
                .integrate(model.with(p), new ODEState(0, y), 1)
                .getPrimaryState();

        for (Strategy strategy : List.of(Strategy.reversible(), Strategy.selfChecking())) {
            assertThat(new AdjointSolver(EesScheme.EES_2_7, 0.015, strategy)
                            .gradient(model.with(p), new ODEState(0, y), FIRST_AT_ONE)
                            .loss())
                    .isEqualTo(end[0]);
        }
        Sensitivity exact = new AdjointSolver(EesScheme.EES_2_7, 0.015, Strategy.checkpointed(4))
                .gradient(model.with(p), new ODEState(0, y), FIRST_AT_ONE);
        assertThat(exact.loss()).isEqualTo(end[0]);
        assertThat(exact.stateGradient()).containsExactly(Arrays.copyOf(expected, 3), within(1e-13));
        assertThat(exact.parameterGradient()).containsExactly(Arrays.copyOfRange(expected, 3, 5), within(1e-13));
    }

    @Test
    void aGradientByAParameterOfAConditionIsRefused() {
        Model.Equations threshold =
                (t, y, p) -> new Expression[] {select(y[0].lessThan(p[1].multiply(2)), p[0], constant(0))};
        Model.Equations timer = (t, y, p) -> new Expression[] {t.lessThan(p[1]).multiply(p[0])};
        Model.Equations stairs =
                (t, y, p) -> new Expression[] {y[0].divide(p[1]).floor().add(p[0])};
        for (Model.Equations equations : List.of(threshold, timer, stairs)) {
            CompiledODE ode = Model.of(1, 2, equations).with(1, 0.25);
            double[] y = {0.1};
            double[] product = new double[1];

            assertThatThrownBy(() ->
                            new AdjointSolver(EesScheme.EES_2_5, 0.1).gradient(ode, new ODEState(0, y), FIRST_AT_ONE))
                    .isInstanceOf(MathIllegalArgumentException.class)
                    .hasMessageContainingAll("parameter 1", "select", "locatingSwitches", "event");
            assertThatThrownBy(() -> ode.jacobianVectorProduct(0, y, y, new double[] {0, 1}, product))
                    .hasMessageContaining("parameter 1");
            ode.jacobianVectorProduct(0, y, y, new double[] {3, 0}, product);
            assertThat(product).containsExactly(3);
        }
    }

    @Test
    void theFieldRouteGivesTheRefusedDerivative() {
        // The speed is 1 up to the height h and 3 above it, so y(1) = h + 3 (1 - h).
        Model sides = Model.of(1, 1, (t, y, above) -> new Expression[] {select(above[0], constant(3), constant(1))});
        Gradient zero = Gradient.constant(1, 0);
        Gradient one = zero.add(1);
        var integrator = new EesFieldIntegrator<>(zero.getField(), EesScheme.EES_2_5, zero.add(0.1));
        integrator.addEventDetector(new StopAt(Gradient.variable(1, 0, 0.25)));
        FieldODEState<Gradient> atSwitch = integrator.integrate(
                new FieldExpandableODE<>(sides.with(0).overField(zero.getField())),
                new FieldODEState<>(zero, new Gradient[] {zero}),
                one);
        integrator.clearEventDetectors();
        Gradient end = integrator.integrate(
                        new FieldExpandableODE<>(sides.with(1).overField(zero.getField())), atSwitch, one)
                .getPrimaryState()[0];

        assertThat(end.getValue()).isCloseTo(2.5, within(1e-10));
        assertThat(end.getPartialDerivative(0)).isCloseTo(-2, within(1e-10));
    }

    @Test
    void aParameterOfABranchOrOfAKinkIsNot() {
        CompiledODE ode = Model.of(1, 2, (t, y, p) -> new Expression[] {
                    select(y[0].greaterThan(0), p[0].square(), p[0]).add(y[0].max(p[1]))
                })
                .with(3, 2);
        double[] byParameters = new double[2];
        ode.addVectorJacobianProduct(0, new double[] {1}, new double[] {1}, new double[1], byParameters);

        assertThat(byParameters).containsExactly(6, 1);
    }

    @Test
    void nothingOfTheOtherBranchReachesADerivative() {
        assertSlope(x -> select(x.greaterThan(0), x.log(), x.multiply(3)), -1, 3);
        assertSlope(x -> select(x.equalTo(0), constant(1), x.sin().divide(x)), 0, 0);
        assertSlope(
                x -> select(
                        x.lessThan(1),
                        x,
                        select(x.lessThan(0), x.sqrt(), x.negate().sqrt())),
                -4,
                1);
        assertSlope(x -> x.max(0).pow(1.5).add(x), -1, 1);
        assertSlope(x -> x.exp().min(5).add(x), 1000, 1);
        assertSlope(x -> x.max(0).sqrt().add(x), -1, 1);
        assertSlope(x -> x.max(0).cbrt().add(x.max(0).rootN(4)).add(x.max(0).pow(0.3)), -1, 0);
    }

    @Test
    void powersHaveTheirSlopesAtZero() {
        assertSlope(x -> x.pow(1.5), 0, 0);
        assertSlope(x -> x.pow(3).add(x.pow(1)).add(x.pow(0)), 0, 1);
    }

    @Test
    void aRootOfTheTimeHasNoSlopeToSpoil() {
        CompiledODE ode = Model.of(1, 0, (t, y, p) -> new Expression[] {t.sqrt().subtract(y[0])})
                .with();
        double[] sum = new double[1];
        ode.addVectorJacobianProduct(0, new double[] {1}, new double[] {1}, sum, new double[0]);

        assertThat(sum).containsExactly(-1);
        assertThat(ode.overField(GradientField.getField(1))
                        .computeDerivatives(Gradient.constant(1, 0), variables(1, 0, 1))[0]
                        .getGradient())
                .containsExactly(-1);
    }

    @Test
    void theErrorFunctionRisesByTheBellCurve() {
        for (double x : new double[] {0, 0.005, -1.3}) {
            assertSlope(Expression::erf, x, 2 / Math.sqrt(Math.PI) * Math.exp(-x * x));
            assertSlope(Expression::erfc, x, -2 / Math.sqrt(Math.PI) * Math.exp(-x * x));
        }
    }

    private record StopAt(Gradient height) implements FieldODEEventDetector<Gradient> {
        @Override
        public Gradient g(FieldODEStateAndDerivative<Gradient> state) {
            return state.getPrimaryState()[0].subtract(height);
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
            Gradient zero = height.getField().getZero();
            return new FieldBracketingNthOrderBrentSolver<>(zero, zero.add(1e-12), zero, 5);
        }

        @Override
        public FieldODEEventHandler<Gradient> getHandler() {
            return (state, detector, increasing) -> Action.STOP;
        }
    }

    /** By reverse mode, forward mode, the tangent equations and Hipparchus's Gradient. */
    private static void assertSlope(UnaryOperator<Expression> f, double x, double slope) {
        Model model = scalar(f);
        double[] reverse = new double[1];
        double[] forward = new double[1];
        model.with().addVectorJacobianProduct(0, new double[] {x}, new double[] {1}, reverse, new double[0]);
        model.with().jacobianVectorProduct(0, new double[] {x}, new double[] {1}, new double[0], forward);
        double tangent = model.tangent(1).with().computeDerivatives(0, new double[] {x, 1})[1];
        double field =
                model.evaluate(Gradient.constant(1, 0), variables(1, 0, x), new Gradient[0])[0].getPartialDerivative(0);

        assertThat(new double[] {reverse[0], forward[0], tangent, field})
                .containsExactly(new double[] {slope, slope, slope, slope}, within(1e-13));
    }
}
