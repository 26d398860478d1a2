package io.github.eesrk.integrator;

import static io.github.eesrk.Equations.ode;
import static io.github.eesrk.integrator.Systems.CIRCLE;
import static io.github.eesrk.integrator.Systems.SPIRAL;
import static io.github.eesrk.integrator.Systems.circleAt;
import static io.github.eesrk.integrator.Systems.spiralAt;
import static io.github.eesrk.integrator.Systems.state;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.problems.Duffing;
import io.github.eesrk.problems.Kepler;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.scheme.SplittingScheme;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.events.Action;
import org.hipparchus.util.Binary64;
import org.hipparchus.util.Binary64Field;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CompensatedSummationTest {

    private static final double STEP = 0.125;

    /** A step moves the position by a hundredth of its last place. */
    private static final OrdinaryDifferentialEquation COASTING = ode(2, (t, y) -> new double[] {y[1], 0});

    private static final ODEState CREEPING = state(0, 1, Math.ulp(1.0) / 100 / STEP);

    static Stream<EesScheme> schemes() {
        return EesScheme.catalogue().stream();
    }

    static Stream<Named<Supplier<ODEIntegrator>>> integrators() {
        return Stream.of(
                Named.of("order 2", () -> fixed(EesScheme.EES_2_7, STEP)),
                Named.of("order 6", () -> fixed(EesScheme.EES_6_11, STEP)),
                Named.of("adaptive", () -> adaptive(STEP, 1e-3)),
                Named.of("splitting", () -> new SplittingIntegrator(SplittingScheme.RKN_6, STEP)),
                Named.of("following", () -> SplittingIntegrator.following(SplittingScheme.LEAPFROG, (t, y) -> STEP)));
    }

    @ParameterizedTest
    @MethodSource("integrators")
    void keepsMotionBelowTheLastPlaceInOneCallOrManyAndBackwards(Supplier<ODEIntegrator> integrators) {
        ODEIntegrator integrator = integrators.get();
        for (int direction : new int[] {1, -1}) {
            double expected = 1 + direction * 10 * Math.ulp(1.0);
            assertThat(integrator.integrate(COASTING, CREEPING, direction * 1000 * STEP)
                            .getPrimaryState()[0])
                    .isEqualTo(expected);
            ODEState reached = CREEPING;
            for (int call = 1; call <= 100; call++) {
                reached = integrator.integrate(COASTING, reached, direction * 10 * call * STEP);
            }
            assertThat(reached.getPrimaryState()[0]).isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @MethodSource("integrators")
    void neitherWatchingNorAnEarlierRunChangesABit(Supplier<ODEIntegrator> integrators) {
        double[] alone = integrators.get().integrate(CIRCLE, circleAt(0), 20).getPrimaryState();
        ODEIntegrator used = integrators.get();
        used.integrate(CIRCLE, circleAt(-3), 0);
        used.addEventDetector(Detector.level(0, 0.3));
        Subject.recordSteps(used);
        assertThat(used.integrate(CIRCLE, circleAt(0), 20).getPrimaryState()).containsExactly(alone);
    }

    @ParameterizedTest
    @MethodSource("integrators")
    void aResetStateIsTakenAsExact(Supplier<ODEIntegrator> integrators) {
        ODEIntegrator integrator = integrators.get();
        integrator.addEventDetector(Detector.at(10.01).resetting(s -> state(s.getTime(), 0, 0)));
        assertThat(integrator.integrate(CIRCLE, circleAt(0), 11).getPrimaryState())
                .containsExactly(0, 0);
    }

    @ParameterizedTest
    @MethodSource("schemes")
    void isTheSameSchemeWithTheSameBitsOnEveryPath(EesScheme scheme) {
        Duffing model = new Duffing();
        ODEState start = model.initialState();
        double[] fused = fixed(scheme, STEP).integrate(model, start, 5.1).getPrimaryState();
        assertThat(fused)
                .containsExactly(
                        new EesIntegrator(scheme, STEP)
                                .integrate(model, start, 5.1)
                                .getPrimaryState(),
                        within(1e-13));

        EesFieldIntegrator<Binary64> field =
                new EesFieldIntegrator<>(Binary64Field.getInstance(), scheme, new Binary64(STEP));
        field.setCompensatedSummation(true);
        ODEIntegrator watched = fixed(scheme, STEP);
        Subject.recordSteps(watched);
        for (ODEIntegrator integrator :
                new ODEIntegrator[] {fixed(scheme, STEP), watched, new Binary64Integrator(field)}) {
            for (OrdinaryDifferentialEquation form :
                    new OrdinaryDifferentialEquation[] {model, ode(2, model::computeDerivatives)}) {
                assertThat(integrator.integrate(form, start, 5.1).getPrimaryState())
                        .containsExactly(fused);
            }
        }
    }

    @Test
    void lowersTheRoundOffOfALongOrbitManyTimes() {
        Kepler kepler = new Kepler(0.3);
        double[] errors = Stream.of(new EesIntegrator(EesScheme.EES_8_17, 0.01), fixed(EesScheme.EES_8_17, 0.01))
                .mapToDouble(integrator -> {
                    double[] worst = {0};
                    integrator.addStepEndHandler((StepEndListener)
                            (t, y) -> worst[0] = Math.max(worst[0], Math.abs(kepler.energy(y) + 0.5)));
                    integrator.integrate(kepler, kepler.initialState(), 2000);
                    return worst[0];
                })
                .toArray();
        assertThat(errors[1]).isLessThan(3e-15).isLessThan(errors[0] / 30);
    }

    /** A remainder that a rejected attempt left behind would spoil the slow component. */
    @Test
    void rejectedStepsLeaveNoTraceAndTheErrorEstimateIsThePlainOne() {
        double creep = Math.ulp(1.0) / 3;
        OrdinaryDifferentialEquation jumping = ode(2, (t, y) -> new double[] {creep, Math.floor(t) % 2});
        EesAdaptiveIntegrator integrator = adaptive(0.7, 1e-8);
        assertThat(integrator.integrate(jumping, state(0, 1, 0), 60).getPrimaryState()[0])
                .isEqualTo(1 + 20 * Math.ulp(1.0));
        assertThat(integrator.getRejectedSteps()).isGreaterThan(60);

        EesAdaptiveIntegrator plain = new EesAdaptiveIntegrator(EesScheme.EES_6_11, 0, 0.7, 1e-8, 1e-8);
        plain.integrate(SPIRAL, spiralAt(0), 30);
        integrator.integrate(SPIRAL, spiralAt(0), 30);
        assertThat(integrator.getAcceptedSteps()).isEqualTo(plain.getAcceptedSteps());
    }

    @Test
    void anAdaptiveFieldRunAgreesWithDoublesAcrossCallsAndResets() {
        EesAdaptiveFieldIntegrator<Binary64> field =
                new EesAdaptiveFieldIntegrator<>(Binary64Field.getInstance(), EesScheme.EES_6_11, 0, 0.7, 1e-8, 1e-8);
        field.setCompensatedSummation(true);
        double[][] ends = Stream.of(adaptive(0.7, 1e-8), new Binary64Integrator(field))
                .map(integrator -> {
                    integrator.addStepEndHandler(
                            (s, forward) -> s.getTime() < 2 ? Action.RESET_DERIVATIVES : Action.CONTINUE);
                    return integrator
                            .integrate(SPIRAL, integrator.integrate(SPIRAL, spiralAt(0), 5), 10)
                            .getPrimaryState();
                })
                .toArray(double[][]::new);
        assertThat(ends[1]).containsExactly(ends[0]);
    }

    private static EesIntegrator fixed(EesScheme scheme, double step) {
        EesIntegrator integrator = new EesIntegrator(scheme, step);
        integrator.setCompensatedSummation(true);
        return integrator;
    }

    private static EesAdaptiveIntegrator adaptive(double maxStep, double tolerance) {
        EesAdaptiveIntegrator integrator =
                new EesAdaptiveIntegrator(EesScheme.EES_6_11, 0, maxStep, tolerance, tolerance);
        integrator.setCompensatedSummation(true);
        return integrator;
    }
}
