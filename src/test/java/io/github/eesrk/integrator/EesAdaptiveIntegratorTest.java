package io.github.eesrk.integrator;

import static io.github.eesrk.Equations.ode;
import static io.github.eesrk.integrator.Systems.CIRCLE;
import static io.github.eesrk.integrator.Systems.CLOCK;
import static io.github.eesrk.integrator.Systems.SPIRAL;
import static io.github.eesrk.integrator.Systems.circleAt;
import static io.github.eesrk.integrator.Systems.spiral;
import static io.github.eesrk.integrator.Systems.spiralAt;
import static io.github.eesrk.integrator.Systems.state;
import static io.github.eesrk.scheme.EesScheme.EES_6_11;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.scheme.EesScheme;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.dfp.Dfp;
import org.hipparchus.dfp.DfpField;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.ode.ExpandableODE;
import org.hipparchus.ode.FieldExpandableODE;
import org.hipparchus.ode.FieldODEState;
import org.hipparchus.ode.FieldOrdinaryDifferentialEquation;
import org.hipparchus.ode.LocalizedODEFormats;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.SecondaryODE;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.hipparchus.util.Binary64Field;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;

/** Hipparchus's adaptive contract, and the ways in which a run fails. */
class EesAdaptiveIntegratorTest {

    private static final double UNBOUNDED = Double.POSITIVE_INFINITY;
    private static final OrdinaryDifferentialEquation BLOW_UP = ode(1, (t, y) -> new double[] {y[0] * y[0]});

    @Test
    void honoursTheInitialLeastAndGreatestStepInBothDirections() {
        for (int direction : new int[] {1, -1}) {
            EesAdaptiveIntegrator integrator = new EesAdaptiveIntegrator(EES_6_11, -0.01, -0.125, 1e-6, 1e-6);
            integrator.setInitialStepSize(0x1p-6);
            List<ODEStateInterpolator> steps = Subject.recordSteps(integrator);
            ODEState end = integrator.integrate(SPIRAL, spiralAt(0), 3 * direction);

            assertThat(end.getPrimaryState()).containsExactly(spiral(3 * direction), within(1e-6));
            assertThat(size(steps.get(0))).isEqualTo(0x1p-6);
            assertThat(steps.subList(1, steps.size() - 1))
                    .allMatch(step -> size(step) >= 0.01 && size(step) < 0.125 + 1e-15)
                    .anyMatch(step -> size(step) > 0.125 - 1e-15);
        }
    }

    @Test
    void outsideARunTheStepSizeIsThatOfHipparchus() {
        List<ODEIntegrator> integrators = List.of(
                new DormandPrince853Integrator(1e-4, 4, 1e-6, 1e-6),
                new EesAdaptiveIntegrator(EES_6_11, 1e-4, 4, 1e-6, 1e-6),
                new Binary64Integrator(
                        new EesAdaptiveFieldIntegrator<>(Binary64Field.getInstance(), EES_6_11, 1e-4, 4, 1e-6, 1e-6)));
        for (ODEIntegrator integrator : integrators) {
            assertThat(integrator.getCurrentSignedStepsize()).isEqualTo(0.02);
            integrator.integrate(CIRCLE, circleAt(0), -3);
            assertThat(integrator.getCurrentSignedStepsize()).isEqualTo(0.02);
        }
    }

    @Test
    void leavesNoSliverAtTheEnd() {
        EesAdaptiveIntegrator integrator = new EesAdaptiveIntegrator(EES_6_11, 0, 0.1, 1e-6, 1e-6);
        integrator.setInitialStepSize(0.1);
        List<ODEStateInterpolator> steps = Subject.recordSteps(integrator);
        integrator.integrate(CLOCK, state(0, 0), 1);
        assertThat(steps).allMatch(step -> size(step) > 0.049 && size(step) < 0.1 + 1e-15);
    }

