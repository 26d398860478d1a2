package io.github.eesrk.adjoint;

import static io.github.eesrk.adjoint.Systems.assertRelativelyClose;
import static io.github.eesrk.adjoint.Systems.forcedPendulum;
import static io.github.eesrk.adjoint.Systems.scalar;
import static io.github.eesrk.adjoint.Systems.start;
import static io.github.eesrk.adjoint.Systems.sumAt;
import static io.github.eesrk.adjoint.Systems.wholeGradient;
import static io.github.eesrk.scheme.EesScheme.EES_2_5;
import static io.github.eesrk.scheme.EesScheme.EES_2_7;
import static io.github.eesrk.scheme.EesScheme.EES_4_7;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.problems.NeuralODE;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.ode.ODEState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class AdjointSolverTest {

    private static final AdjointSolver SOLVER = new AdjointSolver(EES_2_7, 0.1);
    private static final DifferentiableODE DECAY = scalar((t, y, p) -> p.multiply(y), -1);

    static Stream<Strategy> strategies() {
        return Stream.of(Strategy.selfChecking(), Strategy.reversible(), Strategy.checkpointed(4));
    }

    @Test
    void differentiatesTheDiscreteSolutionAndNotTheContinuousOne() {
        // y(1) = R(ph)^4 with R = 1 + z + z²/2 + z³/8, so dy/dp = 4 R³ R' h.
        Sensitivity result = new AdjointSolver(EES_2_5, 0.25).gradient(DECAY, start(1), sumAt(1));
        assertThat(result.parameterGradient()[0]).isCloseTo(0.36604462080868, within(1e-14));
        assertThat(result.stateGradient()[0]).isCloseTo(Math.pow(399.0 / 512, 4), within(1e-15));
        assertThat(result.loss()).isCloseTo(Math.pow(399.0 / 512, 4), within(1e-15));
    }

    @ParameterizedTest
    @MethodSource("strategies")
    void aLossAtTheStartTakesNoStep(Strategy strategy) {
        Sensitivity result = new AdjointSolver(EES_2_7, 0.1, strategy).gradient(DECAY, start(3), sumAt(0, 0));
        assertThat(result.loss()).isEqualTo(6);
        assertThat(wholeGradient(result)).containsExactly(2, 0);
        assertThat(result.evaluations()).isZero();
    }

    @ParameterizedTest
    @MethodSource("strategies")
    void callsEachTermOnceInTheOrderOfTheRun(Strategy strategy) {
        double[] times = {-2, -0.31, 0, -0.3, -2, -0.35};
        List<Integer> calls = new ArrayList<>();
        Loss loss = Loss.at(times, (index, t, y, gradient) -> {
            assertThat(t).isEqualTo(times[index]);
            assertThat(gradient).containsOnly(0);
            calls.add(index);
            Arrays.fill(gradient, 1);
            double sum = y[0] + y[1];
            Arrays.fill(y, Double.NaN);
            return sum;
        });
        AdjointSolver solver = new AdjointSolver(EES_2_7, 0.02, strategy);
        Sensitivity spoiling = solver.gradient(forcedPendulum(), start(1, 0), loss);
        assertThat(calls).containsExactly(2, 3, 1, 5, 0, 4);
        assertThat(wholeGradient(spoiling))
                .containsExactly(wholeGradient(solver.gradient(forcedPendulum(), start(1, 0), sumAt(times))));
    }

    @ParameterizedTest
    @MethodSource("strategies")
    void shortStepsKeepTheirSizeOnTheWayBackAndOffTheGrid(Strategy strategy) {
        // y = p t, and both times lie half a step beyond a grid point.
        Sensitivity result = new AdjointSolver(EES_2_7, 0.25, strategy)
                .gradient(scalar((t, y, p) -> p, 2), start(0), sumAt(0.625, 1.125));
        assertThat(result.loss()).isCloseTo(3.5, within(1e-14));
        assertThat(result.parameterGradient()[0]).isCloseTo(1.75, within(1e-14));
    }

    @Test
    void anInterruptStopsTheWayOut() {
        Thread.currentThread().interrupt();
        try {
            failed(() -> SOLVER.gradient(DECAY, start(1), sumAt(2)), "interrupted at time 0.0");
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    @Test
    void refusesABadFirstEntry() {
        refused(() -> sumAt(Double.NaN), "loss time 0");
        refused(() -> scalar((t, y, p) -> p, Double.NaN), "parameter 0");
        DifferentiableODE tooShort = Systems.system(2, (t, y, p) -> p, 1);
        refused(() -> tooShort.computeDerivatives(0, new double[2]), "1 != 2");
    }

    @Test
    void aLossBetweenStepsKeepsTheOrder() {
        // The time 1 + h/3 is never a step end, and dy/dp = t exp(-t).
        double[] errors = new double[2];
        for (int k = 0; k < 2; k++) {
            double h = 0.1 / (k + 1);
            double time = 1 + h / 3;
            Loss loss = Loss.at(new double[] {time, 2}, (index, t, y, gradient) -> {
                gradient[0] = 1 - index;
                return gradient[0] * y[0];
            });
            Sensitivity result = new AdjointSolver(EES_4_7, h).gradient(DECAY, start(1), loss);
            errors[k] = Math.abs(result.parameterGradient()[0] - time * Math.exp(-time));
        }
        assertThat(Math.log(errors[0] / errors[1]) / Math.log(2)).isCloseTo(4, within(0.1));
    }

    @ParameterizedTest
    @MethodSource("strategies")
    void asksAgainForTermsTooManyToKeep(Strategy strategy) {
        NeuralODE wide = NeuralODE.random(4096, 1, 1);
        double[] y0 = new double[4096];
        Arrays.fill(y0, 1);
        double[] times =
                IntStream.rangeClosed(1, 300).mapToDouble(k -> k * 0.004).toArray();
        int[] calls = {0};
        Loss.Term square = (index, t, y, gradient) -> {
            calls[0]++;
            gradient[7] = 2 * y[7];
            return y[7] * y[7];
        };
        AdjointSolver solver = new AdjointSolver(EES_2_5, 0.01, strategy);
        Sensitivity whole = solver.gradient(wide, start(y0), Loss.at(times, square));
        assertThat(calls[0]).isGreaterThan(300);

        Sensitivity early = solver.gradient(wide, start(y0), Loss.at(Arrays.copyOfRange(times, 0, 150), square));
        Sensitivity late = solver.gradient(wide, start(y0), Loss.at(Arrays.copyOfRange(times, 150, 300), square));
        assertRelativelyClose(
                new double[] {whole.loss(), whole.stateGradient()[7]},
                new double[] {early.loss() + late.loss(), early.stateGradient()[7] + late.stateGradient()[7]},
                1e-10);
    }

    @Test
    void resultsAndLossesKeepTheirOwnArrays() {
        double[] times = {1};
        Loss loss = sumAt(times);
        times[0] = 5;
        Sensitivity result = SOLVER.gradient(DECAY, start(1), loss);
        result.stateGradient()[0] = 9;
        result.parameterGradient()[0] = 9;
        assertThat(wholeGradient(result)).containsExactly(wholeGradient(SOLVER.gradient(DECAY, start(1), sumAt(1))));
    }

    @Test
    void refusesBadInput() {
        refused(() -> new AdjointSolver(EES_2_7, 0), "the step");
        refused(() -> sumAt(), "at least one time");
        refused(() -> sumAt(1, Double.NaN), "loss time 1");
        refused(() -> SOLVER.gradient(DECAY, start(1), sumAt(1, -1)), "both sides");
        refused(() -> SOLVER.gradient(DECAY, start(1, 2), sumAt(1)), "initial state");
        refused(() -> SOLVER.gradient(DECAY, start(Double.NaN), sumAt(1)), "component 0 of the initial state");
        refused(() -> SOLVER.gradient(DECAY, new ODEState(Double.NaN, new double[1]), sumAt(1)), "time of the");
        ODEState withSecondary = new ODEState(0, new double[1], new double[1][1]);
        refused(() -> SOLVER.gradient(DECAY, withSecondary, sumAt(1)), "secondary");
    }

    @ParameterizedTest
    @MethodSource("strategies")
    void namesWhatStoppedBeingFinite(Strategy strategy) {
        AdjointSolver solver = new AdjointSolver(EES_2_7, 0.01, strategy);
        DifferentiableODE blowUp = scalar((t, y, p) -> p.multiply(y.square()), 1);
        failed(() -> solver.gradient(blowUp, start(1), sumAt(2)), "time 1.0");
        failed(() -> solver.gradient(DECAY, start(1), Loss.at(1, (i, t, y, g) -> Double.NaN)), "term 0, time 1.0");
        failed(() -> solver.gradient(DECAY, start(1), Loss.at(new double[2], (i, t, y, g) -> 1e308)), "overflows");
        Loss badGradient = Loss.at(1, (i, t, y, gradient) -> {
            gradient[0] = Double.NaN;
            return 0;
        });
        failed(() -> solver.gradient(DECAY, start(1), badGradient), "the loss's gradient");
        DifferentiableODE cusp = scalar((t, y, p) -> p.multiply(y.sqrt()), 1);
        failed(() -> solver.gradient(cusp, start(0), sumAt(1)), "gradient with respect to component 0");
        DifferentiableODE steep = scalar((t, y, p) -> p.multiply(1e308), 0);
        failed(() -> solver.gradient(steep, start(0), sumAt(3)), "gradient with respect to parameter 0");
    }

    @ParameterizedTest
    @MethodSource("strategies")
    void anInterruptOnTheWayBackIsNotTakenForAMiss(Strategy strategy) {
        DifferentiableODE interrupting = scalar(
                (t, y, p) -> {
                    if (y.getFreeParameters() > 0) {
                        Thread.currentThread().interrupt();
                    }
                    return p.multiply(y);
                },
                -1);
        try {
            assertThatThrownBy(
                            () -> new AdjointSolver(EES_2_7, 0.01, strategy).gradient(interrupting, start(1), sumAt(2)))
                    .hasMessageStartingWith("integration interrupted");
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    private static void refused(ThrowingCallable call, String words) {
        assertThatThrownBy(call)
                .isInstanceOf(MathIllegalArgumentException.class)
                .hasMessageContaining(words);
    }

    private static void failed(ThrowingCallable call, String words) {
        assertThatThrownBy(call).isInstanceOf(MathIllegalStateException.class).hasMessageContaining(words);
    }
}
