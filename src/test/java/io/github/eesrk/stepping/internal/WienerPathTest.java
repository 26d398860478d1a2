package io.github.eesrk.stepping.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WienerPathTest {

    private static final int DRAWS = 100_000;

    private static double normal(long seed, int member, int process, long cell) {
        return WienerPath.normal(new WienerPath(3, seed, member).key(), process, cell);
    }

    /** The values are from SplitMix64 on Python's integers and its NormalDist.inv_cdf. They must never change. */
    @ParameterizedTest
    @CsvSource({
        "0, 0, 0, 0, 0.7890498918300172",
        "42, 0, 0, 0, -0.7140192398489823",
        "42, 0, 0, 1, 0.38477411768757774",
        "42, 0, 1, 0, 0.8046864668869014",
        "42, 7, 0, 0, 0.13289322230494946",
        "42, 0, 0, -1, -0.7485719333868741",
        "-5, 123456, 2, 1000000000, -0.07308753193886323"
    })
    void theStreamIsTheSpecifiedOne(long seed, int member, int process, long cell, double expected) {
        assertThat(normal(seed, member, process, cell)).isCloseTo(expected, within(1e-15));
    }

    @Test
    void theStreamKeepsItsBitsIntoTheTails() {
        double[] draws =
                IntStream.range(0, DRAWS).mapToDouble(n -> normal(1, 0, 0, n)).toArray();
        assertThat(Arrays.hashCode(draws)).isEqualTo(-1781148715);
    }

    @Test
    void neighbouringCellsMembersSeedsAndProcessesAreIndependentAndNormal() {
        for (IntToDoubleFunction draw : new IntToDoubleFunction[] {
            n -> normal(1, 0, 0, n), n -> normal(1, n, 0, 0), n -> normal(n, 0, 0, 0), n -> normal(1, 0, n, 0)
        }) {
            double[] x = IntStream.range(0, DRAWS).mapToDouble(draw).toArray();
            double products =
                    IntStream.range(1, DRAWS).mapToDouble(n -> x[n] * x[n - 1]).sum();
            assertThat(products / Math.sqrt(DRAWS)).isCloseTo(0, within(3.3));
            Arrays.sort(x);
            double distance = IntStream.range(0, DRAWS)
                    .mapToDouble(n -> Math.abs(Erf.erfc(-x[n] / Math.sqrt(2)) / 2 - (n + 0.5) / DRAWS))
                    .max()
                    .orElseThrow();
            // Kolmogorov's bound at the level 0.001.
            assertThat(distance * Math.sqrt(DRAWS)).isLessThan(1.95);
        }
    }

    @Test
    void everyStageOfAnAnchoredStepLiesInOneCellBothWays() {
        var random = new SplittableRandom(1);
        for (int trial = 0; trial < 20_000; trial++) {
            double h = random.nextInt(1, 1000) * Math.pow(10, random.nextInt(-9, 3));
            long first = random.nextLong(-4, 5) * (long) Math.pow(10, random.nextInt(10));
            double start = time(random, first, h);
            double end = time(random, first + (random.nextBoolean() ? 5 : -5), h);
            TimeGrid grid = TimeGrid.of(start, end, h).anchored();
            for (long n = 0; n < grid.steps(); n++) {
                double size = grid.size(n);
                long cell = WienerPath.cell(grid.time(n) + size / 2, grid.step());
                for (double node : new double[] {0, 1e-7, 0.5, 1}) {
                    if (Math.abs(size) > 4 * Math.abs(grid.inset(grid.time(n)))) {
                        assertThat(new long[] {
                                    WienerPath.cell(grid.stageTime(grid.time(n), size, node), grid.step()),
                                    WienerPath.cell(grid.stageTime(grid.time(n + 1), -size, node), grid.step())
                                })
                                .containsOnly(cell);
                    }
                }
            }
        }
    }

    /** A multiple of the step, a time some ulps from one, or one between two. */
    private static double time(SplittableRandom random, long multiple, double h) {
        double exact = (double) multiple * h;
        return switch (random.nextInt(3)) {
            case 0 -> exact;
            case 1 -> exact + random.nextInt(-12, 13) * Math.ulp(multiple == 0 ? h : exact);
            default -> exact + random.nextDouble(-1, 1) * h;
        };
    }
}
