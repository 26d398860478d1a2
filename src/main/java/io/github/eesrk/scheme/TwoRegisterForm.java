package io.github.eesrk.scheme;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A scheme in Williamson's two-register (2N) form, in high precision. A step runs, for each stage i in turn,
 *
 * <pre>
 *   d = carry[i] d + f(t + node[i] h, y)
 *   y = y + h gain[i] d
 * </pre>
 *
 * <p>The literature writes A, B and c for carry, gain and node. Stages count from 0, and the first carry and node are
 * 0. The integrators use these numbers rounded to their own number type. Instances are immutable.
 */
public final class TwoRegisterForm {

    /** Decimal places kept. Rounding to a place, not to a length, turns the formulas' dust into true zeros. */
    static final int PLACES = 60;

    private final List<BigDecimal> carries;
    private final List<BigDecimal> gains;
    private final int digits;

    /** Rows of the Butcher tableau below the diagonal, from the empty first one, then the weights. */
    private final List<List<BigDecimal>> rows;

    private final List<BigDecimal> nodes;

    TwoRegisterForm(List<BigDecimal> carries, List<BigDecimal> gains, int digits) {
        this.carries = carries.stream().map(TwoRegisterForm::round).toList();
        this.gains = gains.stream().map(TwoRegisterForm::round).toList();
        this.digits = digits;
        this.rows = expand(this.carries, this.gains);
        this.nodes = rows.subList(0, gains.size()).stream()
                .map(row -> round(row.stream().reduce(BigDecimal.ZERO, BigDecimal::add)))
                .toList();
    }

    static TwoRegisterForm of(Real[] carries, Real[] gains, int digits) {
        return new TwoRegisterForm(
                Arrays.stream(carries).map(Real::value).toList(),
                Arrays.stream(gains).map(Real::value).toList(),
                digits);
    }

    /** {@return the factor by which each stage keeps the register d} */
    public List<BigDecimal> carries() {
        return carries;
    }

    /** {@return the factor by which each stage adds h d to the state} */
    public List<BigDecimal> gains() {
        return gains;
    }

    /** {@return the fraction of the step at which each stage evaluates the equations} */
    public List<BigDecimal> nodes() {
        return nodes;
    }

    /** {@return the Butcher matrix below its diagonal, so that row i has i entries} */
    public List<List<BigDecimal>> butcherMatrix() {
        return rows.subList(0, gains.size());
    }

    /** {@return the Butcher weights} */
    public List<BigDecimal> butcherWeights() {
        return rows.get(gains.size());
    }

    /** {@return how many decimal places of the defining coefficients are known to be right} */
    public int digits() {
        return digits;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TwoRegisterForm form && carries.equals(form.carries) && gains.equals(form.gains);
    }

    @Override
    public int hashCode() {
        return 31 * carries.hashCode() + gains.hashCode();
    }

    /** Runs the recurrence on the coefficients of the stage derivatives instead of on a state. */
    private static List<List<BigDecimal>> expand(List<BigDecimal> carries, List<BigDecimal> gains) {
        MathContext working = new MathContext(PLACES + 20);
        List<List<BigDecimal>> rows = new ArrayList<>(List.of(List.of()));
        List<BigDecimal> register = new ArrayList<>();
        List<BigDecimal> state = new ArrayList<>();
        for (int i = 0; i < gains.size(); i++) {
            BigDecimal carry = carries.get(i);
            register.replaceAll(entry -> entry.multiply(carry, working));
            register.add(BigDecimal.ONE);
            state.add(BigDecimal.ZERO);
            for (int j = 0; j <= i; j++) {
                state.set(j, state.get(j).add(gains.get(i).multiply(register.get(j)), working));
            }
            rows.add(state.stream().map(TwoRegisterForm::withoutDust).toList());
        }
        return List.copyOf(rows);
    }

    /** An entry that cancels to zero keeps the rounding error of its terms, a few units in the last place. */
    private static BigDecimal withoutDust(BigDecimal entry) {
        return entry.abs().compareTo(BigDecimal.ONE.movePointLeft(PLACES - 5)) < 0 ? BigDecimal.ZERO : round(entry);
    }

    private static BigDecimal round(BigDecimal value) {
        return value.setScale(PLACES, RoundingMode.HALF_EVEN).stripTrailingZeros();
    }
}
