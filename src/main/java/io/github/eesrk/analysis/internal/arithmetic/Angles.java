package io.github.eesrk.analysis.internal.arithmetic;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.function.UnaryOperator;
import org.hipparchus.dfp.Dfp;
import org.hipparchus.dfp.DfpField;

/** π, sines and cosines, to working precision. */
public final class Angles {

    private static final int PLACES = Estimate.WORKING.getPrecision() + 10;
    private static final DfpField FIELD = new DfpField(PLACES);

    public static final BigDecimal PI = new BigDecimal(FIELD.getPi().toString());

    private Angles() {}

    public static BigDecimal sin(BigDecimal angle) {
        return of(angle, Dfp::sin);
    }

    public static BigDecimal cos(BigDecimal angle) {
        return of(angle, Dfp::cos);
    }

    private static BigDecimal of(BigDecimal angle, UnaryOperator<Dfp> function) {
        BigDecimal reduced = angle.remainder(PI.add(PI)).setScale(PLACES, RoundingMode.HALF_EVEN);
        return new BigDecimal(
                function.apply(FIELD.newDfp(reduced.toPlainString())).toString(), Estimate.WORKING);
    }
}
