package io.github.eesrk.integrator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.section.Section;
import io.github.eesrk.stepping.InPlaceODE;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Skipping steps loses no crossing that the run's own dense output shows, with long steps and levels near extrema. */
class NoEventIsLostTest {

    private static final double CHECK_INTERVAL = 0.02;

    /** Two oscillators, and their sum x = cos t + b cos 2t, which has a shallow hump in each trough if b > 1/4. */
    private static final InPlaceODE TWO_TONES = new InPlaceODE() {
        @Override
        public int getDimension() {
            return 5;
        }

        @Override
        public void computeDerivatives(double t, double[] y, double[] yDot) {
            yDot[0] = y[2] + 2 * y[4];
            yDot[1] = y[2];
            yDot[2] = -y[1];
            yDot[3] = 2 * y[4];
            yDot[4] = -2 * y[3];
        }
    };

    static LongStream seeds() {
        return LongStream.range(0, 40);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void detectorsAndSectionsDeliverTheCrossingsOfTheDenseOutput(long seed) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        Supplier<ODEIntegrator> integrators = coarseIntegrators(random);
        double b = 0.26 + 0.04 * random.nextDouble();
        double phase = 2 * Math.PI * random.nextDouble();
        double[] y = {0, Math.cos(phase), -Math.sin(phase), b * Math.cos(2 * phase), -b * Math.sin(2 * phase)};
        y[0] = y[1] + y[3];
        ODEState start = new ODEState(0, y);
        double end = random.nextBoolean() ? 20 : -20;
        double[] x = samples(integrators.get(), start, end);

        for (double level : levelsNearExtrema(x)) {
            Detector detector = Detector.level(0, level).every(CHECK_INTERVAL);
            ODEIntegrator integrator = integrators.get();
            integrator.addEventDetector(detector);
            integrator.integrate(TWO_TONES, start, end);
            assertThat(detector.events()).hasSizeGreaterThanOrEqualTo(signChanges(x, level));

            // Sections run on doubles only.
            if (!(integrator instanceof Binary64Integrator)) {
                assertThat(Section.coordinate(0, level)
                                .collect(integrators.get(), TWO_TONES, start, end)
                                .size())
                        .isGreaterThanOrEqualTo(detector.events().size());
            }
        }
    }

    /** x = 16 t² (1 - t)² is zero and flat at both ends of the one step, and passes 9/16 at t = 1/4 and 3/4. */
    @Test
    void aHumpInsideTheFirstStepIsFound() {
        OrdinaryDifferentialEquation hump = new InPlaceODE() {
            @Override
            public int getDimension() {
                return 1;
            }

            @Override
            public void computeDerivatives(double t, double[] y, double[] yDot) {
                yDot[0] = 32 * t * (1 - t) * (1 - 2 * t);
            }
        };
        Detector detector = Detector.level(0, 0.5625).every(0.1);
        List<Double> crossings = new ArrayList<>();
        for (var watcher : List.of(detector, Section.coordinate(0, 0.5625).detector((t, y) -> crossings.add(t)))) {
            EesIntegrator integrator = new EesIntegrator(EesScheme.EES_6_11, 1);
            integrator.addEventDetector(watcher);
            integrator.integrate(hump, new ODEState(0, new double[1]), 1);
        }
        double[] roots = {0.25, 0.75};
        assertThat(detector.times()).containsExactly(roots, within(1e-11));
        assertThat(crossings.stream().mapToDouble(t -> t).toArray()).containsExactly(roots, within(1e-11));
    }

    private static Supplier<ODEIntegrator> coarseIntegrators(Random random) {
        EesScheme scheme =
                EesScheme.catalogue().get(random.nextInt(EesScheme.catalogue().size()));
        double step = scheme.order() * (0.08 + 0.08 * random.nextDouble());
        double tolerance = Math.pow(10, -2 - 3 * random.nextDouble());
        return switch (random.nextInt(3)) {
            case 0 -> () -> new EesIntegrator(scheme, step);
            case 1 -> () -> new Binary64Integrator(scheme, step);
            default -> () -> new EesAdaptiveIntegrator(scheme, 0, 10, tolerance, tolerance);
        };
    }

    private static double[] samples(ODEIntegrator integrator, ODEState start, double end) {
        List<ODEStateInterpolator> steps = Subject.recordSteps(integrator);
        integrator.integrate(TWO_TONES, start, end);
        double[] x = new double[(int) (Math.abs(end) / (2 * CHECK_INTERVAL))];
        int step = 0;
        for (int k = 0; k < x.length; k++) {
            double time = end * k / x.length;
            while (Math.abs(steps.get(step).getCurrentState().getTime()) < Math.abs(time)) {
                step++;
            }
            x[k] = steps.get(step).getInterpolatedState(time).getPrimaryState()[0];
        }
        return x;
    }

    /** Levels that an extremum passes for three samples or more. */
    private static List<Double> levelsNearExtrema(double[] x) {
        List<Double> levels = new ArrayList<>();
        for (int k = 2; k < x.length - 2; k++) {
            if ((x[k] - x[k - 1]) * (x[k + 1] - x[k]) < 0) {
                levels.add((x[k - 2] + x[k + 2]) / 2);
            }
        }
        assertThat(levels).isNotEmpty();
        return levels;
    }

    /** Counts the changes of side that last for two samples, which a check cannot step over. */
    private static int signChanges(double[] x, double level) {
        int changes = 0;
        boolean above = x[0] > level;
        for (int k = 1; k < x.length - 1; k++) {
            if (x[k] > level != above && x[k + 1] > level != above) {
                above = !above;
                changes++;
            }
        }
        return changes;
    }
}
