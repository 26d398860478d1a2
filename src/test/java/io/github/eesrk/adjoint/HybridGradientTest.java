package io.github.eesrk.adjoint;

import static io.github.eesrk.model.Expression.constant;
import static io.github.eesrk.section.Direction.DECREASING;
import static io.github.eesrk.section.Direction.INCREASING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.integrator.StepRecord;
import io.github.eesrk.model.CompiledODE;
import io.github.eesrk.model.Expression;
import io.github.eesrk.model.Model;
import io.github.eesrk.model.text.OdeFile;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.section.Direction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.ode.ODEState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Gradients through resets, stops and doses. The expected values are closed forms, differentiated on Gradient. */
class HybridGradientTest {

    /** Height and velocity. The parameters are gravity, the restitution, the floor and the height of the drop. */
    private static final Model FALL =
            Model.of(2, 4, (t, y, p) -> all(y[1], p[0].negate())).withStart(p -> all(p[2].add(p[3]), constant(0)));

    private static final Model BALL = FALL.withEvent(
            (t, y, p) -> y[0].subtract(p[2]),
            DECREASING,
            (t, y, p) -> all(y[0], y[1].multiply(p[1]).negate()));

    private static final double[] DROP = {9.81, 0.85, 0.5, 5};

    /** An amount that decays at the rate p0, and gets the dose p1 at the times 0 and p2. */
    private static final Model DOSED = Model.of(
                    1, 3, (t, y, p) -> all(y[0].multiply(p[0]).negate()))
            .withStart(p -> all(constant(0)))
            .withDoses(p -> all(constant(0), p[2]), (t, y, p) -> all(y[0].add(p[1])));

    static Expression[] all(Expression... values) {
        return values;
    }

    static Stream<AdjointSolver> solvers() {
        return Stream.of(
                        new AdjointSolver(EesScheme.EES_6_11, 0.07),
                        AdjointSolver.adaptive(EesScheme.EES_6_11, 0, 0.5, 1e-11, 1e-11))
                .flatMap(solver -> Stream.of(
                                Strategy.selfChecking(),
                                Strategy.selfChecking(3, 0, 0),
                                Strategy.reversible(1e-13, 1e-6),
                                Strategy.checkpointed(3))
                        .map(solver::withStrategy));
    }

    private static Gradient[] variables(double... values) {
        Gradient[] variables = new Gradient[values.length];
        Arrays.setAll(variables, k -> Gradient.variable(values.length, k, values[k]));
        return variables;
    }

    private static void assertIs(Sensitivity result, Gradient exact, double tolerance) {
        assertThat(result.loss()).isCloseTo(exact.getValue(), within(tolerance));
        assertThat(result.parameterGradient()).containsExactly(exact.getGradient(), within(tolerance));
    }

