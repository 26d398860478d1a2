package io.github.eesrk.stepping.internal.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;

class StepDensityTest {

    /** By Cauchy and Schwarz, the trend of |y''| is never greater than the rate that makes it fade. */
    @Property(tries = 300, seed = "1")
    void aPassIsUndoneByTheOppositeTrendEvenAcrossTheBounds(
            @ForAll @DoubleRange(min = 0.3, max = 1.5) double step,
            @ForAll @DoubleRange(min = -1, max = 1) double cosine,
            @ForAll @DoubleRange(min = 0, max = 5) double fast,
            @ForAll @DoubleRange(min = 0, max = 0.2) double slow) {
        StepDensity density = new StepDensity(0.5, 1);
        density.setStep(step);
        double before = density.step();
        double rise = density.pass(0.8, cosine * fast, fast, slow);
        assertThat(density.step()).isBetween(0.5, 1.0);

        assertThat(Math.abs(rise + density.pass(0.8, -cosine * fast, fast, slow)))
                .isLessThan(1e-3);
        assertThat(density.step()).isCloseTo(before, withinPercentage(1e-6));
    }

    @Property(tries = 300, seed = "1")
    void aSteepTrendIsHeldReversibly(@ForAll @DoubleRange(min = -20, max = 20) double trend) {
        StepDensity density = new StepDensity(0, Double.POSITIVE_INFINITY);
        density.setStep(0.5);
        double mean = density.pass(trend);
        assertThat(density.step()).isBetween(0.16, 1.51);

        assertThat(density.pass(-trend)).isCloseTo(mean, withinPercentage(1e-12));
        assertThat(density.step()).isCloseTo(0.5, withinPercentage(1e-12));
    }
}