    @Test
    void eachComponentHasItsOwnTolerance() {
        OrdinaryDifferentialEquation slowAndFast = ode(2, (t, y) -> new double[] {Math.cos(t), Math.cos(30 * t)});
        double[] none = {0, 0};
        EesAdaptiveIntegrator integrator =
                new EesAdaptiveIntegrator(EES_6_11, 0, 9, new double[] {1e-9, UNBOUNDED}, none);
        assertThat(integrator.integrate(slowAndFast, state(0, 0, 0), 9).getPrimaryState()[0])
                .isCloseTo(Math.sin(9), within(1e-9));
        long forTheSlow = integrator.getAcceptedSteps();

        integrator.setStepSizeControl(0, 9, new double[] {UNBOUNDED, 1e-9}, none);
        assertThat(integrator.integrate(slowAndFast, state(0, 0, 0), 9).getPrimaryState()[1])
                .isCloseTo(Math.sin(270) / 30, within(1e-9));
        assertThat(integrator.getAcceptedSteps()).isGreaterThan(5 * forTheSlow);
        assertRefused(() -> integrator.integrate(CLOCK, state(0, 0), 1), "1 != 2");
    }

    @Test
    void aRelativeToleranceAloneHoldsAtAnyScaleOfStateAndTime() {
        for (double unit : new double[] {1e-13, 1, 1e11}) {
            OrdinaryDifferentialEquation circle = ode(3, (t, y) -> new double[] {y[1] / unit, -y[0] / unit, 0});
            EesAdaptiveIntegrator integrator = new EesAdaptiveIntegrator(EES_6_11, 0, UNBOUNDED, 0, 1e-9);
            double[] end = integrator
                    .integrate(circle, state(0, 0, unit, 0), 20 * unit)
                    .getPrimaryState();
            assertThat(end[0] / unit).isCloseTo(Math.sin(20), within(1e-8));
            assertThat(integrator.getAcceptedSteps()).isBetween(40L, 200L);
        }
    }

    @Test
    void secondaryEquationsAreIntegratedButNotControlled() {
        ExpandableODE expanded = new ExpandableODE(CIRCLE);
        expanded.addSecondaryEquations(new SecondaryODE() {
            @Override
            public int getDimension() {
                return 2;
            }

            @Override
            public double[] computeDerivatives(double t, double[] y, double[] yDot, double[] own) {
                return new double[] {y[0], 1e9 * Math.sin(1e3 * t)};
            }
        });
        double[] tolerance = {1e-9, 1e-9};
        EesAdaptiveIntegrator integrator = new EesAdaptiveIntegrator(EES_6_11, 0, 9, tolerance, tolerance);
        ODEState alone = integrator.integrate(CIRCLE, circleAt(0), 9);
        ODEState end = integrator.integrate(expanded, new ODEState(0, new double[] {0, 1}, new double[1][2]), 9);

        assertThat(end.getPrimaryState()).isEqualTo(alone.getPrimaryState());
        assertThat(end.getSecondaryState(1)[0]).isCloseTo(1 - Math.cos(9), within(1e-8));
    }

    @Test
    void aTrialThatOverflowsOrLeavesTheDomainIsRejected() {
        EesAdaptiveIntegrator integrator = new EesAdaptiveIntegrator(EES_6_11, 0, UNBOUNDED, 1e-10, 1e-10);
        integrator.setInitialStepSize(1e3);
        ODEState cubic = integrator.integrate(ode(1, (t, y) -> new double[] {-y[0] * y[0] * y[0]}), state(0, 10), 1e3);
        assertThat(cubic.getPrimaryState()[0]).isCloseTo(1 / Math.sqrt(2000.01), within(1e-9));
        assertThat(integrator.getRejectedSteps()).isGreaterThan(5);

        ODEState log = integrator.integrate(ode(1, (t, y) -> new double[] {-y[0] * Math.log(y[0])}), state(0, 9), 50);
        assertThat(log.getPrimaryState()[0]).isCloseTo(1, within(1e-9));
    }