    private static Gradient heightOfBall(Gradient[] p, double time) {
        Gradient speed = p[0].multiply(p[3]).multiply(2).sqrt();
        Gradient flown = speed.divide(p[0]).negate().add(time);
        for (speed = speed.multiply(p[1]);
                flown.getValue() > 2 * speed.getValue() / p[0].getValue();
                speed = speed.multiply(p[1])) {
            flown = flown.subtract(speed.multiply(2).divide(p[0]));
        }
        return p[2].add(flown.multiply(speed.subtract(p[0].multiply(flown).divide(2))));
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void aBallIsDifferentiatedThroughItsBouncesAndItsStart(AdjointSolver solver) {
        Loss loss = BALL.lossAtEnd(6, (t, y, p) -> y[0]).plus(BALL.lossAtEnd(2.3, (t, y, p) -> y[0].multiply(p[1])));
        Gradient[] p = variables(DROP);
        Sensitivity result = solver.gradient(BALL.with(DROP), 0, loss);

        assertIs(result, heightOfBall(p, 6).add(heightOfBall(p, 2.3).multiply(p[1])), 1e-9);
        assertThat(solver.loss(BALL.with(DROP), 0, loss)).isEqualTo(result.loss());
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void aLossMovesWithAStop(AdjointSolver solver) {
        Model stopped = FALL.withStop((t, y, p) -> y[0].subtract(p[2]), DECREASING);
        Loss loss = stopped.lossAtEnd(60, (t, y, p) -> t.square().add(y[1]))
                .plus(stopped.lossOver(60, (t, y, p) -> y[0].add(t)));
        Gradient[] p = variables(DROP);
        Gradient time = p[3].multiply(2).divide(p[0]).sqrt();
        Gradient integral = p[2].add(p[3].multiply(2.0 / 3)).add(time.divide(2)).multiply(time);

        assertIs(
                solver.gradient(stopped.with(DROP), 0, loss),
                time.square().subtract(p[0].multiply(time)).add(integral),
                1e-9);
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void dosesAreDifferentiatedByTheirAmountAndTime(AdjointSolver solver) {
        double[] values = {0.4, 3, 1.7};
        Gradient[] p = variables(values);
        Gradient left = p[0].multiply(-5)
                .exp()
                .add(p[0].multiply(p[2].subtract(5)).exp())
                .multiply(p[1]);
        Gradient area = p[1].multiply(2).subtract(left).divide(p[0]);

        assertIs(solver.gradient(DOSED.with(values), 0, DOSED.lossAtEnd(5, (t, y, q) -> y[0])), left, 1e-9);
        assertIs(solver.gradient(DOSED.with(values), 0, DOSED.lossOver(5, (t, y, q) -> y[0])), area, 1e-9);
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void aTermAtTheTimeOfADoseSeesTheStateBeforeIt(AdjointSolver solver) {
        List<Double> seen = new ArrayList<>();
        solver.gradient(DOSED.with(0.5, 3, 2), 0, Loss.at(new double[] {4, 2, 0}, (index, t, y, gradient) -> {
            seen.add(y[0]);
            return 0;
        }));

        assertThat(seen.stream().mapToDouble(Double::doubleValue).toArray())
                .containsExactly(new double[] {0, 3 / Math.E, 3 / Math.E + 3 / (Math.E * Math.E)}, within(1e-9));
    }

    @Test
    void theRunIsTheIntegratorsBitForBit() {
        CompiledODE ball = BALL.with(DROP);
        var integrator = new EesIntegrator(EesScheme.EES_2_7, 0.03);
        StepRecord record = integrator.recordSteps();
        double height =
                integrator.integrate(ball, new ODEState(0, ball.start()), 6).getPrimaryState()[0];
        Sensitivity result =
                new AdjointSolver(EesScheme.EES_2_7, 0.03).gradient(ball, 0, BALL.lossAtEnd(6, (t, y, p) -> y[0]));

        assertThat(result.loss()).isEqualTo(height);
        assertThat(result.steps()).isEqualTo(record.steps());
    }

    @Test
    void aRunBackwardsInTimeMeetsItsEventsToo() {
        Model mirrored = FALL.withEvent(
                (t, y, p) -> y[0].subtract(p[2]),
                Direction.BOTH,
                (t, y, p) -> all(y[0], y[1].multiply(p[1]).negate()));
        Sensitivity result = new AdjointSolver(EesScheme.EES_2_5, 0.05)
                .gradient(mirrored.with(DROP), 0, mirrored.lossAtEnd(-6, (t, y, p) -> y[0]));

        assertIs(result, heightOfBall(variables(DROP), 6), 1e-9);
    }

    @Test
    void theEventsOfAFileAreNotDropped() {
        OdeFile file = OdeFile.parse("x'=v\nv'=-g\npar g=9.81,e=0.85\ninit x=5\nglobal -1 x {v=-e*v}\n");
        Sensitivity result = new AdjointSolver(EesScheme.EES_4_7, 0.01)
                .gradient(file.ode(), file.initialState(), Loss.at(2, (index, t, y, gradient) -> {
                    gradient[0] = 1;
                    return y[0];
                }));
        double impact = Math.sqrt(10 / 9.81);

        assertThat(result.parameterGradient()[1]).isCloseTo(9.81 * impact * (2 - impact), within(1e-9));
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void eventsThatPileUpGiveAnExceptionWithTheTime(AdjointSolver solver) {
        // The bounces of restitution 1/2 from a drop of one second end after three.
        assertThatThrownBy(() -> solver.gradient(BALL.with(2, 0.5, 0, 1), 0, BALL.lossAtEnd(4, (t, y, p) -> y[0])))
                .hasMessageMatching(".* at time (2\\.999|3\\.000).*");
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void aGrazingEventGivesAnExceptionWithTheTime(AdjointSolver solver) {
        Model slow = Model.of(2, 1, (t, y, p) -> all(t.subtract(1).square().multiply(3), constant(1)))
                .withEvent((t, y, p) -> y[0].subtract(p[0]), INCREASING, (t, y, p) -> all(y[0], y[1].multiply(2)));

        assertThatThrownBy(() -> solver.gradient(
                        slow.with(1), new ODEState(0, new double[2]), slow.lossAtEnd(2, (t, y, p) -> y[1])))
                .hasMessageContaining("graz")
                .hasMessageMatching(".* at time (0\\.999|1\\.0).*");
    }

    @Test
    void anObservationAfterAStopIsRefused() {
        Model stopped = FALL.withStop((t, y, p) -> y[0], DECREASING);
        Loss loss = stopped.lossAgainst(new double[] {0.5, 3}, new double[][] {{1}, {0}}, (t, y, p) -> all(y[0]));

        assertThatThrownBy(() -> new AdjointSolver(EesScheme.EES_2_5, 0.1).gradient(stopped.with(2, 0, 0, 1), 0, loss))
                .hasMessageContaining("stopped the run")
                .hasMessageContaining("before the loss's time 3.0");
    }

    @Test
    void eventsCannotBeRewoundWithoutARecord() {
        CompiledODE ball = BALL.with(DROP);
        var integrator = new EesIntegrator(EesScheme.EES_2_7, 0.1);
        StepRecord record = integrator.recordSteps();
        ODEState end = integrator.integrate(ball, new ODEState(0, ball.start()), 6);

        assertThat(Reversal.along(record).polished().rewind(ball, end, 0).getPrimaryState())
                .containsExactly(ball.start(), within(1e-13));
        assertThatThrownBy(() -> new Reversal(EesScheme.EES_2_7, 0.1).rewind(ball, end, 0))
                .hasMessageContaining("Reversal.along");
    }

    @Test
    void theCheckerPassesEventsThatReorderAndFindsAWrongTerm() {
        Loss velocity = BALL.lossAtEnd(2.8, (t, y, p) -> y[1]).plus(BALL.lossOver(4, (t, y, p) -> y[0].square()));
        Loss wrong = Loss.at(2, (index, t, y, gradient) -> {
            gradient[0] = 1.001;
            return y[0];
        });
        for (AdjointSolver solver : List.of(
                new AdjointSolver(EesScheme.EES_2_5, 0.05),
                AdjointSolver.adaptive(EesScheme.EES_6_11, 0, 1, 1e-8, 1e-8))) {
            GradientChecker.verify(solver, BALL::with, DROP, 0, velocity);
            GradientChecker.verify(
                    solver, DOSED::with, new double[] {0.4, 3, 1.7}, 0, DOSED.lossAtEnd(1.8, (t, y, p) -> y[0]));
            assertThatThrownBy(() -> GradientChecker.verify(solver, BALL::with, DROP, 0, wrong))
                    .hasMessageContaining("the gradient for parameter 0");
        }
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void soDoesATermAtTheTimeOfAFilesDose(AdjointSolver solver) {
        CompiledODE ode = OdeFile.parse("x'=-k*x\npar k=0.1\ninit x=1\nglobal 1 t-12 {x=x+100}\n")
                .ode();
        Sensitivity result = solver.gradient(
                ode,
                0,
                ode.model().lossAtEnd(12, (t, y, p) -> y[0]).plus(ode.model().lossAtEnd(13, (t, y, p) -> constant(0))));

        assertThat(result.loss()).isCloseTo(Math.exp(-1.2), within(1e-9));
        assertThat(result.parameterGradient()[0]).isCloseTo(-12 * Math.exp(-1.2), within(1e-8));
    }

    /** A decay from 1 passes 1/2 at t = ln 2 / k, so the time above 1/2 depends on k only through that crossing. */
    @ParameterizedTest
    @MethodSource("solvers")
    void aJumpAtAThresholdOnTheStateIsRefusedWhereTheRunCrossesIt(AdjointSolver solver) {
        OdeFile file = OdeFile.parse("x'=-k*x\nabove'=heav(x-0.5)\npar k=1\ninit x=1");
        Loss late = file.model().lossAtEnd(2, (t, y, p) -> y[1]);
        Model decay =
                Model.of(1, 1, (t, y, p) -> new Expression[] {p[0].negate().multiply(y[0])});
        Loss integral = decay.lossOver(2, (t, y, p) -> y[0].greaterThan(0.5));

        assertThatThrownBy(() -> solver.gradient(file.ode(), 0, late))
                .hasMessageContaining("jump at a threshold")
                .hasMessageContaining("0.69");
        assertThatThrownBy(() -> solver.gradient(decay.with(1), new ODEState(0, new double[] {1}), integral))
                .hasMessageContaining("jump at a threshold");
        assertThat(solver.loss(file.ode(), 0, late)).isCloseTo(Math.log(2), within(0.05));
        assertThat(solver.gradient(file.with("k=0.1").ode(), 0, late).parameterGradient())
                .containsExactly(0);
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void anEventOnTheThresholdGivesTheJumpItsDerivative(AdjointSolver solver) {
        OdeFile file = OdeFile.parse("x'=-k*x\nabove'=heav(x-0.5)\npar k=1\ninit x=1\nglobal -1 x-0.5 {x=x}");
        Sensitivity result = solver.gradient(file.ode(), 0, file.model().lossAtEnd(2, (t, y, p) -> y[1]));

        assertThat(result.parameterGradient()[0]).isCloseTo(-Math.log(2), within(1e-8));
    }

    /** The integral of max(x - 1/2, 0) along that decay is (1 - ln 2) / 2k. */
    @ParameterizedTest
    @ValueSource(strings = {"z'=(x-0.5)*heav(x-0.5)", "z'=on*(x-0.5)\non'=0\ninit on=1\nglobal -1 x-0.5 {on=0}"})
    void branchesThatMeetAreNoJump(String excess) {
        OdeFile file = OdeFile.parse("x'=-k*x\npar k=1\ninit x=1\n" + excess);
        Sensitivity result = AdjointSolver.adaptive(EesScheme.EES_6_11, 0, 1, 1e-12, 1e-12)
                .gradient(file.ode(), 0, file.model().lossAtEnd(2, (t, y, p) -> y[1]));

        assertThat(result.parameterGradient()[0]).isCloseTo((Math.log(2) - 1) / 2, within(1e-5));
    }
}
