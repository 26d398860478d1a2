package io.github.eesrk.stepping.internal;

import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.scheme.TwoRegisterForm;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.Field;
import org.jspecify.annotations.Nullable;

/**
 * Multiplies field elements by a scheme's two-register coefficients.
 *
 * @param <T> the type of the field elements
 */
public final class FieldCoefficients<T extends CalculusFieldElement<T>> {

    final Coefficients real;

    // Null where the doubles serve.
    private final T @Nullable [] carries;
    private final T @Nullable [] gains;
    private final T @Nullable [] nodes;

    /** Precise ones have every digit that the field holds. Doubles are cheaper, and lose nothing in a field built on them. */
    public FieldCoefficients(Field<T> field, EesScheme scheme, boolean precise) {
        TwoRegisterForm form = scheme.twoRegisterForm();
        real = Coefficients.of(scheme);
        carries = precise ? FieldNumbers.of(field, form.carries()) : null;
        gains = precise ? FieldNumbers.of(field, form.gains()) : null;
        nodes = precise ? FieldNumbers.of(field, form.nodes()) : null;
    }

    T timesCarry(int stage, T value) {
        return carries == null ? value.multiply(real.carry(stage)) : value.multiply(carries[stage]);
    }

    T timesGain(int stage, T value) {
        return gains == null ? value.multiply(real.gain(stage)) : value.multiply(gains[stage]);
    }

    T timesNode(int stage, T value) {
        return nodes == null ? value.multiply(real.node(stage)) : value.multiply(nodes[stage]);
    }

    /** See {@link Coefficients#blend}. */
    T timesBlend(int stage, T value) {
        if (carries == null || gains == null) {
            return value.multiply(real.blend(stage));
        }
        return value.multiply(
                carries[stage].multiply(gains[stage]).divide(gains[stage - 1]).add(1));
    }
}