    @Test
    void aBlowUpFailsPromptlyWithHipparchussExceptionAndTheTime() {
        for (double minStep : new double[] {0, 1e-6}) {
            EesAdaptiveIntegrator integrator = new EesAdaptiveIntegrator(EES_6_11, minStep, 1, 1e-8, 1e-8);
            assertThatThrownBy(() -> integrator.integrate(BLOW_UP, state(0, 1), 2))
                    .isInstanceOfSatisfying(MathIllegalArgumentException.class, failure -> {
                        assertThat(failure.getSpecifier())
                                .isEqualTo(LocalizedODEFormats.MINIMAL_STEPSIZE_REACHED_DURING_INTEGRATION);
                        assertThat(failure.getParts())
                                .hasExactlyElementsOfTypes(Double.class, Double.class, Boolean.class);
                    })
                    .hasMessageFindingMatch("at time (0\\.9999|1\\.0000).*blow up");
            assertThat(integrator.getEvaluations()).isLessThan(50_000);
        }
    }

    @Test
    void theEdgeOfTheDomainFailsPromptly() {
        EesAdaptiveIntegrator integrator = new EesAdaptiveIntegrator(EES_6_11, 0, UNBOUNDED, 1e-8, 1e-8);
        integrator.setMaxEvaluations(100_000);
        // Steps too short to change so large a state still move the clock.
        OrdinaryDifferentialEquation falling = ode(1, (t, y) -> new double[] {y[0] < 6.4e6 ? Double.NaN : -100});
        assertFails(() -> integrator.integrate(falling, state(0, 6.4e6 + 250), 9), "NaN", "time 2.");
        assertFails(() -> integrator.integrate(falling, state(0, 6.4e6), 9), "NaN");
        assertFails(() -> integrator.integrate(falling, state(2, 0), 9), "NaN", "time 2");
        assertFails(() -> integrator.integrate(ode(1, (t, y) -> y), state(0, 1e300), 99), "time 1");
    }

    @Test
    void refusesBadTolerancesAndBounds() {
        for (double[] bad : new double[][] {{0, 0}, {-1e-9, 1e-3}, {1e-3, -1e-9}, {Double.NaN, 1}, {1, UNBOUNDED}}) {
            assertRefused(() -> new EesAdaptiveIntegrator(EES_6_11, 0, 1, bad[0], bad[1]), "tolerance", "" + bad[0]);
            assertRefused(() -> toTolerance(1e-9).setStepSizeControl(0, 1, bad[0], bad[1]), "tolerance");
        }
        for (double[] bad : new double[][] {{2, 1}, {0, 0}, {Double.NaN, 1}, {0, Double.NaN}}) {
            assertRefused(() -> new EesAdaptiveIntegrator(EES_6_11, bad[0], bad[1], 1, 1), "step", "" + bad[1]);
        }
        assertRefused(
                () -> new EesAdaptiveIntegrator(EES_6_11, 0, 1, new double[] {1, 0}, new double[2]), "component 1");
        assertRefused(() -> new EesAdaptiveIntegrator(EES_6_11, 0, 1, new double[] {1}, new double[2]), "1 != 2");
        assertRefused(() -> toTolerance(1e-30).integrate(CIRCLE, circleAt(2), 3), "round-off", "time 2.0");
    }

    @Test
    void aToleranceJustBelowRoundOffIsRaisedToIt() {
        EesAdaptiveIntegrator integrator = toTolerance(1e-18);
        assertThat(integrator.integrate(CIRCLE, circleAt(0), 9).getPrimaryState()[0])
                .isCloseTo(Math.sin(9), within(1e-13));
        assertThat(integrator.getAcceptedSteps()).isLessThan(2000);
    }

