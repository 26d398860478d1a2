package io.github.eesrk.integrator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.integrator.internal.dense.DenseStep;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.stepping.internal.Coefficients;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.hipparchus.ode.EquationsMapper;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.nonstiff.FixedStepRungeKuttaIntegrator;
import org.hipparchus.ode.nonstiff.interpolators.RungeKuttaStateInterpolator;

/** Random detectors see the same events here as in Hipparchus's own loop running the same tableau. */
class EventSequenceTest {

    private record Outcome(List<Integer> sequence, double[] times, ODEState end) {}

    @Provide
    Arbitrary<Subject> subjects() {
        // A splitting has no tableau for Hipparchus to run.
        return Arbitraries.of(
                Subject.all().filter(subject -> subject.scheme() != null).toList());
    }

    @Property(tries = 400, seed = "20261221")
    void matchesHipparchus(@ForAll("subjects") Subject subject, @ForAll long seed) {
        double step = 0.01 + 0.02 * new Random(seed).nextDouble();
        Outcome expected = run(hipparchusLoop(subject.scheme(), step), seed);
        Outcome actual = run(subject.with(step), seed);
        double tolerance = 1e-9;
        assertThat(actual.sequence).isEqualTo(expected.sequence);
        assertThat(actual.times).containsExactly(expected.times, within(tolerance));
        assertThat(actual.end.getTime()).isCloseTo(expected.end.getTime(), within(tolerance));
        assertThat(actual.end.getPrimaryState()).containsExactly(expected.end.getPrimaryState(), within(tolerance));
    }

    private static Outcome run(ODEIntegrator integrator, long seed) {
        Random random = new Random(~seed);
        double end = (random.nextBoolean() ? 1 : -1) * (3 + 5 * random.nextDouble());
        List<Detector.Event> log = new ArrayList<>();
        List<Detector> detectors = new ArrayList<>();
        for (int count = 1 + random.nextInt(4); count > 0; count--) {
            detectors.add(randomDetector(random, end).loggingTo(log));
        }
        detectors.forEach(integrator::addEventDetector);
        ODEState reached = Systems.circleAt(0);
        for (int leg = 0; leg < 3 && Math.abs(reached.getTime() - end) > 1e-6; leg++) {
            reached = integrator.integrate(Systems.CIRCLE, reached, end);
        }
        List<Integer> sequence = log.stream()
                .map(event -> (1 + detectors.indexOf(event.detector())) * (event.increasing() ? 1 : -1))
                .toList();
        return new Outcome(
                sequence, log.stream().mapToDouble(Detector.Event::time).toArray(), reached);
    }

    private static Detector randomDetector(Random random, double end) {
        Action action = Action.values()[random.nextInt(Action.values().length)];
        Detector detector;
        if (action == Action.RESET_STATE) {
            // The half turn makes the other detectors' functions jump, often across zero.
            detector = Detector.at(end * random.nextDouble())
                    .resetting(s -> Systems.state(s.getTime(), -s.getPrimaryState()[0], -s.getPrimaryState()[1]));
        } else {
            detector = Detector.level(random.nextInt(2), 1.6 * random.nextDouble() - 0.8)
                    .then(action);
        }
        return detector.every(random.nextBoolean() ? 10 : 0.004 + 0.03 * random.nextDouble());
    }

    private static ODEIntegrator hipparchusLoop(EesScheme scheme, double step) {
        return new FixedStepRungeKuttaIntegrator("reference", step) {
            @Override
            public double[] getC() {
                return scheme.getC();
            }

            @Override
            public double[][] getA() {
                return scheme.getA();
            }

            @Override
            public double[] getB() {
                return scheme.getB();
            }

            @Override
            protected RungeKuttaStateInterpolator createInterpolator(
                    boolean forward,
                    double[][] stages,
                    ODEStateAndDerivative previous,
                    ODEStateAndDerivative current,
                    EquationsMapper mapper) {
                DenseStep cubic = DenseStep.cubic(forward, previous, current, mapper);
                return cubic.with(cubic.polynomial()
                        .bumps(Coefficients.of(scheme).denseOrder(), Systems.CIRCLE::computeDerivatives));
            }
        };
    }
}
