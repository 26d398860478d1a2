package io.github.eesrk.stepping.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimeGridTest {

    /** Times and steps as users type them: decimals, which doubles do not hold. */
    @Property(tries = 2000, seed = "7")
    void aDecimalSpanHasItsDecimalNumberOfSteps(
            @ForAll int startInThousandths,
            @ForAll @IntRange(min = 1, max = 5000) int stepInThousandths,
            @ForAll @IntRange(min = -100_000_000, max = 100_000_000) int spanInThousandths) {
        double start = BigDecimal.valueOf(startInThousandths, 3).doubleValue();
        long whole = spanInThousandths / stepInThousandths;
        for (long span : new long[] {spanInThousandths, whole * stepInThousandths}) {
            double end = BigDecimal.valueOf(startInThousandths + span, 3).doubleValue();
            TimeGrid grid = TimeGrid.of(start, end, stepInThousandths / 1000.0);
            long steps = (Math.abs(span) + stepInThousandths - 1) / stepInThousandths;
            assertThat(grid.steps()).isEqualTo(steps);
            assertThat(grid.time(steps)).isEqualTo(end);
            if (steps > 0) {
                assertThat(grid.size(steps - 1)).isCloseTo(end - grid.time(steps - 1), within(1e-8));
            }
        }
    }

    @Test
    void anAccumulatedFinalTimeJoinsTheLastStep() {
        TimeGrid grid = TimeGrid.of(0, 1 + 1e-12, 0.1);
        assertThat(grid.steps()).isEqualTo(10);
        assertThat(grid.size(8)).isEqualTo(0.1);
        assertThat(grid.size(9)).isCloseTo(0.1 + 1e-12, within(1e-15));
        assertThat(TimeGrid.of(0, 1 + 1e-9, 0.1).steps()).isEqualTo(11);
    }

    @Test
    void aCoarseClockLosesNoTime() {
        TimeGrid grid = TimeGrid.of(1e15, 1e15 + 10.375, 1);
        assertThat(grid.steps() - 1 + grid.size(grid.steps() - 1)).isEqualTo(10.375);
    }

    @Test
    void aLastStepIsWholeOnlyWhereItsMissIsNegligible() {
        assertThat(TimeGrid.of(0, 0.3, 0.1).size(2)).isEqualTo(0.1);
        // This end is rounded by 1e-8, a hundred-thousandth of the step.
        double end = 1e9 + 0.01;
        assertThat(9e-3 + TimeGrid.of(1e9, end, 1e-3).size(9)).isCloseTo(end - 1e9, within(1e-17));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0x1p-20, 0x1p20})
    void nearnessToAGridPointIsMeasuredInSteps(double h) {
        assertThat(TimeGrid.of(0, (10 + 1e-11) * h, h).steps()).isEqualTo(10);
        assertThat(TimeGrid.of(0, (10 + 1e-9) * h, h).steps()).isEqualTo(11);
        TimeGrid grid = TimeGrid.of(3 * h, 10 * h, h);
        assertThat(grid.resumedAt((5 + 1e-7) * h).time(1)).isEqualTo(6 * h);
        assertThat(grid.resumedAt((5 + 0x1p-16) * h).time(1)).isEqualTo((6 + 0x1p-16) * h);
    }

    /** Doubles are 1/2 apart at 4e15, and 1 apart at 8e15, which the last span reaches as a difference. */
    @ParameterizedTest
    @CsvSource({"0, 4e15, 1", "4e15, 3.9e15, 1", "-4e15, 4e15, 2"})
    void theShortestStepIsTwoTicksOfTheClock(double start, double end, double shortest) {
        assertThat(TimeGrid.of(start, end, shortest).steps()).isEqualTo((long) (Math.abs(end - start) / shortest));
        assertThatThrownBy(() -> TimeGrid.of(start, end, Math.nextDown(shortest)))
                .hasMessageContaining("move the clock");
    }

    @Test
    void aSpanFarBelowTheStepIsOneStep() {
        TimeGrid grid = TimeGrid.of(0, -1e-20, 1);
        assertThat(grid.steps()).isEqualTo(1);
        assertThat(grid.size(0)).isEqualTo(-1e-20);
    }

    @Test
    void countsPastTheRangeOfAnInt() {
        assertThat(TimeGrid.of(0, 1e10, 0.5).steps()).isEqualTo(20_000_000_000L);
    }

    @Test
    void aResumedGridKeepsTheRunsBounds() {
        TimeGrid grid = TimeGrid.of(2, -1, 1).resumedAt(0.5);
        assertThat(grid.confine(3)).isEqualTo(2);
        assertThat(grid.confine(-3)).isEqualTo(-1);
        assertThat(grid.resumedAt(-1).steps()).isZero();
        assertThat(TimeGrid.of(0, 1, 0.25).resumedAt(1 - 1e-9).size(0)).isCloseTo(1e-9, within(1e-16));
    }
}
