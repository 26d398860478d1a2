package io.github.eesrk.adjoint;

import static io.github.eesrk.scheme.SplittingScheme.RKN_6;
import static io.github.eesrk.scheme.SplittingScheme.RKN_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.integrator.SplittingIntegrator;
import io.github.eesrk.integrator.StepRecord;
import io.github.eesrk.model.CompiledODE;
import io.github.eesrk.model.Expression;
import io.github.eesrk.model.Model;
import io.github.eesrk.problems.Kepler;
import io.github.eesrk.scheme.SplittingScheme;
import io.github.eesrk.section.Direction;
import java.util.List;
import org.hipparchus.ode.ODEState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SplittingGradientTest {

    /** A driven pendulum with the state (p, q), whose parameters are its mass and its weight. */
    private static final Model PENDULUM = Model.of(2, 2, (t, y, p) ->
            new Expression[] {t.cos().divide(2).subtract(y[1].sin().multiply(p[1])), y[0].divide(p[0])});

    private static final Model SPRING = Model.of(2, 1, (t, y, p) ->
            new Expression[] {y[1], y[0].multiply(p[0].square()).negate()});

    private static final ODEState START = new ODEState(0, new double[] {0.3, 2});

    /** The step is so long that the gradient of the exact solution would not do. */
    @ParameterizedTest
    @EnumSource
    void isTheDerivativeOfTheIntegratorsOwnRun(SplittingScheme scheme) {
        double[] x = {0.3, 2, 1.5, 0.8};
        Sensitivity found = new AdjointSolver(scheme, 1.3)
                .gradient(PENDULUM.with(1.5, 0.8), START, PENDULUM.lossAtEnd(5, (t, y, p) -> y[1]));
        assertThat(found.loss()).isEqualTo(angle(scheme, x));
        for (int k = 0; k < 4; k++) {
            double[] up = x.clone();
            double[] down = x.clone();
            up[k] += 1e-5;
            down[k] -= 1e-5;
            assertThat(k < 2 ? found.stateGradient()[k] : found.parameterGradient()[k - 2])
                    .isCloseTo((angle(scheme, up) - angle(scheme, down)) / 2e-5, within(2e-7));
        }
    }

    /** From (1, 0) the position is cos ωt, and its integral is sin(ωT) / ω. */
    @Test
    void meetsClosedFormsOnAModelAndOnHandWrittenEquations() {
        ODEState rest = new ODEState(0, new double[] {1, 0});
        AdjointSolver solver = new AdjointSolver(RKN_8, 0.1);
        assertThat(solver.gradient(SPRING.with(2), rest, SPRING.lossOver(3, (t, y, p) -> y[0]))
                        .parameterGradient()[0])
                .isCloseTo(1.5 * Math.cos(6) - Math.sin(6) / 4, within(1e-12));

        Loss position = Loss.at(new double[] {-3}, (index, t, y, gradient) -> {
            gradient[0] = 1;
            return y[0];
        });
        assertThat(solver.gradient(DifferentiableODE.fromField(SPRING::overField, 2), rest, position)
                        .parameterGradient()[0])
                .isCloseTo(-3 * Math.sin(6), within(1e-12));
        assertThatThrownBy(() ->
                        solver.gradient(SPRING.with(2), rest, SPRING.lossOver(3, (t, y, p) -> y[0].multiply(y[1]))))
                .hasMessageContaining("in the term y[0] * y[1]");
    }

    /** On this chaotic orbit, a state that was replayed without its remainder would soon have other digits. */
    @Test
    void checkpointsReplayTheRunBitForBit() {
        CompiledODE ode = PENDULUM.with(1, 1);
        Loss loss = PENDULUM.lossAtEnd(400.1, (t, y, p) -> y[1]);
        Sensitivity stored = new AdjointSolver(RKN_6, 0.5)
                .withStrategy(Strategy.checkpointed(1000))
                .gradient(ode, START, loss);
        assertThat(stored.loss())
                .isEqualTo(new SplittingIntegrator(RKN_6, 0.5)
                        .integrate(ode, START, 400.1)
                        .getPrimaryState()[1]);
        for (Strategy strategy : List.of(Strategy.checkpointed(4), Strategy.selfChecking(4, 0, 0))) {
            assertThat(new AdjointSolver(RKN_6, 0.5)
                            .withStrategy(strategy)
                            .gradient(ode, START, loss)
                            .stateGradient())
                    .containsExactly(stored.stateGradient());
        }
    }

    /** Dropped from h under the gravity g, the ball is at the height 2 √(2gh) t - g t² / 2 - 3h after one bounce. */
    @Test
    void passesThroughAModelsEvents() {
        Model ball = Model.of(2, 1, (t, y, p) -> new Expression[] {y[1], p[0].negate()})
                .withEvent(
                        (t, y, p) -> y[0], Direction.DECREASING, (t, y, p) -> new Expression[] {y[0], y[1].negate()});
        Sensitivity found = new AdjointSolver(RKN_6, 0.3)
                .gradient(ball.with(2), new ODEState(0, new double[] {1, 0}), ball.lossAtEnd(1.5, (t, y, p) -> y[0]));
        assertThat(found.loss()).isCloseTo(0.75, within(1e-10));
        assertThat(found.stateGradient()[0]).isCloseTo(0, within(1e-9));
        assertThat(found.parameterGradient()[0]).isCloseTo(0.375, within(1e-9));
    }

    @Test
    void aRewindMissesOnlyByRoundOffHoweverLongTheStep() {
        Kepler kepler = new Kepler(0.5);
        ODEState start = kepler.initialState();
        for (SplittingScheme scheme : SplittingScheme.values()) {
            assertThat(new Reversal(scheme, 0.3).roundTripError(kepler, start, 20))
                    .isLessThan(1e-12);

            SplittingIntegrator integrator =
                    SplittingIntegrator.following(scheme, (t, y) -> 0.3 * Math.hypot(y[0], y[1]));
            StepRecord record = integrator.recordSteps();
            ODEState end = integrator.integrate(kepler, start, 20);
            for (Reversal reversal :
                    List.of(Reversal.along(record), Reversal.along(record).polished())) {
                assertThat(reversal.rewind(kepler, end, 0).getPrimaryState())
                        .containsExactly(start.getPrimaryState(), within(1e-12));
            }
        }
    }

    private static double angle(SplittingScheme scheme, double[] x) {
        return new SplittingIntegrator(scheme, 1.3)
                .integrate(PENDULUM.with(x[2], x[3]), new ODEState(0, new double[] {x[0], x[1]}), 5)
                .getPrimaryState()[1];
    }
}
