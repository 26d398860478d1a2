package io.github.eesrk.adjoint;

import static io.github.eesrk.adjoint.Systems.assertRelativelyClose;
import static io.github.eesrk.adjoint.Systems.forcedPendulum;
import static io.github.eesrk.adjoint.Systems.scalar;
import static io.github.eesrk.adjoint.Systems.start;
import static io.github.eesrk.adjoint.Systems.sumAt;
import static io.github.eesrk.adjoint.Systems.system;
import static io.github.eesrk.adjoint.Systems.wholeGradient;
import static io.github.eesrk.scheme.EesScheme.EES_2_5;
import static io.github.eesrk.scheme.EesScheme.EES_2_7;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.ode.ODEState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class StrategyTest {

    /** A run that reversal gets wrong. */
    record Trap(String name, DifferentiableODE equations, ODEState start, double step, Loss loss) {

        Sensitivity solve(Strategy strategy) {
            return new AdjointSolver(EES_2_7, step, strategy).gradient(equations, start, loss);
        }

        @Override
        public String toString() {
            return name;
        }
    }

    private static DifferentiableODE relaxation() {
        return scalar((t, y, p) -> p.multiply(y.subtract(1)).negate(), 50);
    }

    static Stream<Trap> traps() {
        DifferentiableODE decay = scalar((t, y, p) -> p.multiply(y).negate(), 100);
        DifferentiableODE bump = scalar(
                (t, y, p) -> p.multiply(y.subtract(1)).multiply(t.multiply(-2).add(1)), 125);
        DifferentiableODE twoScales = system(
                3,
                (t, y, p) -> new Gradient[] {
                    y[1], y[0].negate(), p[0].multiply(y[2].subtract(1e-20)).negate()
                },
                50);
        DifferentiableODE node = system(
                2,
                (t, y, p) -> new Gradient[] {
                    p[0].multiply(y[0]).add(y[1].multiply(20)),
                    y[0].multiply(20).add(y[1].multiply(21))
                },
                21);
        // The second component's early error meets the first one's huge gradient through the parameter.
        DifferentiableODE driven = system(
                2,
                (t, y, p) -> new Gradient[] {
                    y[0].multiply(55).add(p[0].multiply(y[1])), y[0].multiply(6).subtract(y[1])
                },
                0);
        DifferentiableODE cubic = scalar((t, y, p) -> p.multiply(t.cos().subtract(y.pow(3))), 40);
        DifferentiableODE guarded = scalar(
                (t, y, p) -> {
                    if (Math.abs(y.getValue()) > 2) {
                        throw new IllegalArgumentException("outside the model's range");
                    }
                    return p.multiply(t.cos().subtract(y));
                },
                50);
        return Stream.of(
                new Trap("decay to a fixed point", relaxation(), start(0), 2e-3, sumAt(0.02, 1)),
                new Trap("all within 1e-11 of a fixed point", relaxation(), start(1 - 1e-11), 2e-3, sumAt(0.4)),
                new Trap("underflow", decay, start(1e-290), 1e-3, sumAt(0.01, 1)),
                new Trap("wrong only in the middle", bump, start(1 + 1e-14), 1e-3, sumAt(0.5, 1)),
                new Trap("a tiny component beside large ones", twoScales, start(1, 0, 0), 2e-3, sumAt(0.02, 1)),
                new Trap("growth by 17 orders", node, start(1e-17, 0), 1e-3, sumAt(1)),
                new Trap("a component driven by a growing one", driven, start(1, 1), 2e-3, sumAt(1)),
                new Trap("overflow on the way back", cubic, start(1), 2e-3, sumAt(0.5, 1)),
                new Trap("equations that reject a stray state", guarded, start(0), 2e-3, sumAt(1, 2)));
    }

    @ParameterizedTest
    @MethodSource("traps")
    void selfCheckingRecomputesWhatReversalGetsWrong(Trap trap) {
        Sensitivity exact = trap.solve(Strategy.checkpointed(2000));
        for (Strategy strategy : new Strategy[] {Strategy.selfChecking(), Strategy.selfChecking(3, 0, 1e-10)}) {
            Sensitivity result = trap.solve(strategy);
            assertThat(result.loss()).isEqualTo(exact.loss());
            assertThat(result.reconstructionError()).isLessThanOrEqualTo(1e-10);
            assertRelativelyClose(wholeGradient(result), wholeGradient(exact), 1e-8);
        }
    }

    @ParameterizedTest
    @MethodSource("traps")
    void pureReversalThrowsAndNamesTheAlternative(Trap trap) {
        assertThatThrownBy(() -> trap.solve(Strategy.reversible()))
                .isInstanceOf(MathIllegalStateException.class)
                .hasMessageContainingAll("loses the trajectory", "Strategy.selfChecking()", "Strategy.checkpointed");
    }

    @Test
    void defaultSurvivesWhereReversalIsHopeless() {
        // L = 2 - exp(-0.02 p) - exp(-p), so dL/dp = 0.02 / e and next to nothing more.
        Sensitivity result = new AdjointSolver(EES_2_5, 1e-4).gradient(relaxation(), start(0), sumAt(0.02, 1));
        assertThat(result.parameterGradient()[0]).isCloseTo(0.02 / Math.E, within(1e-7));
        assertThat(result.recomputations()).isBetween(1, 31);
    }

    @Test
    void defaultMatchesCheckpointingOnLorenz() {
        Trap lorenz = new Trap("", system(3, Systems.LORENZ, 10, 28, 8.0 / 3), start(1, 1, 1), 0.005, sumAt(20));
        assertRelativelyClose(
                wholeGradient(lorenz.solve(Strategy.selfChecking())),
                wholeGradient(lorenz.solve(Strategy.checkpointed(50))),
                1e-6);
    }

    @Test
    void sharesThatCancelAreAllRecomputed() {
        // y = exp(p sin t), so dy/dp is all but 0 at t = π, while the stretches' shares of it are not.
        DifferentiableODE swell = scalar((t, y, p) -> p.multiply(y).multiply(t.cos()), 1);
        Trap cancelling = new Trap("", swell, start(1), 0.01, sumAt(Math.PI));
        Sensitivity result = cancelling.solve(Strategy.selfChecking());
        assertThat(result.recomputations()).isEqualTo(32);
        assertThat(wholeGradient(result)).containsExactly(wholeGradient(cancelling.solve(Strategy.checkpointed(20))));
        assertThat(new Trap("", swell, start(1), 0.01, sumAt(3))
                        .solve(Strategy.selfChecking())
                        .recomputations())
                .isZero();
    }

    @Test
    void aReversibleRunIsNeverRecomputed() {
        Trap benign = new Trap("", forcedPendulum(), start(1, 0), 0.02, sumAt(3.21, 12.8));
        double[] exact = wholeGradient(benign.solve(Strategy.checkpointed(30)));
        for (Strategy strategy : new Strategy[] {Strategy.selfChecking(), Strategy.reversible()}) {
            Sensitivity result = benign.solve(strategy);
            assertThat(result.recomputations()).isZero();
            assertThat(result.recomputedSteps()).isZero();
            assertThat(result.reconstructionError()).isStrictlyBetween(0.0, 1e-10);
            assertRelativelyClose(wholeGradient(result), exact, 1e-10);
        }
    }

    @Test
    void pureReversalCostsThreePassesLessAStageAndOneOfProducts() {
        Sensitivity result = new Trap("", forcedPendulum(), start(1, 0), 0.02, sumAt(2)).solve(Strategy.reversible());
        assertThat(result.steps()).isEqualTo(100);
        assertThat(result.evaluations()).isEqualTo(100 * (4 + 4 + 3));
        assertThat(result.vectorJacobianProducts()).isEqualTo(100 * 4);
        assertThat(result).asString().contains("100 steps", "1100 evaluations", "400 vector-Jacobian products");
    }

    @Test
    void recomputingEveryStretchIsExactAndWastesNoProduct() {
        Trap coarse = new Trap("", forcedPendulum(), start(1, 0), 0.5, sumAt(1600));
        Sensitivity result = coarse.solve(Strategy.selfChecking());
        assertThat(result.recomputations()).isEqualTo(32);
        assertThat(result.reconstructionError()).isZero();
        assertThat(result.vectorJacobianProducts()).isEqualTo(3200 * 4);
        assertThat(result.recomputedSteps()).isBetween(3200L, 2 * 3200L);
        assertThat(wholeGradient(result)).containsExactly(wholeGradient(coarse.solve(Strategy.checkpointed(20))));
    }

    @Test
    void theReportedErrorIsThatOfTheReconstruction() {
        // y' = -y: a step there and back multiplies by R(z) R(-z) = 1 - z^6/64, with R = 1 + z + z²/2 + z³/8.
        double h = 0.25;
        double r = 1 - h + h * h / 2 - h * h * h / 8;
        double miss = 1 - Math.pow(1 - Math.pow(h, 6) / 64, 4);
        double motion = 1 - (r + r * r + r * r * r + r * r * r * r) / 4;
        Sensitivity result = new AdjointSolver(EES_2_5, h, Strategy.reversible(0, 1e-3))
                .gradient(scalar((t, y, p) -> p.multiply(y), -1), start(1), sumAt(1));
        assertThat(result.reconstructionError()).isCloseTo(miss / motion, within(1e-3 * miss));
    }

    @Test
    void anAbsoluteToleranceExcusesAComponentOfNoise() {
        DifferentiableODE noisy = system(3, (t, y, p) -> new Gradient[] {
            y[1],
            y[0].sin().negate(),
            y[0].sin().square().add(y[0].cos().square()).subtract(1)
        });
        Trap trap = new Trap("", noisy, start(1, 0, 0), 0.01, sumAt(5));
        assertThatThrownBy(() -> trap.solve(Strategy.reversible())).hasMessageContaining("component 2");
        assertThat(trap.solve(Strategy.reversible(1e-15, 1e-6)).stateGradient())
                .containsExactly(trap.solve(Strategy.checkpointed(20)).stateGradient(), within(1e-11));
    }

    @Test
    void checkpointingTakesTheFewestStepsThatItsBudgetAllows() {
        // The optimum by dynamic programming: advance m steps, serve the points ahead, then those behind.
        int mostPoints = 45;
        int mostCheckpoints = 6;
        long[][] fewest = new long[mostCheckpoints + 1][mostPoints + 1];
        DifferentiableODE growth = scalar((t, y, p) -> p.multiply(y.sin()), 0.1);
        for (int points = 2; points <= mostPoints; points++) {
            Trap run = new Trap("", growth, start(1), 1, sumAt(0.5, points - 1));
            double[] stored = wholeGradient(run.solve(Strategy.checkpointed(Integer.MAX_VALUE)));
            for (int c = 1; c <= mostCheckpoints; c++) {
                fewest[c][points] = points * (points - 1L) / 2;
                for (int m = 1; c > 1 && m < points; m++) {
                    fewest[c][points] = Math.min(fewest[c][points], m + fewest[c - 1][points - m] + fewest[c][m]);
                }
                Sensitivity result = run.solve(Strategy.checkpointed(c));
                assertThat(result.steps() + result.recomputedSteps()).isEqualTo(fewest[c][points]);
                assertThat(wholeGradient(result)).containsExactly(stored);
            }
        }
    }

    @Test
    void acceptsTheEndsOfEachRangeAndPrintsAsItWasMade() {
        assertThat(Strategy.selfChecking(1, 0, 0)).hasToString("selfChecking(1, 0.0, 0.0)");
        assertThat(Strategy.reversible(0, 1e-2)).hasToString("reversible(0.0, 0.01)");
    }

    @Test
    void refusesBadSettings() {
        assertThatThrownBy(() -> Strategy.checkpointed(0))
                .isInstanceOf(MathIllegalArgumentException.class)
                .hasMessageContaining("at least one checkpoint");
        assertThatThrownBy(() -> Strategy.selfChecking(-1, 0, 1e-9)).hasMessageContaining("at least one checkpoint");
        assertThatThrownBy(() -> Strategy.selfChecking(4, Double.NaN, 0)).hasMessageContaining("absolute tolerance");
        assertThatThrownBy(() -> Strategy.reversible(0, 1)).hasMessageContaining("relative tolerance");
        assertThatThrownBy(() -> Strategy.reversible(0, Double.NaN)).hasMessageContaining("relative tolerance");
    }
}
