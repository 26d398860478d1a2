package io.github.eesrk.integrator;

import static io.github.eesrk.Equations.ode;
import static io.github.eesrk.integrator.Systems.state;
import static io.github.eesrk.scheme.EesScheme.EES_2_7;
import static io.github.eesrk.scheme.EesScheme.EES_6_11;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.scheme.EesScheme;
import java.util.function.BinaryOperator;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.analysis.differentiation.DSFactory;
import org.hipparchus.analysis.differentiation.FDSFactory;
import org.hipparchus.analysis.differentiation.FieldGradient;
import org.hipparchus.analysis.differentiation.FieldUnivariateDerivative1;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.analysis.differentiation.UnivariateDerivative1;
import org.hipparchus.analysis.differentiation.UnivariateDerivative2;
import org.hipparchus.complex.Complex;
import org.hipparchus.complex.FieldComplex;
import org.hipparchus.ode.FieldExpandableODE;
import org.hipparchus.ode.FieldODEState;
import org.hipparchus.ode.FieldOrdinaryDifferentialEquation;
import org.hipparchus.util.Binary64;
import org.hipparchus.util.FieldTuple;
import org.hipparchus.util.MathArrays;
import org.hipparchus.util.Tuple;
import org.junit.jupiter.api.Test;

/** The derivatives that a field's numbers carry are under error control. */
class DerivativeControlTest {

    /** The solution of y' = cos 5t - y from rest, at t = 20. */
    private static final double RESPONSE = (Math.cos(100) + 5 * Math.sin(100) - Math.exp(-20)) / 26;

    private static final Gradient ZERO = Gradient.constant(1, 0);
    private static final Gradient AMPLITUDE = Gradient.variable(1, 0, 0);

    /** The real part of the amplitude is zero, so that of the state rests and says nothing about the step. */
    @Test
    void inEveryFieldThatListsItsParts() {
        Binary64 zero = Binary64.ZERO;
        Binary64 one = Binary64.ONE;
        double[] responses = {
            driven(Gradient.variable(3, 2, 0)).getPartialDerivative(2),
            driven(new DSFactory(2, 2).variable(1, 0).square()).getPartialDerivative(0, 2) / 2,
            driven(new UnivariateDerivative1(0, 1)).getFirstDerivative(),
            driven(new UnivariateDerivative2(0, 0, 1)).getSecondDerivative(),
            driven(Complex.I).getImaginary(),
            driven(new Tuple(0, 0, 1)).getComponent(2),
            driven(new FieldGradient<>(ZERO, AMPLITUDE)).getPartialDerivative(0).getPartialDerivative(0),
            driven(new FDSFactory<>(zero.getField(), 1, 1).variable(0, 0.0))
                    .getPartialDerivative(1)
                    .getReal(),
            driven(new FieldUnivariateDerivative1<>(zero, one))
                    .getFirstDerivative()
                    .getReal(),
            driven(new FieldComplex<>(zero, one)).getImaginary().getReal(),
            driven(new FieldTuple<>(zero, one)).getComponent(1).getReal()
        };
        for (double response : responses) {
            assertThat(response).isCloseTo(RESPONSE, within(1e-9));
        }
    }

    @Test
    void atOrderTwoAndByTheFinalTime() {
        EesAdaptiveFieldIntegrator<Gradient> integrator = integrator(ZERO, EES_2_7, 0, 1e-7);
        Gradient end = solve(integrator, (t, y) -> y.negate(), ZERO.add(1), Gradient.variable(1, 0, 2));
        assertThat(end.getPartialDerivative(0)).isCloseTo(-Math.exp(-2), within(1e-4));
        // The last step must be about ten times shorter, since its error's derivative by its size is 3/h times the
        // error.
        // An estimate that ignored the derivative of the size would reject it down to the clock's resolution, 20 times.
        assertThat(integrator.getRejectedSteps()).isLessThan(10);

        end = solve(integrator, drive(AMPLITUDE), ZERO, ZERO.add(20));
        assertThat(end.getPartialDerivative(0)).isCloseTo(RESPONSE, within(1e-5));
    }

