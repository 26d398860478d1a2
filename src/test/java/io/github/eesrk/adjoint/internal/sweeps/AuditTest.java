package io.github.eesrk.adjoint.internal.sweeps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.adjoint.internal.sweeps.Audit.Miss;
import io.github.eesrk.internal.Scatter;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A stretch of two steps, in which component 0 moves 1 and then 3 from its start, and component 1 rests. */
class AuditTest {

    private static final double[] FIRST = {1, 2};
    private static final double[] MIDDLE = {2, 2};
    private static final double[] LAST = {4, 2};
    private static final double[] MISSED_FIRST = {1.75, 2};
    private static final double[] NO_GRADIENT = {0, 0};

    private final Stretch stretch = new Stretch(5, 7, FIRST, new double[0]);

    @BeforeEach
    void goOut() {
        stretch.record(6, MIDDLE);
        stretch.record(7, LAST);
    }

    @Test
    void withoutAGradientTheYardstickIsTheMeanMotion() {
        assertThat(miss(0, NO_GRADIENT, NO_GRADIENT)).isEqualTo(new Miss(0, 0.75, 2, 0.375));
    }

    @Test
    void theYardstickShrinksToWhereAnyComponentsGradientIsMade() {
        // Weights of 3 and 1 on motions of 1 and 3.
        Miss weighted = new Miss(0, 0.75, 1.5, 0.5);
        assertThat(miss(0, new double[] {0, 6}, new double[] {0, -2})).isEqualTo(weighted);
        assertThat(miss(0, new double[] {6, 0}, new double[] {-2, 100})).isEqualTo(weighted);
    }

    @Test
    void aLateGradientDoesNotLoosenTheYardstick() {
        assertThat(miss(0, NO_GRADIENT, new double[] {1, 1}).motion()).isEqualTo(2);
    }

    @Test
    void onlyTheErrorBeyondTheAbsoluteToleranceCounts() {
        assertThat(miss(0.25, NO_GRADIENT, NO_GRADIENT).relative()).isEqualTo(0.25);
        assertThat(miss(0.75, NO_GRADIENT, NO_GRADIENT).relative()).isZero();
    }

    @Test
    void anErrorInTheMiddleCountsAsItsRootMeanSquare() {
        Audit audit = new Audit(2, 0);
        audit.observe(stretch, 7, LAST, NO_GRADIENT);
        audit.observe(stretch, 6, new double[] {3, 2}, NO_GRADIENT);
        Miss miss = audit.worstMiss(stretch, FIRST);
        // The checksum's weights lie within a third of 1 in size.
        assertThat(miss.error()).isCloseTo(Math.sqrt(0.5), within(Math.sqrt(0.5) / 3));
        assertThat(miss.motion()).isEqualTo(2.5);
    }

    @Test
    void theChecksumsWeightsNeitherVanishNorAddUp() {
        double sum = 0;
        for (long point = 0; point < 10_000; point++) {
            assertThat(Math.abs(Scatter.weight(point))).isBetween(2.0 / 3, 4.0 / 3);
            sum += Scatter.weight(point);
        }
        assertThat(sum).as("three standard deviations").isCloseTo(0, within(300.0));
    }

    /** The audit has first seen another stretch, which must leave no trace. */
    private Miss miss(double absoluteTolerance, double[] middleGradient, double[] lastGradient) {
        Audit audit = new Audit(2, absoluteTolerance);
        audit.observe(stretch, 9, new double[] {1.5, 70}, new double[] {5, 3});
        audit.reset();
        audit.observe(stretch, 7, LAST, lastGradient);
        audit.observe(stretch, 6, MIDDLE, middleGradient);
        return audit.worstMiss(stretch, MISSED_FIRST);
    }
}
