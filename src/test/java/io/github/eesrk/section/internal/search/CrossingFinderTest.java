package io.github.eesrk.section.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.eesrk.section.internal.Levels;
import io.github.eesrk.section.internal.Rules;
import io.github.eesrk.section.internal.Surface;
import java.util.Random;
import java.util.function.DoubleFunction;
import org.hipparchus.analysis.polynomials.PolynomialFunction;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which steps are passed on their ends alone. One that is passed wrongly loses its crossings in silence. */
class CrossingFinderTest {

    private static final Levels ZERO = Levels.single(0);

    @ParameterizedTest
    @CsvSource({"1, 10", "10, 1", "-1, -10", "-10, -1"})
    void aStepThatBendsByMoreThanEitherEndsDistanceIsScanned(double from, double to) {
        double slope = (to - from) / 2;
        assertThat(afterALine(ZERO, from, slope / 1000).passes(12, to, slope)).isFalse();
        assertThat(afterALine(ZERO, from, slope * 0.95).passes(12, to, slope)).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"3, true", "4, false"})
    void earlierCurvatureLimitsAStepThatLooksStraight(double duration, boolean passes) {
        // A bend of 0.2 over a time of 2 grows to the distance of 1 over a time of cbrt(40).
        CrossingFinder finder = afterALine(ZERO, 1, 0);
        assertThat(finder.passes(12, 1, 0.1)).isTrue();
        assertThat(finder.passes(12 + duration, 1 + 0.1 * duration, 0.1)).isEqualTo(passes);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, -1})
    void aStepIsPassedOnlyClearOfBothNeighbouringLevels(double sign) {
        for (double rise : new double[] {0.49, 0.5 - 1e-13, 0.51}) {
            CrossingFinder finder = afterALine(Levels.periodic(0, 1), 2.5, sign * rise / 2);
            assertThat(finder.passes(12, 2.5 + sign * rise, sign * rise / 2)).isEqualTo(rise == 0.49);
        }
    }

    @Test
    void anOrbitOnTheSurfaceIsPassedOnlyWhileItRests() {
        assertThat(afterALine(ZERO, 0, 0).passes(12, 0, 0)).isTrue();
        assertThat(afterALine(ZERO, 0, 0).passes(12, 0, 1)).isFalse();
        assertThat(afterALine(ZERO, 0, 0).passes(12, 1, 0)).isFalse();
    }

    /** Whatever the ratio of two steps, a quintic that reaches the level in the second is not passed. */
    @Test
    void noStepIsPassedInWhichAQuinticReachesTheLevel() {
        Random random = new Random(20);
        for (int trial = 0; trial < 2000; trial++) {
            // Flat at both ends of the step from 0 to 1, which therefore looks straight.
            double tilt = Math.tan(Math.PI * random.nextDouble());
            double before = -Math.pow(10, 4 * random.nextDouble() - 3);
            PolynomialFunction hump = new PolynomialFunction(new double[] {0, 0, 1, -2, 1})
                    .multiply(new PolynomialFunction(new double[] {1 - tilt / 2, tilt}));
            DoubleFunction<ODEStateAndDerivative> orbit =
                    t -> new ODEStateAndDerivative(t, new double[] {hump.value(t)}, new double[] {
                        hump.polynomialDerivative().value(t)
                    });
            Levels level = Levels.single(hump.value(random.nextDouble()));
            CrossingFinder finder =
                    new CrossingFinder(Rules.of(new Surface.Coordinate(0), level), orbit.apply(before), 9, hit -> {});
            finder.scan(before, 0, orbit);
            assertThat(finder.passes(1, 0, 0)).as("trial %d", trial).isFalse();
        }
    }

    /** A finder that has scanned a straight line up to the given value at time 10. */
    private static CrossingFinder afterALine(Levels levels, double value, double slope) {
        DoubleFunction<ODEStateAndDerivative> line =
                t -> new ODEStateAndDerivative(t, new double[] {value + slope * (t - 10)}, new double[] {slope});
        CrossingFinder finder =
                new CrossingFinder(Rules.of(new Surface.Coordinate(0), levels), line.apply(9.875), 100, hit -> {});
        finder.scan(9.875, 10, line);
        return finder;
    }
}
