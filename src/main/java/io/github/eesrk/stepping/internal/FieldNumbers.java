package io.github.eesrk.stepping.internal;

import java.math.BigDecimal;
import java.util.List;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.Field;
import org.hipparchus.util.MathArrays;

/** Carries numbers into and out of a field. */
public final class FieldNumbers {

    /** Four doubles hold 64 digits, more than any coefficient has. */
    private static final int PARTS = 4;

    private FieldNumbers() {}

    /** Whether the field's numbers have more digits than a double, as those of {@code Dfp} do. */
    public static <T extends CalculusFieldElement<T>> boolean isWide(Field<T> field) {
        return field.getOne().add(0x1p-54).subtract(1.0).getReal() != 0;
    }

    /** Rounds to the field's own precision. A field can only be entered through doubles, so this sums several. */
    public static <T extends CalculusFieldElement<T>> T[] of(Field<T> field, List<BigDecimal> values) {
        int parts = isWide(field) ? PARTS : 1;
        T[] numbers = MathArrays.buildArray(field, values.size());
        for (int i = 0; i < numbers.length; i++) {
            BigDecimal rest = values.get(i);
            for (int k = 0; k < parts; k++) {
                double part = rest.doubleValue();
                numbers[i] = numbers[i].add(part);
                rest = rest.subtract(new BigDecimal(part));
            }
        }
        return numbers;
    }

    public static <T extends CalculusFieldElement<T>> double[] realParts(T[] values) {
        double[] reals = new double[values.length];
        for (int j = 0; j < reals.length; j++) {
            reals[j] = values[j].getReal();
        }
        return reals;
    }
}
