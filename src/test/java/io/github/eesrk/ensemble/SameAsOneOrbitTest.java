package io.github.eesrk.ensemble;

import static io.github.eesrk.ensemble.Systems.alone;
import static io.github.eesrk.ensemble.Systems.exact;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.ensemble.Systems.Family;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.section.Crossings;
import io.github.eesrk.section.Direction;
import io.github.eesrk.section.Section;
import io.github.eesrk.section.StopReason;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SameAsOneOrbitTest {

    private static final double STEP = 0.1;
    private static final Family PENDULUMS = Family.pendulums(19);
    private static final Execution SMALL_BLOCKS = Execution.threads(2).blockSize(7);

    static Stream<EesScheme> schemes() {
        // The last has a node outside [0, 1], so its stage times are confined in the end steps.
        return Stream.concat(EesScheme.catalogue().stream(), Stream.of(EesScheme.ees25(-0.2)));
    }

    static Stream<Named<Section>> sections() {
        Section plane = Section.coordinate(0, 0);
        return Stream.of(
                Named.of("coordinate", plane),
                Named.of("one direction", plane.crossing(Direction.DECREASING)),
                Named.of("side condition", plane.where((t, y) -> y[1] > 0.6)),
                Named.of("transient", plane.skipping(4)),
                Named.of("stop after 2", plane.stopAfter(2)),
                Named.of("bounded wait", plane.waitingAtMost(3.3)),
                Named.of("hyperplane", Section.plane(new double[] {1, -0.5}, 0.2)),
                Named.of("moving surface", Section.surface((t, y) -> y[0] * y[1] - 0.1 * Math.sin(t))),
                Named.of("angle", Section.angle(0, 0.25, 2 * Math.PI)),
                Named.of("strobe on the grid", Section.stroboscopic(0.5, 0)),
                Named.of("strobe inside steps", Section.stroboscopic(0.03, 0.01).stopAfter(17)));
    }

    @ParameterizedTest
    @MethodSource("schemes")
    void finalStatesInBothDirectionsWithAShortLastStep(EesScheme scheme) {
        for (double end : new double[] {3.25, -1.5, 1.03}) {
            assertBothForms(
                    PENDULUMS,
                    ensemble -> new EnsembleSolver(scheme, STEP).finalStates(ensemble, 1, end),
                    m -> new EesIntegrator(scheme, STEP)
                            .integrate(PENDULUMS.equations(m), PENDULUMS.state(m, 1), end)
                            .getPrimaryState());
        }
    }

    @ParameterizedTest
    @MethodSource("schemes")
    void samplesAreTheDenseOutputFromTheFirstStepOn(EesScheme scheme) {
        for (int sign : new int[] {1, -1}) {
            double[] times = Arrays.stream(new double[] {0.77, 0, 0.03, 0.07, 0.15, 0.2, 0.26, 1.234, 0.77, 1.22})
                    .map(time -> sign * time)
                    .toArray();
            assertBothForms(PENDULUMS, ensemble -> new EnsembleSolver(scheme, STEP).samples(ensemble, 0, times), m -> {
                List<ODEStateInterpolator> steps = new ArrayList<>();
                EesIntegrator integrator = new EesIntegrator(scheme, STEP);
                integrator.addStepHandler(steps::add);
                integrator.integrate(PENDULUMS.equations(m), PENDULUMS.state(m, 0), sign * 1.234);
                return Arrays.stream(times)
                        .mapToObj(time -> steps.get((int) (Math.abs(time) / STEP))
                                .getInterpolatedState(time)
                                .getPrimaryState())
                        .toArray(double[][]::new);
            });
        }
    }

    @ParameterizedTest
    @MethodSource("schemes")
    void crossingsOfEveryScheme(EesScheme scheme) {
        assertSection(PENDULUMS, scheme, Section.angle(0, 0.03, 0.4), 3);
    }

    @ParameterizedTest
    @MethodSource("sections")
    void crossingsOfEveryKindOfSection(Section section) {
        assertSection(PENDULUMS, EesScheme.EES_2_7, section, 20.05);
        assertSection(PENDULUMS, EesScheme.EES_6_13, section, -9);
    }

    @Test
    void twoCrossingsInOneStepATouchAndAnOrbitInTheSurface() {
        // x = a sin t. The last member rests on the plane, since no force acts on it.
        double[][] starts = {{0, 1}, {0, 0.9999 - 1e-7}, {0.9999, 0}};
        Family family = new Family(Systems.OSCILLATOR, 3, m -> starts[m], m -> m == 2 ? 0.0 : 1.0);
        Section section = Section.coordinate(0, 0.9999);

        List<MemberResult<Crossings>> results = new EnsembleSolver(EesScheme.EES_8_17, STEP)
                .crossings(family.batch(), section, 0, 6 * Math.PI)
                .collect(Execution.threads(1));

        double rise = Math.asin(0.9999);
        Crossings grazing = results.get(0).value();
        assertThat(grazing.size()).isEqualTo(6);
        for (int turn = 0; turn < 3; turn++) {
            assertThat(grazing.time(2 * turn)).isCloseTo(2 * Math.PI * turn + rise, within(1e-9));
            assertThat(grazing.time(2 * turn + 1)).isCloseTo(2 * Math.PI * turn + Math.PI - rise, within(1e-9));
        }
        assertThat(results.get(1).value().size()).isZero();
        assertThat(results.get(2).value().stopReason()).isEqualTo(StopReason.IN_SURFACE);
        assertSection(family, EesScheme.EES_8_17, section, 6 * Math.PI);
    }

    @Property(tries = 20, seed = "20261221")
    void lanesFindTheSameCrossingsInAnyUnits(
            @ForAll @IntRange(min = -13, max = 11) int size,
            @ForAll @IntRange(min = -15, max = 7) int time,
            @ForAll boolean cubed) {
        double amplitude = Math.pow(10, size);
        double rate = Math.pow(10, -time);
        MemberFunction<double[]> starts =
                m -> new double[] {amplitude * Math.sin(m + 0.3), amplitude * rate * Math.cos(m + 0.3)};
        Family family = new Family(Systems.OSCILLATOR, 3, starts, m -> rate * rate);
        Section section = cubed ? Section.surface((t, y) -> y[0] * y[0] * y[0]) : Section.coordinate(0, 0);
        for (MemberResult<Crossings> result : new EnsembleSolver(EesScheme.EES_8_17, STEP / rate)
                .crossings(family.batch(), section, 0, 2 * Math.PI / rate)
                .collect(SMALL_BLOCKS)) {
            double first = Math.PI - result.member() - 0.3;
            assertThat(result.value().times())
                    .containsExactly(new double[] {first / rate, (first + Math.PI) / rate}, within(1e-11 / rate));
        }
    }

    @Property(tries = 25, seed = "20250729")
    void noSettingChangesABit(
            @ForAll @IntRange(min = 0, max = 70) int members,
            @ForAll @IntRange(min = 1, max = 5) int threads,
            @ForAll @IntRange(min = 1, max = 80) int blockSize,
            @ForAll @IntRange(min = 1, max = 9) int parts) {
        for (Ensemble ensemble : Family.pendulums(members).bothForms()) {
            EnsembleJob<Crossings> job = new EnsembleSolver(EesScheme.EES_2_5, STEP)
                    .crossings(ensemble, Section.coordinate(0, 0.5).stopAfter(2), 0, 6);
            List<MemberResult<Crossings>> pieced = new ArrayList<>();
            for (EnsembleJob<Crossings> part : job.split(parts)) {
                part.stream(Execution.threads(threads).blockSize(blockSize), pieced::add);
            }
            assertThat(exact(pieced)).hasSize(members).isEqualTo(exact(job.collect(Execution.threads(1))));
        }
    }

    private static void assertSection(Family family, EesScheme scheme, Section section, double end) {
        assertBothForms(
                family,
                ensemble -> new EnsembleSolver(scheme, STEP).crossings(ensemble, section, 0, end),
                m -> section.collect(new EesIntegrator(scheme, STEP), family.equations(m), family.state(m, 0), end));
    }

    private static void assertBothForms(
            Family family, Function<Ensemble, EnsembleJob<?>> job, IntFunction<Object> oneOrbit) {
        List<String> expected = alone(family.size(), oneOrbit);
        assertThat(expected).noneMatch(line -> line.contains("Exception"));
        for (Ensemble ensemble : family.bothForms()) {
            assertThat(exact(job.apply(ensemble).collect(SMALL_BLOCKS))).containsExactlyElementsOf(expected);
        }
    }
}
