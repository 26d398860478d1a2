package io.github.eesrk.integrator;

import static io.github.eesrk.Equations.ode;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.adjoint.Reversal;
import io.github.eesrk.problems.Kepler;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.section.Section;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.events.Action;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StepRecordTest {

    private static final Kepler KEPLER = new Kepler(0.7);
    private static final ODEState START = KEPLER.initialState();
    private static final OrdinaryDifferentialEquation PENDULUM = ode(2, (t, y) -> new double[] {y[1], -Math.sin(y[0])});

    @ParameterizedTest
    @ValueSource(doubles = {20, -20})
    void anAdaptiveRunRewindsToRoundOff(double until) {
        var integrator = new EesAdaptiveIntegrator(EesScheme.EES_4_7, 0, 10, 1e-5, 1e-5);
        StepRecord record = integrator.recordSteps();
        ODEState end = integrator.integrate(KEPLER, START, until);

        assertThat(record.steps()).isEqualTo(integrator.getAcceptedSteps());
        assertThat(Reversal.along(record).polished().rewind(KEPLER, end, 0).getPrimaryState())
                .containsExactly(START.getPrimaryState(), within(1e-11));
        assertThat(Reversal.along(record).roundTripError(KEPLER, START, until)).isBetween(1e-11, 1e-3);
    }

    @Test
    void theRewindVisitsTheStepEndsOfTheRunOverManyBlocksOfTimes() {
        var integrator = EesAdaptiveIntegrator.following(EesScheme.EES_2_7, (t, y) -> 0.01 * Math.hypot(y[0], y[1]));
        List<Double> out = new ArrayList<>(List.of(0.0));
        integrator.addStepEndHandler((StepEndListener) (t, y) -> out.add(t));
        StepRecord record = integrator.recordSteps();
        ODEState end = integrator.integrate(KEPLER, START, 20);

        List<Double> back = new ArrayList<>(List.of(20.0));
        Reversal.along(record).rewind(KEPLER, end, 0, state -> back.add(0, state.getTime()));
        assertThat(back).hasSizeGreaterThan(1500).isEqualTo(out);
    }

    @Test
    void aRunThatASectionStoppedRewindsToRoundOff() {
        var integrator = new EesIntegrator(EesScheme.EES_2_7, 0.02);
        StepRecord record = integrator.recordSteps();
        ODEState end = Section.coordinate(1, 0.1)
                .stopAfter(3)
                .collect(integrator, KEPLER, START, 100)
                .finalState();

        assertThat(record.eventTimes()).containsExactly(end.getTime());
        assertThat(Reversal.along(record).polished().rewind(KEPLER, end, 0).getPrimaryState())
                .containsExactly(START.getPrimaryState(), within(1e-11));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRunRewindsThroughResetsThatLoseTheState(boolean adaptive) {
        var fixed = new EesIntegrator(EesScheme.EES_2_5, 0.3);
        var varying = new EesAdaptiveIntegrator(EesScheme.EES_6_11, 0, 1, 1e-6, 1e-6);
        ODEIntegrator integrator = adaptive ? varying : fixed;
        StepRecord record = adaptive ? varying.recordSteps() : fixed.recordSteps();
        Detector wall =
                Detector.level(0, -0.5).resetting(state -> new ODEState(state.getTime(), new double[] {-0.4, 1}));
        Detector brake = Detector.level(1, -0.2).then(Action.RESET_DERIVATIVES);
        integrator.addEventDetector(wall);
        integrator.addEventDetector(brake);
        ODEState end = integrator.integrate(PENDULUM, new ODEState(1, new double[] {1, 0.3}), 30);

        assertThat(record.eventTimes())
                .hasSizeGreaterThan(10)
                .contains(wall.times())
                .contains(brake.times());
        assertThat(Reversal.along(record).polished().rewind(PENDULUM, end, 1).getPrimaryState())
                .containsExactly(new double[] {1, 0.3}, within(1e-14));
    }

    @Test
    void alongAPlainGridItIsTheOrdinaryReversalAndChangesNoBit() {
        var integrator = new EesIntegrator(EesScheme.EES_2_7, 0.07);
        StepRecord record = integrator.recordSteps();
        ODEState end = integrator.integrate(KEPLER, START, 3);
        ODEState unrecorded = integrator.integrate(KEPLER, START, 3);
        integrator.integrate(KEPLER, START, 5);

        assertThat(end.getPrimaryState()).containsExactly(unrecorded.getPrimaryState());
        assertThat(Reversal.along(record).rewind(KEPLER, end, 0).getPrimaryState())
                .containsExactly(new Reversal(EesScheme.EES_2_7, 0.07)
                        .rewind(KEPLER, end, 0)
                        .getPrimaryState());
    }

    @Test
    void aRecordOfAnotherRunIsRefused() {
        var integrator = new EesAdaptiveIntegrator(EesScheme.EES_6_11, 0, 1, 1e-8, 1e-8);
        StepRecord record = integrator.recordSteps();
        assertThatThrownBy(() -> Reversal.along(record)).hasMessageContaining("the record is empty");
        ODEState end = integrator.integrate(PENDULUM, new ODEState(0, new double[] {1, 0}), 5);
        Reversal reversal = Reversal.along(record);

        assertThatThrownBy(() -> reversal.rewind(PENDULUM, end, 1)).hasMessageContaining("from time 0.0 to 5.0");
        assertThatThrownBy(() -> reversal.rewind(PENDULUM, new ODEState(5, new double[] {1, 0}), 0))
                .hasMessageContaining("does not belong to this final state");
        var heavier = ode(2, (t, y) -> new double[] {y[1], -1.000001 * Math.sin(y[0])});
        assertThatThrownBy(() -> reversal.rewind(heavier, end, 0))
                .hasMessageContaining("does not belong to these equations");
    }

    @Test
    void equationsThatAnEventHasChangedAreRefused() {
        double[] thrust = {1};
        var rocket = ode(1, (t, y) -> new double[] {thrust[0]});
        var integrator = new EesIntegrator(EesScheme.EES_2_7, 0.1);
        integrator.addEventDetector(
                Detector.at(0.55).doing(() -> thrust[0] = 0.5).then(Action.RESET_DERIVATIVES));
        StepRecord record = integrator.recordSteps();
        ODEState end = integrator.integrate(rocket, new ODEState(0, new double[] {1}), 1);

        assertThatThrownBy(() -> Reversal.along(record).rewind(rocket, end, 0))
                .hasMessageContaining("step from time 0.5")
                .hasMessageContaining("an event has changed them");
    }

    @Test
    void theRecordOfAFailedRunIsRefused() {
        var integrator = new EesIntegrator(EesScheme.EES_2_7, 0.1);
        integrator.setMaxEvaluations(20);
        StepRecord record = integrator.recordSteps();
        assertThatThrownBy(() -> integrator.integrate(KEPLER, START, 5)).isInstanceOf(MathIllegalStateException.class);

        assertThatThrownBy(() -> Reversal.along(record)).hasMessageContaining("incomplete");
    }
}
