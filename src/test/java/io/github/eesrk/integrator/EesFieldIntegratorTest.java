package io.github.eesrk.integrator;

import static io.github.eesrk.scheme.EesScheme.EES_2_7;
import static io.github.eesrk.scheme.EesScheme.EES_8_17;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.scheme.EesScheme;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.analysis.differentiation.DSFactory;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.analysis.solvers.BracketedRealFieldUnivariateSolver;
import org.hipparchus.analysis.solvers.FieldBracketingNthOrderBrentSolver;
import org.hipparchus.complex.Complex;
import org.hipparchus.dfp.Dfp;
import org.hipparchus.dfp.DfpField;
import org.hipparchus.ode.FieldExpandableODE;
import org.hipparchus.ode.FieldODEState;
import org.hipparchus.ode.FieldODEStateAndDerivative;
import org.hipparchus.ode.FieldOrdinaryDifferentialEquation;
import org.hipparchus.ode.FieldSecondaryODE;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.events.FieldAdaptableInterval;
import org.hipparchus.ode.events.FieldODEEventDetector;
import org.hipparchus.ode.events.FieldODEEventHandler;
import org.hipparchus.ode.sampling.FieldODEStepHandler;
import org.hipparchus.util.Binary64;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class EesFieldIntegratorTest {

    private static final String CATALOGUE = "io.github.eesrk.scheme.EesScheme#catalogue";
    private static final DfpField DIGITS_70 = new DfpField(70);

    @ParameterizedTest
    @MethodSource(CATALOGUE)
    void binary64MatchesTheDoubleRun(EesScheme scheme) {
        ODEState expected = new EesIntegrator(scheme, 0.1).integrate(Systems.SPIRAL, Systems.spiralAt(0.2), 3.33);
        ODEState actual = new Binary64Integrator(scheme, 0.1).integrate(Systems.SPIRAL, Systems.spiralAt(0.2), 3.33);
        assertThat(actual.getPrimaryState()).containsExactly(expected.getPrimaryState(), within(1e-15));
    }

    /** These members have a node beyond the step and one before it. */
    @ParameterizedTest
    @ValueSource(doubles = {0.4, -1})
    void nodesOutsideTheStepAreConfinedAsInTheDoubleRun(double x) {
        EesScheme scheme = EesScheme.ees25(x);
        ODEState expected = new EesIntegrator(scheme, 0.25).integrate(Systems.SPIRAL, Systems.spiralAt(1), 2);
        ODEState actual = new Binary64Integrator(scheme, 0.25).integrate(Systems.SPIRAL, Systems.spiralAt(1), 2);
        assertThat(actual.getPrimaryState()).containsExactly(expected.getPrimaryState());
    }

    @ParameterizedTest
    @MethodSource(CATALOGUE)
    void aRoundTripMissesByOneMoreThanTheAntisymmetricOrder(EesScheme scheme) {
        double slope = SteppingContractTest.slope(1.0 / 256, h -> {
            Dfp t0 = DIGITS_70.newDfp("0.3");
            Dfp[] start = {DIGITS_70.newDfp("0.7"), DIGITS_70.newDfp("0.2")};
            EesFieldIntegrator<Dfp> integrator = new EesFieldIntegrator<>(DIGITS_70, scheme, DIGITS_70.newDfp(h));
            FieldExpandableODE<Dfp> equations = new FieldExpandableODE<Dfp>(duffing());
            FieldODEState<Dfp> there = integrator.integrate(equations, new FieldODEState<>(t0, start), t0.add(h));
            Dfp[] back = integrator.singleStep(duffing(), there.getTime(), there.getPrimaryState(), t0);
            return Math.hypot(
                    back[0].subtract(start[0]).getReal(),
                    back[1].subtract(start[1]).getReal());
        });
        assertThat(slope).isCloseTo(scheme.antisymmetricOrder() + 1, within(0.1));
    }

    @Test
    void aWideFieldGetsEveryDigitOfTheTableauUnlessToldOtherwise() {
        EesFieldIntegrator<Dfp> integrator = new EesFieldIntegrator<>(DIGITS_70, EES_2_7, DIGITS_70.getOne());
        Dfp root = DIGITS_70.getSqr2();
        assertThat(integrator.getB()[1].subtract(root.add(3).divide(14)).norm()).isLessThan(1e-55);
        assertThat(integrator.getA()[1][1].subtract(root.add(4).divide(8)).norm())
                .isLessThan(1e-55);
        assertThat(integrator.getC()[2].subtract(root.add(4).divide(6)).norm()).isLessThan(1e-55);
        assertThat(integrator.getRealA()).isDeepEqualTo(EES_2_7.getA());
        assertThat(integrator.getRealB()).isEqualTo(EES_2_7.getB());
        assertThat(integrator.getRealC()).isEqualTo(EES_2_7.getC());
        assertThat(integrator.getNumberOfStages()).isEqualTo(4);

        FieldOrdinaryDifferentialEquation<Dfp> square =
                of(1, (t, y) -> new Dfp[] {t.square().multiply(3)});
        Dfp[] zero = {DIGITS_70.getZero()};
        assertThat(integrator
                        .singleStep(square, zero[0], zero, DIGITS_70.getOne())[0]
                        .subtract(1)
                        .norm())
                .isLessThan(1e-55);
        assertThat(integrator.isUsingFieldCoefficients()).isTrue();
        integrator.setUsingFieldCoefficients(false);
        assertThat(integrator
                        .singleStep(square, zero[0], zero, DIGITS_70.getOne())[0]
                        .subtract(1)
                        .norm())
                .isBetween(1e-19, 1e-15);
    }

    @Test
    void anEventInAWideFieldIsLocatedBeyondDoublePrecision() {
        Dfp one = DIGITS_70.getOne();
        EesFieldIntegrator<Dfp> integrator = new EesFieldIntegrator<>(DIGITS_70, EES_2_7, one.divide(10));
        integrator.addEventDetector(new Trigger<>(
                s -> s.getTime().square().subtract(2),
                Action.RESET_STATE,
                one.newInstance(1e-40),
                s -> new FieldODEState<>(s.getTime(), new Dfp[] {s.getTime()})));
        FieldODEState<Dfp> end = integrator.integrate(
                new FieldExpandableODE<Dfp>(of(1, (t, y) -> new Dfp[] {one.getZero()})),
                new FieldODEState<>(one, new Dfp[] {one}),
                one.multiply(2));
        assertThat(end.getPrimaryState()[0].subtract(DIGITS_70.getSqr2()).norm())
                .isLessThan(1e-39);
    }

    @Test
    void complexStatesTurnOnTheUnitCircle() {
        EesFieldIntegrator<Complex> integrator =
                new EesFieldIntegrator<>(Complex.I.getField(), EES_8_17, new Complex(0.1));
        integrator.addEventDetector(new Trigger<>(s -> s.getPrimaryState()[0], Action.STOP, new Complex(1e-13), null));
        FieldODEState<Complex> end = integrator.integrate(
                new FieldExpandableODE<Complex>(of(1, (t, y) -> new Complex[] {y[0].multiplyPlusI()})),
                new FieldODEState<>(Complex.ZERO, new Complex[] {Complex.ONE}),
                new Complex(3));
        assertThat(end.getTime().subtract(Math.PI / 2).norm()).isLessThan(1e-11);
        assertThat(end.getPrimaryState()[0].subtract(Complex.I).norm()).isLessThan(1e-11);
    }

    @ParameterizedTest
    @MethodSource(CATALOGUE)
    void derivativesMatchFiniteDifferencesThroughAnEventAndInTime(EesScheme scheme) {
        // The initial position, the event's level, the initial time, the final time and the step.
        double[] point = {0.7, 0.5, 0.3, 2.04, 0.1};
        Gradient[] variables = new Gradient[point.length];
        Arrays.setAll(variables, i -> Gradient.variable(point.length, i, point[i]));
        Gradient gradient = kicked(scheme, variables);
        DSFactory factory = new DSFactory(point.length, 2);
        DerivativeStructure[] structures = new DerivativeStructure[point.length];
        Arrays.setAll(structures, i -> factory.variable(i, point[i]));
        DerivativeStructure structure = kicked(scheme, structures);

        for (int i = 0; i < point.length; i++) {
            double delta = 1e-4;
            double before = kicked(scheme, shifted(point, i, -delta)).getReal();
            double after = kicked(scheme, shifted(point, i, delta)).getReal();
            int[] orders = new int[point.length];
            orders[i] = 1;
            assertThat(gradient.getPartialDerivative(i)).isCloseTo((after - before) / (2 * delta), within(2e-6));
            assertThat(structure.getPartialDerivative(orders))
                    .isCloseTo(gradient.getPartialDerivative(i), within(1e-10));
            orders[i] = 2;
            assertThat(structure.getPartialDerivative(orders))
                    .isCloseTo((after - 2 * gradient.getReal() + before) / (delta * delta), within(1e-4));
        }
    }

    /** On a step's end, at its middle (the solver's first guess), elsewhere, and at the final time. */
    @ParameterizedTest
    @ValueSource(doubles = {0.5, 0.625, 0.7, 1, -0.5, -0.7, -1})
    void aTimedEventCarriesItsDerivativeWhereverItFalls(double time) {
        Gradient zero = Gradient.constant(1, 0);
        Gradient date = Gradient.variable(1, 0, time);
        for (Action action : new Action[] {Action.STOP, Action.RESET_STATE}) {
            EesFieldIntegrator<Gradient> integrator =
                    new EesFieldIntegrator<>(zero.getField(), EES_2_7, zero.add(0.25));
            integrator.addEventDetector(new Trigger<>(
                    s -> s.getTime().subtract(date),
                    action,
                    zero.add(1e-9),
                    s -> new FieldODEState<>(s.getTime(), new Gradient[] {zero})));
            Gradient y = integrator.integrate(
                            new FieldExpandableODE<Gradient>(of(1, (t, s) -> new Gradient[] {zero.add(3)})),
                            new FieldODEState<>(zero, new Gradient[] {zero}),
                            zero.add(Math.signum(time)))
                    .getPrimaryState()[0];
            assertThat(y.getPartialDerivative(0)).isCloseTo(action == Action.STOP ? 3 : -3, within(1e-12));
        }
    }

    /** With u the time since the epoch in steps, u³ = p at u = 1/2 for p = 1/8, where du/dp = 4/3. */
    @ParameterizedTest
    @CsvSource({"-1e4, 1", "1e4, -1", "1e4, 1", "0, 1e-6", "0, -1e6"})
    void anEventsDerivativeDependsOnNeitherTheEpochNorTheUnitOfTime(double epoch, double step) {
        Gradient zero = Gradient.constant(1, 0);
        Gradient p = Gradient.variable(1, 0, 0.125);
        EesFieldIntegrator<Gradient> integrator = new EesFieldIntegrator<>(zero.getField(), EES_2_7, zero.add(step));
        integrator.addEventDetector(new Trigger<>(
                s -> s.getTime().subtract(epoch).divide(step).pow(3).subtract(p),
                Action.STOP,
                zero.add(1e-11 * Math.abs(step)),
                null));
        Gradient time = integrator
                .integrate(
                        new FieldExpandableODE<Gradient>(of(1, (t, y) -> new Gradient[] {zero})),
                        new FieldODEState<>(zero.add(epoch), new Gradient[] {zero}),
                        zero.add(epoch + 2 * step))
                .getTime();
        assertThat((time.getValue() - epoch) / step).isCloseTo(0.5, within(1e-10));
        assertThat(time.getPartialDerivative(0) / step).isCloseTo(4.0 / 3, within(1e-9));
    }

    @Test
    void aSingleStepChecksItsInputAndResult() {
        EesFieldIntegrator<Binary64> integrator =
                new EesFieldIntegrator<>(Binary64.ONE.getField(), EES_2_7, Binary64.ONE);
        FieldOrdinaryDifferentialEquation<Binary64> invalid = of(1, (t, y) -> new Binary64[] {Binary64.NAN});
        assertThatThrownBy(() ->
                        integrator.singleStep(invalid, Binary64.ZERO, new Binary64[] {Binary64.NAN}, Binary64.ONE))
                .hasMessageContaining("initial state");
        assertThatThrownBy(() ->
                        integrator.singleStep(invalid, Binary64.ZERO, new Binary64[] {Binary64.ONE}, Binary64.ONE))
                .hasMessageContainingAll("NaN", "time 1.0");
    }

    @Test
    void listsAndClearsWhatWasAdded() {
        Binary64 one = Binary64.ONE;
        EesFieldIntegrator<Binary64> integrator = new EesFieldIntegrator<>(one.getField(), EES_2_7, one);
        Trigger<Binary64> stop = new Trigger<>(s -> s.getTime().subtract(1.5), Action.STOP, new Binary64(1e-9), null);
        FieldODEStepHandler<Binary64> handler = step -> {};
        integrator.addEventDetector(stop);
        integrator.addStepHandler(handler);
        integrator.setMaxEvaluations(99);
        assertThat(integrator.getEventDetectors()).containsExactly(stop);
        assertThat(integrator.getStepHandlers()).containsExactly(handler);
        assertThat(integrator.getMaxEvaluations()).isEqualTo(99);

        integrator.clearEventDetectors();
        integrator.clearStepHandlers();
        assertThat(integrator.getEventDetectors()).isEmpty();
        assertThat(integrator.getStepHandlers()).isEmpty();
    }

    @Test
    void runsSecondaryEquationsAndReportsItsCount() {
        FieldExpandableODE<Binary64> equations =
                new FieldExpandableODE<Binary64>(of(1, (t, y) -> new Binary64[] {Binary64.ONE}));
        equations.addSecondaryEquations(new FieldSecondaryODE<>() {
            @Override
            public int getDimension() {
                return 1;
            }

            @Override
            public Binary64[] computeDerivatives(Binary64 t, Binary64[] primary, Binary64[] rate, Binary64[] own) {
                return primary;
            }
        });
        EesFieldIntegrator<Binary64> integrator =
                new EesFieldIntegrator<>(Binary64.ONE.getField(), EES_2_7, Binary64.ONE);
        Binary64[] zero = {Binary64.ZERO};
        FieldODEState<Binary64> end = integrator.integrate(
                equations, new FieldODEState<>(zero[0], zero, new Binary64[][] {zero}), new Binary64(4));
        assertThat(end.getSecondaryState(1)[0].getReal()).isCloseTo(8, within(1e-14));
        assertThat(integrator.getEvaluationCount()).isEqualTo(17);
        assertThatThrownBy(() -> integrator.integrate(equations, new FieldODEState<>(zero[0], zero), Binary64.ONE))
                .hasMessageContaining("1 != 2");
        assertThatThrownBy(() -> integrator.singleStep(duffing(), zero[0], zero, Binary64.ONE))
                .hasMessageContaining("1 != 2");
    }

    @Test
    void refusesAStateWithMoreVariablesThanItsTimes() {
        Gradient one = Gradient.constant(1, 1);
        EesFieldIntegrator<Gradient> integrator = new EesFieldIntegrator<>(one.getField(), EES_2_7, one);
        Gradient[] y = {Gradient.variable(2, 1, 1)};
        assertThatThrownBy(() -> integrator.singleStep(of(1, (t, state) -> state), one, y, one.add(1)))
                .hasMessageContaining("2 != 1");
    }

    @Test
    void fieldCoefficientsChangeNothingInAFieldBuiltOnDoubles() {
        Gradient one = Gradient.constant(1, 1);
        EesFieldIntegrator<Gradient> integrator = new EesFieldIntegrator<>(one.getField(), EES_2_7, one);
        Gradient[] y = {Gradient.variable(1, 0, 0.7), one};
        Gradient[] rounded = integrator.singleStep(duffing(), one, y, one.add(0.25));
        integrator.setUsingFieldCoefficients(true);
        assertThat(integrator.singleStep(duffing(), one, y, one.add(0.25))).isEqualTo(rounded);
    }

    /** The final position of an oscillator that is kicked as it passes a level. */
    private static <T extends CalculusFieldElement<T>> T kicked(EesScheme scheme, T[] p) {
        EesFieldIntegrator<T> integrator = new EesFieldIntegrator<>(p[0].getField(), scheme, p[4]);
        int[] kicks = {0};
        integrator.addEventDetector(new Trigger<>(
                s -> s.getPrimaryState()[0].subtract(p[1]), Action.RESET_STATE, p[0].newInstance(1e-14), s -> {
                    T[] y = s.getPrimaryState();
                    y[1] = y[1].multiply(1.5);
                    kicks[0]++;
                    return new FieldODEState<>(s.getTime(), y);
                }));
        T[] start = MathArrays.buildArray(p[0].getField(), 2);
        start[0] = p[0];
        FieldODEState<T> end =
                integrator.integrate(new FieldExpandableODE<T>(duffing()), new FieldODEState<>(p[2], start), p[3]);
        assertThat(kicks).containsExactly(1);
        return end.getPrimaryState()[0];
    }

    private static Binary64[] shifted(double[] point, int index, double delta) {
        Binary64[] values = new Binary64[point.length];
        Arrays.setAll(values, i -> new Binary64(point[i] + (i == index ? delta : 0)));
        return values;
    }

    /** x'' = t/10 - x - x³. */
    private static <T extends CalculusFieldElement<T>> FieldOrdinaryDifferentialEquation<T> duffing() {
        return of(2, (t, y) -> {
            T[] yDot = y.clone();
            yDot[0] = y[1];
            yDot[1] = t.divide(10).subtract(y[0]).subtract(y[0].square().multiply(y[0]));
            return yDot;
        });
    }

    private static <T extends CalculusFieldElement<T>> FieldOrdinaryDifferentialEquation<T> of(
            int dimension, BiFunction<T, T[], T[]> derivatives) {
        return new FieldOrdinaryDifferentialEquation<>() {
            @Override
            public int getDimension() {
                return dimension;
            }

            @Override
            public T[] computeDerivatives(T t, T[] y) {
                return derivatives.apply(t, y);
            }
        };
    }

    private record Trigger<T extends CalculusFieldElement<T>>(
            Function<FieldODEState<T>, T> function, Action action, T accuracy, UnaryOperator<FieldODEState<T>> change)
            implements FieldODEEventDetector<T>, FieldODEEventHandler<T> {

        @Override
        public T g(FieldODEStateAndDerivative<T> state) {
            return function.apply(state);
        }

        @Override
        public Action eventOccurred(
                FieldODEStateAndDerivative<T> state, FieldODEEventDetector<T> detector, boolean up) {
            return action;
        }

        @Override
        public FieldODEState<T> resetState(FieldODEEventDetector<T> detector, FieldODEStateAndDerivative<T> state) {
            return change.apply(state);
        }

        @Override
        public FieldAdaptableInterval<T> getMaxCheckInterval() {
            return (state, forward) -> 10;
        }

        @Override
        public int getMaxIterationCount() {
            return 200;
        }

        @Override
        public BracketedRealFieldUnivariateSolver<T> getSolver() {
            T zero = accuracy.getField().getZero();
            return new FieldBracketingNthOrderBrentSolver<>(zero, accuracy, zero, 5);
        }

        @Override
        public FieldODEEventHandler<T> getHandler() {
            return this;
        }
    }
}