    @Test
    void realPartsAloneGiveTheStepsOfTheRunOnDoubles() {
        EesAdaptiveIntegrator plain = new EesAdaptiveIntegrator(EES_6_11, 0, 20, 1e-10, 1e-10);
        double expected = plain.integrate(ode(1, (t, y) -> new double[] {-y[0]}), state(0, 1), 20)
                .getPrimaryState()[0];
        EesAdaptiveFieldIntegrator<Gradient> integrator = integrator(ZERO, EES_6_11, 0, 1e-10);
        integrator.setStepsFromRealParts(true);
        assertThat(solve(integrator, drive(AMPLITUDE), ZERO.add(1), ZERO.add(20))
                        .getValue())
                .isEqualTo(expected);
        assertThat(integrator.getAcceptedSteps()).isEqualTo(plain.getAcceptedSteps());
    }

    @Test
    void aCoarseClockIsNoErrorInADerivativeEither() {
        EesAdaptiveFieldIntegrator<Gradient> integrator = integrator(ZERO, EES_6_11, 0, 1e-12);
        integrator.setMaxEvaluations(20_000);
        FieldExpandableODE<Gradient> late = equations((t, y) -> drive(AMPLITUDE).apply(t.subtract(1.7e9), y));
        Gradient end = integrator.integrate(
                        late, new FieldODEState<>(ZERO.add(1.7e9), new Gradient[] {ZERO}), ZERO.add(1.7e9 + 20))
                .getPrimaryState()[0];
        assertThat(end.getPartialDerivative(0)).isCloseTo(RESPONSE, within(Math.ulp(1.7e9)));
    }

    @Test
    void aDerivativeThatDoesNotExistLeavesTheOthersControlled() {
        Gradient amplitude = new Gradient(0, 1, Double.NaN);
        assertThat(driven(amplitude).getPartialDerivative(0)).isCloseTo(RESPONSE, within(1e-9));
    }

    /** At a corner of the equations their derivative jumps, which no step of the least size resolves. */
    @Test
    void theLeastStepLetsADerivativeCrossACornerButNotStayWrong() {
        BinaryOperator<Gradient> corner = (t, y) -> t.getReal() > 1.2345 ? AMPLITUDE : ZERO;
        assertThat(solve(integrator(ZERO, EES_6_11, 1e-3, 1e-10), corner, ZERO, ZERO.add(2))
                        .getPartialDerivative(0))
                .isCloseTo(2 - 1.2345, within(1e-3));
        assertThatThrownBy(() -> solve(integrator(ZERO, EES_6_11, 1, 1e-10), drive(AMPLITUDE), ZERO, ZERO.add(20)))
                .hasMessageContainingAll("minimal step size", "setStepsFromRealParts");
    }

    private static <T extends CalculusFieldElement<T>> T driven(T amplitude) {
        T zero = amplitude.getField().getZero();
        return solve(integrator(zero, EES_6_11, 0, 1e-10), drive(amplitude), zero, zero.add(20));
    }

    private static <T extends CalculusFieldElement<T>> BinaryOperator<T> drive(T amplitude) {
        return (t, y) -> amplitude.multiply(Math.cos(5 * t.getReal())).subtract(y);
    }

    private static <T extends CalculusFieldElement<T>> EesAdaptiveFieldIntegrator<T> integrator(
            T zero, EesScheme scheme, double minStep, double tolerance) {
        return new EesAdaptiveFieldIntegrator<>(zero.getField(), scheme, minStep, 20, tolerance, tolerance);
    }

    private static <T extends CalculusFieldElement<T>> T solve(
            EesAdaptiveFieldIntegrator<T> integrator, BinaryOperator<T> derivative, T y0, T end) {
        T[] start = MathArrays.buildArray(y0.getField(), 1);
        start[0] = y0;
        return integrator.integrate(
                        equations(derivative), new FieldODEState<>(y0.getField().getZero(), start), end)
                .getPrimaryState()[0];
    }

    private static <T extends CalculusFieldElement<T>> FieldExpandableODE<T> equations(BinaryOperator<T> derivative) {
        return new FieldExpandableODE<>(new FieldOrdinaryDifferentialEquation<T>() {
            @Override
            public int getDimension() {
                return 1;
            }

            @Override
            public T[] computeDerivatives(T t, T[] y) {
                y[0] = derivative.apply(t, y[0]);
                return y;
            }
        });
    }
}