    @Test
    void followsAFunctionThatDecaysOrJumpsAndAsksItOnlyInTheSpan() {
        StepFunction function = (t, y) -> t < 1 ? 0.01 : 0.02 + 0.3 * y[0];
        DoubleSummaryStatistics times = new DoubleSummaryStatistics();
        EesAdaptiveIntegrator integrator = EesAdaptiveIntegrator.following(EES_6_11, (t, y) -> {
            times.accept(t);
            double step = function.stepAt(t, y);
            y[0] = Double.NaN;
            return step;
        });
        List<ODEStateInterpolator> steps = Subject.recordSteps(integrator);
        ODEState end = integrator.integrate(ode(1, (t, y) -> new double[] {-y[0]}), state(0, 1), 6);

        assertThat(end.getPrimaryState()[0]).isCloseTo(Math.exp(-6), within(1e-12));
        assertThat(times.getMin()).isZero();
        assertThat(times.getMax()).isLessThanOrEqualTo(6);
        assertThat(integrator.getRescalings()).isBetween(1L, 4L);
        for (ODEStateInterpolator step : steps.subList(0, steps.size() - 1)) {
            ODEState start = step.getPreviousState();
            double share = size(step) / function.stepAt(start.getTime(), start.getPrimaryState());
            assertThat(share).isCloseTo(1, within(Math.abs(start.getTime() - 1) < 0.1 ? 1.5 : 0.25));
        }
    }

    @Test
    void refusesABadStepFunctionWithTheTime() {
        for (double bad : new double[] {0, -0.5, Double.NaN, UNBOUNDED}) {
            EesAdaptiveIntegrator integrator = EesAdaptiveIntegrator.following(EES_6_11, (t, y) -> t < 1.9 ? 0.5 : bad);
            assertRefused(() -> integrator.integrate(CLOCK, state(0, 0), 9), "step function", "" + bad, "time 2.0");
        }
        EesAdaptiveIntegrator zeno = EesAdaptiveIntegrator.following(EES_6_11, (t, y) -> (1 - t) / 4);
        assertRefused(() -> zeno.integrate(CLOCK, state(0, 0), 2), "step function", "time 0.99999");
    }

    @Test
    void aFieldCarriesDerivativesByTheStateAndTheFinalTime() {
        Gradient end = decayed(Gradient.variable(2, 0, 3), Gradient.variable(2, 1, 2), EES_6_11, 1e-11);
        assertThat(end.getValue()).isCloseTo(3.0 / 7, within(1e-11));
        assertThat(end.getGradient()).containsExactly(new double[] {1.0 / 49, -9.0 / 49}, within(1e-9));
    }

    @Test
    void aWideFieldMeetsAToleranceBeyondDoubles() {
        DfpField field = new DfpField(36);
        Dfp end = decayed(field.newDfp(1), field.newDfp("0.1"), EesScheme.EES_8_17, 1e-22);
        assertThat(end.multiply(11).subtract(10).abs().getReal()).isLessThan(1e-20);
    }

    /** Solves y' = -y², whose solution is y0 / (1 + y0 t). */
    private static <T extends CalculusFieldElement<T>> T decayed(T y0, T end, EesScheme scheme, double tolerance) {
        FieldOrdinaryDifferentialEquation<T> equations = new FieldOrdinaryDifferentialEquation<>() {
            @Override
            public int getDimension() {
                return 1;
            }

            @Override
            public T[] computeDerivatives(T t, T[] y) {
                y[0] = y[0].square().negate();
                return y;
            }
        };
        T[] start = MathArrays.buildArray(y0.getField(), 1);
        start[0] = y0;
        return new EesAdaptiveFieldIntegrator<>(y0.getField(), scheme, 0, 1, tolerance, tolerance)
                .integrate(
                        new FieldExpandableODE<>(equations),
                        new FieldODEState<>(y0.getField().getZero(), start),
                        end)
                .getPrimaryState()[0];
    }

    private static EesAdaptiveIntegrator toTolerance(double tolerance) {
        return new EesAdaptiveIntegrator(EES_6_11, 0, UNBOUNDED, tolerance, tolerance);
    }

    private static double size(ODEStateInterpolator step) {
        return Math.abs(
                step.getCurrentState().getTime() - step.getPreviousState().getTime());
    }

    private static void assertRefused(ThrowingCallable call, String... words) {
        assertThatThrownBy(call)
                .isInstanceOf(MathIllegalArgumentException.class)
                .hasMessageContainingAll(words);
    }

    private static void assertFails(ThrowingCallable call, String... words) {
        assertThatThrownBy(call).isInstanceOf(MathIllegalStateException.class).hasMessageContainingAll(words);
    }
}
