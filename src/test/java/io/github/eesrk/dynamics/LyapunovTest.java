package io.github.eesrk.dynamics;

import static io.github.eesrk.dynamics.Systems.CHAOTIC;
import static io.github.eesrk.dynamics.Systems.HENON_HEILES;
import static io.github.eesrk.dynamics.Systems.LORENZ;
import static io.github.eesrk.dynamics.Systems.OSCILLATOR;
import static io.github.eesrk.dynamics.Systems.REGULAR;
import static io.github.eesrk.dynamics.Systems.adaptive;
import static io.github.eesrk.dynamics.Systems.at;
import static io.github.eesrk.dynamics.Systems.linear;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.eesrk.adjoint.DifferentiableODE;
import io.github.eesrk.integrator.EesAdaptiveIntegrator;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.integrator.StepEndListener;
import io.github.eesrk.integrator.StepRecord;
import io.github.eesrk.model.CompiledODE;
import io.github.eesrk.model.Expression;
import io.github.eesrk.model.Model;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.section.Section;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.events.ODEStepEndHandler;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.hipparchus.ode.nonstiff.DormandPrince54Integrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LyapunovTest {

    private static final double LORENZ_TRACE = -(10 + 1 + 8.0 / 3);

    static Stream<ODEIntegrator> integrators() {
        return Stream.of(
                ees(0.01), new ClassicalRungeKuttaIntegrator(0.004), new DormandPrince54Integrator(0, 1e3, 1e-7, 1e-7));
    }

    /** Sprott's values. */
    @Test
    void theLorenzSpectrumIsThePublishedOneWithinItsUncertainty() {
        Lyapunov result = Lyapunov.spectrum(ees(0.01), LORENZ, at(1, 1, 1), 50, 4000);

        double[] published = {0.906, 0, -14.572};
        for (int k = 0; k < 3; k++) {
            assertThat(result.uncertainties()[k]).isBetween(1e-5, 6e-3);
            assertThat(result.exponents()[k]).isCloseTo(published[k], within(5e-4 + 4 * result.uncertainties()[k]));
        }
    }

    @ParameterizedTest
    @MethodSource("integrators")
    void theLorenzExponentsSumToTheTraceAndLeaveTheOrbitAlone(ODEIntegrator integrator) {
        Lyapunov result = Lyapunov.spectrum(integrator, LORENZ, at(1, 1, 1), 2.003, 30);

        assertThat(Arrays.stream(result.exponents()).sum()).isCloseTo(LORENZ_TRACE, within(2e-5));
        assertThat(result.finalState().getPrimaryState())
                .containsExactly(
                        integrator.integrate(LORENZ, at(1, 1, 1), 2.003 + 30).getPrimaryState());
        assertThat(integrator.getStepHandlers()).isEmpty();
    }

    /** The eigenvalues are -0.1 ± 2i and -30. At rest, an adaptive integrator takes the whole span in a few steps. */
    @ParameterizedTest
    @MethodSource("integrators")
    void aLinearSystemHasItsEigenvaluesRealParts(ODEIntegrator integrator) {
        CompiledODE ode = linear(new double[][] {{-0.1, 2, 0}, {-2, -0.1, 0}, {5, 7, -30}});
        for (ODEState start : new ODEState[] {at(1, 1, 1), at(0, 0, 0)}) {
            double[] exponents =
                    Lyapunov.spectrum(integrator, ode, start, 5, 20).exponents();
            assertThat(exponents).containsExactly(new double[] {-0.1, -0.1, -30}, within(2e-3));
        }
    }

    @Test
    void nothingOverflowsAndTheSmallestExponentIsKept() {
        CompiledODE ode = linear(new double[][] {{-100, 1, 0}, {0, 0, 0}, {1, 1, 100}});
        for (ODEIntegrator integrator :
                new ODEIntegrator[] {new EesIntegrator(EesScheme.EES_8_17, 0.005), adaptive()}) {
            assertThat(Lyapunov.spectrum(integrator, ode, at(0, 0, 0), 1, 20).exponents())
                    .containsExactly(new double[] {100, 0, -100}, within(1e-6));
        }
    }

    @Test
    void aSuddenContractionAfterACalmIsTakenAgainInShorterIntervals() {
        // The eigenvalues are 0 along (1, 1), and -2 rate along (1, -1).
        CompiledODE ode = Model.of(2, 0, (t, y, p) -> {
                    Expression rate = t.subtract(1000).square().negate().exp().multiply(10);
                    return new Expression[] {rate.multiply(y[1].subtract(y[0])), rate.multiply(y[0].subtract(y[1]))};
                })
                .with();
        double[] exponents = Lyapunov.spectrum(new EesIntegrator(EesScheme.EES_8_17, 0.04), ode, at(0, 0), 2000)
                .exponents();
        assertThat(2000 * (exponents[0] + exponents[1])).isCloseTo(-20 * Math.sqrt(Math.PI), within(1e-5));
    }

    @Test
    void aVibrationInSiUnitsHasHalfItsDamping() {
        CompiledODE ode = OSCILLATOR.with(1e18, 2e8, 0);
        for (ODEIntegrator integrator : new ODEIntegrator[] {ees(1e-10), adaptive()}) {
            double[] exponents = Lyapunov.spectrum(
                            integrator, ode, at(1e-11, 0), 1e-7, 2 * Math.PI * 1e-7 / Math.sqrt(0.99))
                    .exponents();
            assertThat(exponents[0]).isCloseTo(-1e8, withinPercentage(0.5));
            assertThat(exponents[0] + exponents[1]).isCloseTo(-2e8, withinPercentage(1e-3));
        }
    }

    @Test
    void aHamiltonianSystemsExponentsComeInPairs() {
        double[] chaotic =
                Lyapunov.spectrum(ees(0.1), HENON_HEILES, at(CHAOTIC), 20_000).exponents();
        assertThat(chaotic[0]).isBetween(0.02, 0.07);
        assertThat(chaotic[0] + chaotic[3]).isCloseTo(0, within(1e-4));
        assertThat(chaotic[1] + chaotic[2]).isCloseTo(0, within(1e-4));
        assertThat(chaotic[1]).isCloseTo(0, within(1e-3));

        Lyapunov regular = Lyapunov.largest(1, ees(0.1), HENON_HEILES, at(REGULAR), 0, 20_000);
        assertThat(regular.exponents()[0])
                .isBetween(0.0, 3 * regular.uncertainties()[0])
                .isLessThan(1e-3);
    }

    @Test
    void theLargestFewAreFoundOffTheAxes() {
        CompiledODE ode = linear(new double[][] {{-3, 0, 0}, {0, -1, 0}, {0, 0, 2}});
        assertThat(Lyapunov.largest(2, ees(0.01), ode, at(0, 0, 0), 10, 10).exponents())
                .containsExactly(new double[] {2, -1}, within(1e-7));
        assertThat(Lyapunov.spectrum(ees(0.01), ode, at(0, 0, 0), 1).exponents())
                .containsExactly(new double[] {2, -1, -3}, within(1e-7));
    }

    @Test
    void everyFormOfTheEquationsAndAWatchedRunAgree() {
        double[] expected =
                Lyapunov.spectrum(ees(0.01), LORENZ, at(1, 1, 1), 1, 5).exponents();
        DifferentiableODE adapted = DifferentiableODE.fromField(LORENZ.model()::overField, LORENZ.parameters());
        for (DifferentiableODE ode : new DifferentiableODE[] {Systems.handWritten(LORENZ), adapted}) {
            assertThat(Lyapunov.spectrum(ees(0.01), ode, at(1, 1, 1), 1, 5).exponents())
                    .containsExactly(expected, within(1e-10));
        }
        ODEIntegrator watched = ees(0.01);
        watched.addStepHandler(step ->
                assertThat(step.getCurrentState().getCompleteStateDimension()).isEqualTo(3));
        assertThat(Lyapunov.spectrum(watched, LORENZ, at(1, 1, 1), 1, 5).exponents())
                .containsExactly(expected, within(1e-10));
        assertThat(watched.getStepHandlers()).hasSize(1);
    }

    @Test
    void theIntegratorCountsItsEvaluationsAndPaysForNoDenseOutput() {
        EesIntegrator alone = ees(0.01);
        Lyapunov.spectrum(alone, LORENZ, at(1, 1, 1), 10);
        assertThat(alone.getEvaluations()).isEqualTo(1000 * EesScheme.EES_4_7.stages());

        ODEIntegrator plain = new EesAdaptiveIntegrator(EesScheme.EES_6_11, 0, 1, 1e-8, 1e-8);
        ODEIntegrator followed = new EesAdaptiveIntegrator(EesScheme.EES_6_11, 0, 1, 1e-8, 1e-8);
        plain.integrate(LORENZ, at(1, 1, 1), 10);
        Lyapunov.spectrum(followed, LORENZ, at(1, 1, 1), 10);
        assertThat(followed.getEvaluations()).isEqualTo(plain.getEvaluations());
    }

    @Test
    void listenersRecordsAndCompensatedSumsSeeThePlainRun() {
        for (boolean compensated : new boolean[] {false, true}) {
            List<String> ends = new ArrayList<>();
            EesIntegrator integrator = ees(0.01);
            integrator.setCompensatedSummation(compensated);
            integrator.addStepEndHandler((StepEndListener) (t, y) -> ends.add(t + Arrays.toString(y)));
            Lyapunov.spectrum(integrator, LORENZ, at(1, 1, 1), 3);
            integrator.integrate(LORENZ, at(1, 1, 1), 3);
            assertThat(ends.subList(0, 300)).isEqualTo(ends.subList(300, ends.size()));
        }
        EesIntegrator recording = ees(0.01);
        StepRecord record = recording.recordSteps();
        Lyapunov.spectrum(recording, LORENZ, at(1, 1, 1), 3);
        assertThat(record.recordedSteps().steps()).isEqualTo(300);
    }

    @Test
    void aModelTooLargeToUnrollHasItsSpectrum() {
        int size = 110;
        CompiledODE decays = Model.of(size, 0, (t, y, p) -> {
                    Expression[] rates = new Expression[size];
                    Arrays.setAll(rates, j -> y[j].multiply(-0.01 * j).add(y[Math.min(j + 1, size - 1)].square()));
                    return rates;
                })
                .with();
        double[] expected = new double[size];
        Arrays.setAll(expected, j -> -0.01 * j);
        assertThat(Lyapunov.spectrum(ees(0.05), decays, at(new double[size]), 0.2)
                        .exponents())
                .containsExactly(expected, within(1e-7));
    }

    @Test
    void theHistoryIsWhatShorterRunsGiveAndDoesNotGrow() {
        Lyapunov result = Lyapunov.spectrum(ees(0.01), LORENZ, at(1, 1, 1), 10, 256);

        assertThat(result.historyTimes()).hasSize(256).endsWith(266);
        assertThat(result.historyTimes()[19]).isCloseTo(30, within(1e-9));
        assertThat(result.history(0)).endsWith(result.exponents()[0]);
        assertThat(result.history(2)[19])
                .isCloseTo(
                        Lyapunov.spectrum(ees(0.01), LORENZ, at(1, 1, 1), 10, 20)
                                .exponents()[2],
                        within(1e-9));
        assertThat(Lyapunov.spectrum(ees(0.01), LORENZ, at(1, 1, 1), 0.01).uncertainties())
                .containsOnly(Double.POSITIVE_INFINITY);
    }

    @Test
    void anEventMayStopTheRunButNotResetIt() {
        ODEIntegrator stopped = ees(0.01);
        stopped.addEventDetector(Section.stroboscopic(3, 0).stopAfter(1).detector((t, y) -> {}));
        Lyapunov result = Lyapunov.spectrum(stopped, LORENZ, at(1, 1, 1), 100);
        assertThat(result.finalState().getTime()).isCloseTo(3, within(1e-9));
        assertThat(Arrays.stream(result.exponents()).sum()).isCloseTo(LORENZ_TRACE, within(1e-4));
        assertThatThrownBy(() -> Lyapunov.spectrum(stopped, LORENZ, at(1, 1, 1), 5, 100))
                .hasMessageContaining("no step after the transient");

        ODEIntegrator kicked = ees(0.01);
        kicked.addStepEndHandler(new ODEStepEndHandler() {
            @Override
            public Action stepEndOccurred(ODEStateAndDerivative state, boolean forward) {
                return Action.RESET_STATE;
            }

            @Override
            public ODEState resetState(ODEStateAndDerivative state) {
                return new ODEState(state.getTime(), new double[] {1, 1, 1});
            }
        });
        assertThatThrownBy(() -> Lyapunov.spectrum(kicked, LORENZ, at(1, 1, 1), 1))
                .isInstanceOf(UnsupportedOperationException.class)
                .hasMessageContaining("reset component 0");
        assertThat(kicked.getStepHandlers()).isEmpty();
    }

    @Test
    void namesWhatStoppedBeingFinite() {
        CompiledODE root =
                Model.of(1, 0, (t, y, p) -> new Expression[] {y[0].sqrt()}).with();
        assertThatThrownBy(() -> Lyapunov.spectrum(ees(0.01), root, at(0), 1))
                .isInstanceOf(MathIllegalStateException.class)
                .hasMessageContaining("Jacobian");
        assertThatThrownBy(() -> Lyapunov.spectrum(ees(0.01), HENON_HEILES, at(0, 3, 0, 3), 100))
                .isInstanceOf(MathIllegalStateException.class)
                .hasMessageContaining("near time 1.");
    }

    @Test
    void refusesBadInput() {
        refused(() -> Lyapunov.largest(0, ees(1), LORENZ, at(1, 1, 1), 0, 1), "number of exponents");
        refused(() -> Lyapunov.largest(4, ees(1), LORENZ, at(1, 1, 1), 0, 1), "number of exponents");
        refused(() -> Lyapunov.spectrum(ees(1), LORENZ, at(1, 1, 1), -1, 1), "transient");
        refused(() -> Lyapunov.spectrum(ees(1), LORENZ, at(1, 1, 1), 0), "duration");
        refused(() -> Lyapunov.spectrum(ees(1), LORENZ, at(1, 1), 1), "initial state");
        refused(() -> Lyapunov.spectrum(ees(0.01), LORENZ, at(1, 1, 1), 1).history(3), "3");
    }

    private static EesIntegrator ees(double step) {
        return new EesIntegrator(EesScheme.EES_4_7, step);
    }

    private static void refused(ThrowingCallable call, String words) {
        assertThatThrownBy(call)
                .isInstanceOf(MathIllegalArgumentException.class)
                .hasMessageContaining(words);
    }
}
