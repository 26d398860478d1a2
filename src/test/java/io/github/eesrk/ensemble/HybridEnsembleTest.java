package io.github.eesrk.ensemble;

import static io.github.eesrk.model.Expression.constant;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.model.Expression;
import io.github.eesrk.model.Model;
import io.github.eesrk.model.text.OdeFile;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.section.Crossings;
import io.github.eesrk.section.Direction;
import io.github.eesrk.section.Section;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Ensembles of models with events. */
class HybridEnsembleTest {

    /** Dropped from 1, it lands at t = 1, 3, 5 and so on if it keeps its speed, and at 1, 2 and 2.5 if it keeps half. */
    private static final Model BALL = Model.of(2, 1, (t, y, p) -> new Expression[] {y[1], constant(-2)})
            .withEvent((t, y, p) -> y[0], Direction.DECREASING, (t, y, p) ->
                    new Expression[] {y[0], y[1].multiply(p[0]).negate()});

    private static final double[][] DROPS = {{1, 0}, {1, 0}};
    private static final Ensemble BALLS = Ensemble.of(member -> BALL.with(member == 0 ? 1 : 0.5), DROPS);

    /** With the longer steps, events cut every one short. */
    static Stream<EnsembleSolver> solvers() {
        return Stream.of(
                new EnsembleSolver(EesScheme.EES_4_9, 0.07),
                new EnsembleSolver(EesScheme.EES_4_9, 2.3),
                EnsembleSolver.adaptive(EesScheme.EES_4_9, 1e-9, 10, 1e-10, 1e-10),
                EnsembleSolver.using(member -> new DormandPrince853Integrator(0, 10, 1e-10, 1e-10)));
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void samplesComeFromTheOrbitThatHappened(EnsembleSolver solver) {
        List<MemberResult<double[][]>> results = run(solver.samples(BALLS, 0, new double[] {0.99, 1.01, 2.25, 2.6}));
        double[][] expected = {{0.0199, 0.0199, 0.9375, 0.64}, {0.0199, 0.0099, 0.0625, 0.015}};
        for (int member = 0; member < 2; member++) {
            assertThat(Stream.of(results.get(member).value())
                            .mapToDouble(y -> y[0])
                            .toArray())
                    .containsExactly(expected[member], within(1e-12));
            assertThat(results.get(member).endedAt()).isEmpty();
        }
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void limitsSeeNoStateBelowTheFloorAndAPileUpFailsOnlyItsMember(EnsembleSolver solver) {
        List<MemberResult<double[]>> results =
                run(solver.endingWhen((member, t, y) -> y[0] < 0).finalStates(BALLS, 0, 10));
        assertThat(results.get(0).value()).containsExactly(new double[] {1, 0}, within(1e-11));
        assertThat(results.get(1).failure().orElseThrow()).hasMessageStartingWith("events pile up");
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void aConditionEndsAMemberThoughEventsCutItsSteps(EnsembleSolver solver) {
        MemberResult<double[]> result = run(solver.endingWhen((member, t, y) -> t > 20)
                        .finalStates(BALLS, 0, 1e3))
                .get(0);
        double time = result.endedAt().orElseThrow();
        double sinceTop = Math.IEEEremainder(time, 2);
        assertThat(time).isBetween(20.0, 21.001);
        assertThat(result.value()[0]).isCloseTo(1 - sinceTop * sinceTop, within(1e-10));
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void aStopEndsItsMemberAfterItsDoses(EnsembleSolver solver) {
        Model filling = Model.of(1, 0, (t, y, p) -> new Expression[] {constant(1)})
                .withDoses(
                        p -> new Expression[] {constant(0), constant(1)}, (t, y, p) -> new Expression[] {y[0].add(2)})
                .withStop((t, y, p) -> y[0].subtract(7), Direction.INCREASING);
        List<MemberResult<double[]>> results =
                run(solver.finalStates(Ensemble.of(member -> filling.with(), new double[][] {{0}, {-9}}), 0, 5));
        assertThat(results.get(0).endedAt().orElseThrow()).isCloseTo(3, within(1e-12));
        assertThat(results.get(1).endedAt()).isEmpty();
        assertThat(results.get(1).value()[0]).isCloseTo(0, within(1e-12));
    }

    /** A higher drop by dh delays each of three bounces by dh, and each unit of delay adds 2 to the velocity. */
    @ParameterizedTest
    @MethodSource("solvers")
    void aVisitorRescalesATangentThroughTheBounces(EnsembleSolver solver) {
        Ensemble tangent = Ensemble.of(member -> BALL.tangent(1).with(1), new double[][] {{1, 0, 1, 0}});
        double[] end = run(solver.visits(tangent, 0, 6, 1, member -> new Visitor<double[]>() {
                    private double scale = 1;
                    private double[] last = {};

                    @Override
                    public boolean visit(double t, double[] y) {
                        last = new double[] {y[0], scale * y[2], scale * y[3]};
                        y[2] /= 2;
                        y[3] /= 2;
                        scale *= 2;
                        return true;
                    }

                    @Override
                    public double[] result() {
                        return last;
                    }
                }))
                .get(0)
                .value();
        assertThat(end).containsExactly(new double[] {1, 1, 6}, within(1e-9));
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void sectionsCrossTheEvents(EnsembleSolver solver) {
        Section falling = Section.coordinate(1, -1).crossing(Direction.DECREASING);
        Crossings crossings = run(solver.crossings(BALLS, falling, 0, 5)).get(0).value();
        assertThat(crossings.times()).containsExactly(new double[] {0.5, 2.5, 4.5}, within(1e-11));
    }

    private static <T> List<MemberResult<T>> run(EnsembleJob<T> job) {
        return job.collect(Execution.threads(2));
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void aSampleAtTheTimeOfAFilesDoseIsTheStateBeforeIt(EnsembleSolver solver) {
        OdeFile file = OdeFile.parse("x'=1\nglobal 1 t-12 {x=x+100}\n@ dt=0.1");
        Ensemble patient = Ensemble.of(member -> file.ode(), new double[][] {{0}});
        assertThat(run(solver.samples(patient, 0, new double[] {12})).get(0).value()[0][0])
                .isCloseTo(12, within(1e-11));
        double[][] rows = run(solver.samples(patient, 0, new double[] {12, 12 + 1e-8}))
                .get(0)
                .value();
        assertThat(new double[] {rows[0][0], rows[1][0]}).containsExactly(new double[] {12, 112 + 1e-8}, within(1e-11));
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void aPeriodicConditionActsInEveryPeriodThoughTheStateIsAtRest(EnsembleSolver solver) {
        Model counter = Model.of(1, 1, (t, y, p) -> new Expression[] {constant(0)})
                .withEvent((t, y, p) -> t.multiply(2 * Math.PI).sin().subtract(p[0]), Direction.DECREASING, (t, y, p) ->
                        new Expression[] {y[0].add(1)});
        double[] levels = {0, 0.5, -0.5};
        Ensemble counters = Ensemble.of(member -> counter.with(levels[member]), new double[3][1]);
        assertThat(run(solver.finalStates(counters, 0, 40)))
                .extracting(result -> result.value()[0])
                .containsOnly(40.0);
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void soDoesASawtoothThatDropsSoonAfterItsCrossing(EnsembleSolver solver) {
        Model counter = Model.of(1, 0, (t, y, p) -> new Expression[] {constant(0)})
                .withEvent((t, y, p) -> t.subtract(t.floor()).subtract(0.9), Direction.INCREASING, (t, y, p) ->
                        new Expression[] {y[0].add(1)});
        Ensemble counters = Ensemble.of(member -> counter.with(), new double[1][1]);
        assertThat(run(solver.finalStates(counters, 0, 40)).get(0).value()).containsExactly(40);
    }
}
