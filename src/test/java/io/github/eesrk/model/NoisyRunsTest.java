package io.github.eesrk.model;

import static io.github.eesrk.model.NoisyModels.GROWTH;
import static io.github.eesrk.model.NoisyModels.NEURON;
import static io.github.eesrk.model.NoisyModels.PENDULUM;
import static io.github.eesrk.model.NoisyModels.run;
import static io.github.eesrk.scheme.EesScheme.EES_2_5;
import static io.github.eesrk.scheme.EesScheme.EES_2_7;
import static io.github.eesrk.scheme.EesScheme.EES_6_11;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.Serialization;
import io.github.eesrk.adjoint.AdjointSolver;
import io.github.eesrk.adjoint.Reversal;
import io.github.eesrk.ensemble.Ensemble;
import io.github.eesrk.ensemble.EnsembleJob;
import io.github.eesrk.ensemble.EnsembleSolver;
import io.github.eesrk.ensemble.Execution;
import io.github.eesrk.ensemble.MemberResult;
import io.github.eesrk.integrator.EesAdaptiveIntegrator;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.integrator.SplittingIntegrator;
import io.github.eesrk.integrator.StepRecord;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.scheme.SplittingScheme;
import io.github.eesrk.section.Crossings;
import io.github.eesrk.section.Direction;
import io.github.eesrk.section.Section;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.hipparchus.util.Binary64Field;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whatever way a run is taken, a seed names one path. */
class NoisyRunsTest {

    private static final CompiledODE SWING = PENDULUM.ito().with(1, 0.4).withSeed(7);
    private static final ODEState START = new ODEState(0, new double[] {1, 0});

    private static double wiener(double step, double from, double to) {
        return run(EES_2_5, step, GROWTH.with(0, 0).withSeed(7), from, to, 1, 0)[1];
    }

