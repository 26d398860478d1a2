package io.github.eesrk.model;

import static io.github.eesrk.model.Numbers.scalar;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.dfp.DfpField;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A sine shifted by no quarter turn, and by one. */
class SineAndCosineTest {

    private static final MathContext DIGITS = new MathContext(30);
    private static final BigDecimal HALF_PI =
            new BigDecimal(new DfpField(400).getPi().divide(2).toString());

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void isWithinTwoUlpOfTheTrueValue(int shift) {
        Random random = new Random(shift);
        double[] arguments = DoubleStream.concat(hardArguments(), DoubleStream.generate(() -> anyArgument(random)))
                .limit(2000)
                .toArray();
        double[] values = values(shift, arguments);

        double worst = 0;
        for (int i = 0; i < arguments.length; i++) {
            worst = Math.max(worst, ulpsOff(values[i], arguments[i], shift));
        }
        assertThat(worst).isBetween(0.5, 2.0);
    }

    /** StrictMath is within 1 ulp, so only a value that is farther than that from it needs the slow, true one. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void isSoOnManyMoreArguments(int shift) {
        Random random = new Random(shift);
        double[] arguments =
                DoubleStream.generate(() -> anyArgument(random)).limit(300_000).toArray();
        double[] values = values(shift, arguments);

        double worst = 0;
        for (int i = 0; i < arguments.length; i++) {
            double strict = shift == 0 ? StrictMath.sin(arguments[i]) : StrictMath.cos(arguments[i]);
            if (!(Math.abs(values[i] - strict) <= Math.ulp(strict))) {
                worst = Math.max(worst, ulpsOff(values[i], arguments[i], shift));
            }
        }
        assertThat(worst).isLessThanOrEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void isNanWhereTheArgumentIsNotFinite(int shift) {
        assertThat(values(shift, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY))
                .containsOnly(Double.NaN);
    }

    /** From lanes, which must give what a single orbit gets. */
    private static double[] values(int shift, double... arguments) {
        Model model = scalar(x -> shift == 0 ? x.sin() : x.cos());
        CompiledODE single = model.with();
        double[] values = Numbers.onLanes(model.batch(), arguments);
        assertThat(values)
                .isEqualTo(Arrays.stream(arguments)
                        .map(x -> single.computeDerivatives(0, new double[] {x})[0])
                        .toArray());
        return values;
    }

    private static double anyArgument(Random random) {
        int exponent = random.nextInt(20) == 0 ? random.nextInt(2046) - 1023 : random.nextInt(30) - 4;
        return Math.scalb(2 * random.nextDouble() - 1, exponent);
    }

    /**
     * The ends of each method's range, the doubles next to the ends of the polynomials' range, and those nearest to a
     * multiple of π/2, which are among the convergents of its continued fraction.
     */
    private static DoubleStream hardArguments() {
        DoubleStream.Builder hard = DoubleStream.builder();
        DoubleStream.of(0, Double.MIN_VALUE, 0x1p23, Math.nextUp(0x1p23), 1e22, Double.MAX_VALUE)
                .forEach(hard);
        IntStream.range(1, 200).forEach(k -> hard.add(k * Math.PI / 4).add(-Math.nextUp(k * Math.PI / 4)));
        for (int exponent = 0; exponent < 24; exponent++) {
            BigDecimal rest = HALF_PI.divide(new BigDecimal(Math.scalb(1.0, exponent - 52)));
            long before = 0;
            long quarters = 1;
            while (quarters < 1L << exponent) {
                hard.add(HALF_PI.multiply(BigDecimal.valueOf(quarters)).doubleValue());
                rest = BigDecimal.ONE.divide(rest.remainder(BigDecimal.ONE), MathContext.DECIMAL128);
                long next = rest.longValue() * quarters + before;
                before = quarters;
                quarters = next;
            }
        }
        return hard.build();
    }

    private static double ulpsOff(double value, double x, int shift) {
        BigDecimal exact = exact(x, shift);
        return new BigDecimal(value).subtract(exact).abs().doubleValue() / Math.ulp(exact.doubleValue());
    }

    /** By Taylor's series, after a reduction in 400 digits. */
    private static BigDecimal exact(double x, int shift) {
        BigDecimal quarters = new BigDecimal(x).divide(HALF_PI, 0, RoundingMode.HALF_EVEN);
        BigDecimal r = new BigDecimal(x).subtract(quarters.multiply(HALF_PI)).round(DIGITS);
        int quadrant = quarters.toBigInteger().intValue() + shift;
        BigDecimal term = (quadrant & 1) == 0 ? r : BigDecimal.ONE;
        BigDecimal sum = term;
        for (long power = 3 - (quadrant & 1); power < 24; power += 2) {
            term = term.multiply(r).multiply(r).divide(BigDecimal.valueOf(power * (1 - power)), DIGITS);
            sum = sum.add(term, DIGITS);
        }
        return (quadrant & 2) == 0 ? sum : sum.negate();
    }
}
