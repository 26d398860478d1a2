package io.github.eesrk.integrator;

import static io.github.eesrk.Equations.ode;
import static io.github.eesrk.integrator.ControlMode.AUTOMATIC;
import static io.github.eesrk.integrator.ControlMode.ORDINARY;
import static io.github.eesrk.integrator.ControlMode.REVERSIBLE;
import static io.github.eesrk.integrator.Systems.CIRCLE;
import static io.github.eesrk.integrator.Systems.circleAt;
import static io.github.eesrk.integrator.Systems.state;
import static io.github.eesrk.scheme.EesScheme.EES_6_11;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.problems.Kepler;
import java.util.Arrays;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.events.Action;
import org.hipparchus.util.Binary64;
import org.hipparchus.util.Binary64Field;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which control serves a run, and what it costs. */
class ControlModeTest {

    private static final Kepler ORBIT = new Kepler(0.7);

    /** A fifth variable lags behind x, and does not act on the orbit. */
    private static final OrdinaryDifferentialEquation WITH_A_FILTER = ode(5, (t, y) -> {
        double[] derivative = Arrays.copyOf(ORBIT.computeDerivatives(t, Arrays.copyOf(y, 4)), 5);
        derivative[4] = y[0] - y[4];
        return derivative;
    });

    @Test
    void reversibleControlCanBeAskedForDespiteADampedVariable() {
        EesAdaptiveIntegrator automatic = toTolerance(1e-7, AUTOMATIC);
        EesAdaptiveIntegrator reversible = toTolerance(1e-7, REVERSIBLE);
        assertThat(filteredEnergyError(automatic)).isGreaterThan(2e-7);
        assertThat(filteredEnergyError(reversible)).isLessThan(2e-8);
        assertThat(automatic.getControlModeInUse()).isEqualTo(ORDINARY);
        assertThat(reversible.getControlModeInUse()).isEqualTo(REVERSIBLE);
    }

    @Test
    void ordinaryControlPredictsThePericentreAndSpendsNothingOnSymmetry() {
        EesAdaptiveIntegrator integrator = toTolerance(1e-7, ORDINARY);
        integrator.integrate(ORBIT, ORBIT.initialState(), 300);
        long trials = integrator.getAcceptedSteps() + integrator.getRejectedSteps();
        assertThat(integrator.getControlModeInUse()).isEqualTo(ORDINARY);
        assertThat(integrator.getRejectedSteps()).isLessThan(trials / 20);
        assertThat(integrator.getEvaluationCount()).isLessThanOrEqualTo(24 * trials + 2);
    }

    @Test
    void automaticControlIsReversibleOnlyOnALongStretchWithoutResets() {
        EesAdaptiveIntegrator integrator = toTolerance(1e-8, AUTOMATIC);
        integrator.integrate(CIRCLE, circleAt(0), 20);
        assertThat(integrator.getControlModeInUse()).isEqualTo(ORDINARY);
        integrator.integrate(CIRCLE, circleAt(0), 500);
        assertThat(integrator.getControlModeInUse()).isEqualTo(REVERSIBLE);
        integrator.addEventDetector(Detector.at(490).then(Action.RESET_DERIVATIVES));
        integrator.integrate(CIRCLE, circleAt(0), 500);
        assertThat(integrator.getControlModeInUse()).isEqualTo(ORDINARY);
        integrator.integrate(CIRCLE, circleAt(0), 1000);
        assertThat(integrator.getControlModeInUse()).isEqualTo(REVERSIBLE);
    }

    @Test
    void aFieldTakesTheModeToo() {
        for (ControlMode mode : new ControlMode[] {REVERSIBLE, ORDINARY}) {
            EesAdaptiveFieldIntegrator<Binary64> twin =
                    new EesAdaptiveFieldIntegrator<>(Binary64Field.getInstance(), EES_6_11, 0, 100, 1e-7, 1e-7);
            twin.setControlMode(mode);
            SteppingContractTest.assertSame(
                    new Binary64Integrator(twin).integrate(ORBIT, ORBIT.initialState(), 9),
                    toTolerance(1e-7, mode).integrate(ORBIT, ORBIT.initialState(), 9));
            assertThat(twin.getControlModeInUse()).isEqualTo(mode);
        }
    }

    @Test
    void aStepFunctionRefusesOrdinaryControl() {
        EesAdaptiveIntegrator integrator = EesAdaptiveIntegrator.following(EES_6_11, (t, y) -> 0.1);
        assertThatThrownBy(() -> integrator.setControlMode(ORDINARY))
                .isInstanceOf(MathIllegalArgumentException.class)
                .hasMessageContaining("step function");
        assertThat(integrator.getControlModeInUse()).isEqualTo(REVERSIBLE);
    }

    /** The radial motion of a Kepler orbit, whose rule needs smoothing. */
    @ParameterizedTest
    @ValueSource(doubles = {0.7, 0.9})
    void aLooserToleranceNeverCostsMuchMore(double e) {
        OrdinaryDifferentialEquation radial =
                ode(2, (t, y) -> new double[] {y[1], ((1 - e * e) / y[0] - 1) / (y[0] * y[0])});
        long most = 0;
        for (double tolerance : new double[] {1e-5, 1e-6, 1e-7, 1e-8, 1e-9}) {
            EesAdaptiveIntegrator integrator = toTolerance(tolerance, AUTOMATIC);
            integrator.integrate(radial, state(0, 1 + e, 0), 2000);
            assertThat(1.5 * integrator.getEvaluations()).as("at %s", tolerance).isGreaterThan(most);
            most = Math.max(most, integrator.getEvaluations());
        }
    }

    @Test
    void theStepGrowsAlthoughEveryStepEndsInAReset() {
        EesAdaptiveIntegrator integrator = toTolerance(1e-8, AUTOMATIC);
        integrator.setInitialStepSize(1e-6);
        integrator.setMaxEvaluations(3000);
        integrator.addStepEndHandler((state, forward) -> Action.RESET_DERIVATIVES);
        assertThat(integrator.integrate(CIRCLE, circleAt(0), 9).getPrimaryState()[0])
                .isCloseTo(Math.sin(9), within(1e-7));
    }

    /** The long step that suits the end of each decay would be rejected after each dose. */
    @Test
    void repeatedResetsCostFewRejections() {
        EesAdaptiveIntegrator integrator = toTolerance(1e-8, AUTOMATIC);
        integrator.addEventDetector(new Detector(s -> Math.cos(Math.PI * s.getTime() / 6))
                .every(1)
                .resetting(s -> state(s.getTime(), s.getPrimaryState()[0] + 1)));
        integrator.integrate(ode(1, (t, y) -> new double[] {-y[0]}), state(0, 1), 600);
        assertThat(integrator.getRejectedSteps()).isLessThan(10);
    }

    private static double filteredEnergyError(EesAdaptiveIntegrator integrator) {
        ODEState start = new ODEState(0, Arrays.copyOf(ORBIT.initialState().getPrimaryState(), 5));
        double[] end = integrator.integrate(WITH_A_FILTER, start, 3000).getPrimaryState();
        return Math.abs(ORBIT.energy(Arrays.copyOf(end, 4)) + 0.5);
    }

    private static EesAdaptiveIntegrator toTolerance(double tolerance, ControlMode mode) {
        EesAdaptiveIntegrator integrator = new EesAdaptiveIntegrator(EES_6_11, 0, 100, tolerance, tolerance);
        integrator.setControlMode(mode);
        return integrator;
    }
}