    private static void assertRefused(ThrowingCallable call, String... words) {
        assertThatThrownBy(call)
                .isInstanceOf(MathIllegalArgumentException.class)
                .hasMessageContainingAll(words);
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "-13, 1", "13, -1", "10000000000, 1"})
    void aRunSplitOnTheGridKeepsItsBitsWithOrWithoutHandlers(long first, int sense) {
        double[] whole = run(EES_2_7, 0.1, SWING, first / 10.0, (first + sense * 30) / 10.0, 1, 0);
        var watched = new EesIntegrator(EES_2_7, 0.1);
        watched.addStepHandler(
                step -> step.getInterpolatedState(step.getCurrentState().getTime()));
        ODEState state = new ODEState(first / 10.0, new double[] {1, 0});
        for (int n = 3; n <= 30; n += 3) {
            state = watched.integrate(SWING, state, (first + sense * n) / 10.0);
        }
        assertThat(state.getPrimaryState()).containsExactly(whole);
    }

    @Test
    void thePathIsOneFunctionOfTimeWhereverRunsStartAndEnd() {
        double whole = wiener(0.1, -0.33, 0.77);
        double sum = 0;
        for (double t = -0.33; t < 0.76; t += 0.025) {
            sum += wiener(0.1, t, t + 0.025);
        }
        assertThat(sum).isCloseTo(whole, within(1e-13));
        assertThat(wiener(0.1, 0.77, -0.33)).isCloseTo(-whole, within(1e-14));
        assertThat(wiener(0.1, 0, -0.1))
                .isCloseTo(-wiener(0.1, -0.1, 0), within(1e-15))
                .isNotCloseTo(-wiener(0.1, 0, 0.1), within(0.01));
    }

    @Test
    void callsWhoseTimesDriftOffTheGridKeepThePathAndItsEvents() {
        CompiledODE ode = NEURON.with(2, 1.5).withSeed(7);
        var integrator = new EesIntegrator(EES_6_11, 0.05);
        integrator.addStepHandler(step -> assertThat(
                        step.getInterpolatedState(step.getCurrentState().getTime())
                                .getPrimaryState()[0])
                .isLessThan(1 + 1e-9));
        ODEState state = new ODEState(0, new double[3]);
        for (int call = 0; call < 1000; call++) {
            state = integrator.integrate(ode, state, state.getTime() + 0.1);
        }
        assertThat(state.getPrimaryState()).containsExactly(run(EES_6_11, 0.05, ode, 0, 100, 0, 0, 0), within(1e-9));
    }

    @Test
    void denseOutputAndCompensatedStepsSeeTheStepsOwnNoise() {
        for (EesScheme scheme : List.of(EES_2_5, EES_6_11)) {
            var integrator = new EesIntegrator(scheme, 0.1);
            integrator.setCompensatedSummation(true);
            List<ODEState> inside = new ArrayList<>();
            integrator.addStepHandler(step ->
                    inside.add(step.getInterpolatedState(step.getPreviousState().getTime() + 0.07)));
            integrator.integrate(GROWTH.with(0.3, 0.5).withSeed(7), START, 5);
            assertThat(inside)
                    .hasSize(50)
                    .allSatisfy(state -> assertThat(state.getPrimaryState()[1])
                            .isCloseTo(wiener(0.1, 0, state.getTime()), within(1e-12)));
        }
    }

    @Test
    void aNeuronKeepsItsGridAndItsPathThroughResetsAndRewinds() {
        var integrator = new EesIntegrator(EES_2_5, 0.01);
        List<Double> ends = new ArrayList<>();
        integrator.addStepHandler(step -> ends.add(step.getCurrentState().getTime()));
        StepRecord record = integrator.recordSteps();
        CompiledODE ode = NEURON.with(2, 1.5).withSeed(7);
        ODEState end = integrator.integrate(ode, new ODEState(0, new double[3]), 20);
        double[] y = end.getPrimaryState();
        assertThat(y[1]).isCloseTo(wiener(0.01, 0, 20), within(1e-11));
        assertThat(y[0] + y[2]).isCloseTo(40 + 1.5 * y[1], within(1e-10));
        assertThat(y[2]).isGreaterThan(20);
        assertThat(ends.stream().filter(t -> t == Math.rint(t / 0.01) * 0.01).distinct())
                .hasSize(2000);
        assertThat(Reversal.along(record).rewind(ode, end, 0).getPrimaryState())
                .containsExactly(new double[3], within(1e-12));
        assertRefused(() -> Reversal.along(record).rewind(ode.withSeed(8), end, 0), "does not belong");
    }

    @Test
    void eventsAndSectionsCountEveryCrossingThatTheNoiseMakesAgainstTheDrift() {
        Model counter = Model.stochastic(2, 0, 1, (t, y, p, w) ->
                        new Expression[] {w[0].subtract(y[0].multiply(3)), Expression.constant(0)})
                .withEvent((t, y, p) -> y[0].subtract(0.2), Direction.INCREASING, (t, y, p) ->
                        new Expression[] {y[0], y[1].add(1)});
        CompiledODE plain = counter.withoutEvents().with().withSeed(2);
        var integrator = new EesIntegrator(EES_6_11, 0.01);
        int[] rises = {0};
        integrator.addStepHandler(step -> rises[0] += step.getPreviousState().getPrimaryState()[0] < 0.2
                        && step.getCurrentState().getPrimaryState()[0] > 0.2
                ? 1
                : 0);
        integrator.integrate(plain, START, 20);
        assertThat(rises[0]).isGreaterThan(50);
        assertThat(run(EES_6_11, 0.01, counter.with().withSeed(2), 0, 20, 1, 0)[1])
                .isEqualTo(rises[0]);
        Section section = Section.coordinate(0, 0.2).crossing(Direction.INCREASING);
        assertThat(section.collect(new EesIntegrator(EES_6_11, 0.01), plain, START, 20)
                        .size())
                .isEqualTo(rises[0]);
        Ensemble lanes = Ensemble.batch(plain.batch(), 3, member -> new double[] {1, 0});
        Crossings onLanes = new EnsembleSolver(EES_6_11, 0.01)
                .crossings(lanes, section, 0, 20)
                .collect(Execution.threads(1))
                .get(0)
                .value();
        assertThat(onLanes.size()).isEqualTo(rises[0]);
    }

    @Test
    void aPolishedRewindReturnsToRoundOffFromOffTheGrid() {
        ODEState start = new ODEState(-0.013, new double[] {1, 0});
        assertThat(new Reversal(EES_2_5, 0.05).polished().roundTripError(SWING, start, 2.71))
                .isLessThan(1e-13);
        ODEState end = new EesIntegrator(EES_2_5, 0.05).integrate(SWING, start, 2.71);
        assertThat(new Reversal(EES_2_5, 0.05)
                        .polished()
                        .rewind(SWING, end, -0.013)
                        .getPrimaryState())
                .containsExactly(start.getPrimaryState(), within(1e-13));
    }

    @Test
    void lanesThreadsAndPartsGiveEachMemberItsOwnPathWhileOthersEnd() {
        double[][] starts = new double[70][];
        Arrays.fill(starts, new double[] {1, 0});
        var solver =
                new EnsembleSolver(EES_2_7, 0.05).endingWhen((member, t, y) -> member % 3 == 0 && t > 0.01 * member);
        for (Ensemble ensemble : List.of(
                Ensemble.of(member -> SWING, starts),
                Ensemble.batch(SWING.batch(), starts),
                Ensemble.batch(SWING.model().batch(7), 70, member -> starts[0], member -> SWING.parameters()))) {
            List<MemberResult<double[][]>> results = new ArrayList<>();
            for (var part :
                    solver.samples(ensemble, 0.02, new double[] {0.83, 1.51}).split(3)) {
                results.addAll(part.collect(Execution.threads(2).blockSize(9)));
            }
            for (int member = 1; member < 70; member += 3) {
                double[][] samples = results.get(member).value();
                CompiledODE own = SWING.withSeed(7, member);
                assertThat(samples[0]).containsExactly(run(EES_2_7, 0.05, own, 0.02, 0.83, 1, 0), within(1e-3));
                assertThat(samples[1]).containsExactly(run(EES_2_7, 0.05, own, 0.02, 1.51, 1, 0));
            }
            assertThat(results.get(1).value()[1]).isNotEqualTo(results.get(2).value()[1]);
        }
    }

    static Object[] stored() {
        double[][] starts = {{1, 0}, {1, 0}};
        return new Object[] {
            new EnsembleSolver(EES_2_5, 0.001)
                    .finalStates(
                            Ensemble.batch(
                                    GROWTH.ito().with(0.3, 0.5).withSeed(7).batch(), starts),
                            0,
                            1),
            NEURON.with(2, 1.5).withSeed(7, 1)
        };
    }

    @Test
    void storedJobsAndEquationsKeepTheirNoiseCalculusAndSeed() throws Exception {
        double w = run(EES_2_5, 0.001, GROWTH.with(0, 0).withSeed(7, 1), 0, 1, 1, 0)[1];
        for (Object[] read : List.of(
                Serialization.fixture("noise-0.3.0.ser", Object[].class),
                Serialization.copy(stored(), Object[].class))) {
            double[] y = (double[]) ((EnsembleJob<?>) read[0])
                    .collect(Execution.threads(1))
                    .get(1)
                    .value();
            assertThat(y[1]).isEqualTo(w);
            assertThat(Math.log(y[0])).isCloseTo(0.175 + 0.5 * w, within(1e-4));
            double[] neuron = run(EES_2_5, 0.001, (CompiledODE) read[1], 0, 1, 0, 0, 0);
            assertThat(neuron[0] + neuron[2]).isCloseTo(2 + 1.5 * w, within(1e-11));
        }
    }

    @Test
    void systemsSwitchesAndParametersInTheStateKeepTheNoise() {
        double[] expected = run(EES_2_5, 0.1, SWING, 0, 1, 1, 0);
        DynamicalSystem system =
                DynamicalSystem.of(SWING.model().with(2, 0.4).withSeed(7), List.of("x", "v"), List.of("g", "s"));
        assertThat(run(EES_2_5, 0.1, system.with("g", 1).ode(), 0, 1, 1, 0)).containsExactly(expected);
        CompiledODE longer = SWING.model().withParametersInState(1).with(1, 0).withSeed(7);
        assertThat(run(EES_2_5, 0.1, longer, 0, 1, 1, 0, 0.4))
                .containsExactly(new double[] {expected[0], expected[1], 0.4}, within(1e-15));
        Model gated = Model.stochastic(1, 0, 1, (t, y, p, w) ->
                new Expression[] {Expression.select(t.lessThan(0.43), Expression.constant(0), w[0])});
        assertThat(run(EES_2_5, 0.1, gated.locatingSwitches().with().withSeed(7), 0, 1, 0)[0])
                .isCloseTo(wiener(0.1, 0.43, 1), within(1e-13));
    }

    @Test
    void equationsThatAreNotLinearInTheNoiseAreRefused() {
        for (StochasticEquations equations : List.<StochasticEquations>of(
                (t, y, p, w) -> new Expression[] {w[0].add(1).multiply(w[1])},
                (t, y, p, w) -> new Expression[] {w[0].square()},
                (t, y, p, w) -> new Expression[] {y[0].divide(w[0])},
                (t, y, p, w) -> new Expression[] {y[0].add(w[1]).sin()},
                (t, y, p, w) -> new Expression[] {Expression.select(w[0], t, y[0])})) {
            assertRefused(() -> Model.stochastic(1, 0, 2, equations), "linear in the noise");
        }
    }

    @Test
    void whatCannotServeNoiseRefusesItByName() {
        CompiledODE unseeded = PENDULUM.with(1, 0.4);
        assertRefused(() -> run(EES_2_5, 0.1, unseeded, 0, 1, 1, 0), "noise", "withSeed");
        assertRefused(unseeded::batch, "noise", "seed");
        assertRefused(PENDULUM::batch, "noise", "seed");
        assertRefused(
                () -> new EesAdaptiveIntegrator(EES_6_11, 0, 1, 1e-6, 1e-6).integrate(SWING, START, 1),
                "noise",
                "adaptive");
        assertRefused(
                () -> new ClassicalRungeKuttaIntegrator(0.1).integrate(SWING, START, 1), "noise", "other integrators");
        assertRefused(
                () -> new SplittingIntegrator(SplittingScheme.LEAPFROG, 0.1).integrate(SWING, START, 1),
                "noise",
                "splitting");
        Ensemble lanes = Ensemble.batch(SWING.batch(), new double[1][2]);
        assertRefused(
                () -> new EnsembleSolver(SplittingScheme.LEAPFROG, 0.1).finalStates(lanes, 0, 1), "noise", "splitting");
        assertRefused(() -> run(EesScheme.ees25(0.6), 0.1, SWING, 0, 1, 1, 0), "noise", "node outside");
        assertRefused(() -> SWING.overField(Binary64Field.getInstance()), "noise", "Field");
        assertRefused(() -> Model.of(2, 2, PENDULUM::evaluate), "noise");
        assertRefused(() -> PENDULUM.tangent(1), "noise", "tangent");
        assertRefused(
                () -> AdjointSolver.adaptive(EES_6_11, 0, 1, 1e-6, 1e-6)
                        .gradient(SWING, START, PENDULUM.lossAtEnd(1, (t, y, p) -> y[0])),
                "noise",
                "adaptive");
        assertRefused(
                () -> new AdjointSolver(EES_2_5, 0.01)
                        .gradient(
                                NEURON.with(2, 1).withSeed(1),
                                new ODEState(0, new double[3]),
                                NEURON.lossAtEnd(5, (t, y, p) -> y[0])),
                "noise",
                "threshold");
    }
}
