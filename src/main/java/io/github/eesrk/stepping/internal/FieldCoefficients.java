package io.github.eesrk.stepping.internal;

import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.scheme.TwoRegisterForm;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.Field;

/**
 * Multiplies field elements by a scheme's two-register coefficients.
 *
 * @param <T> the type of the field elements
 */
public interface FieldCoefficients<T extends CalculusFieldElement<T>> {

    int stages();

    double realCarry(int stage);

    double realNode(int stage);

    T timesCarry(int stage, T value);

    T timesGain(int stage, T value);

    T timesNode(int stage, T value);

    /** See {@link Coefficients#blend}. */
    T timesBlend(int stage, T value);

    /** With doubles, which is cheaper and loses nothing in a field built on doubles. */
    static <T extends CalculusFieldElement<T>> FieldCoefficients<T> rounded(EesScheme scheme) {
        Coefficients coefficients = Coefficients.of(scheme);
        return new FieldCoefficients<>() {
            @Override
            public int stages() {
                return coefficients.stages();
            }

            @Override
            public double realCarry(int stage) {
                return coefficients.carry(stage);
            }

            @Override
            public double realNode(int stage) {
                return coefficients.node(stage);
            }

            @Override
            public T timesCarry(int stage, T value) {
                return value.multiply(coefficients.carry(stage));
            }

            @Override
            public T timesGain(int stage, T value) {
                return value.multiply(coefficients.gain(stage));
            }

            @Override
            public T timesBlend(int stage, T value) {
                return value.multiply(coefficients.blend(stage));
            }

            @Override
            public T timesNode(int stage, T value) {
                return value.multiply(coefficients.node(stage));
            }
        };
    }

    /** With every digit that the field holds. */
    static <T extends CalculusFieldElement<T>> FieldCoefficients<T> precise(Field<T> field, EesScheme scheme) {
        TwoRegisterForm form = scheme.twoRegisterForm();
        T[] carries = FieldNumbers.of(field, form.carries());
        T[] gains = FieldNumbers.of(field, form.gains());
        T[] nodes = FieldNumbers.of(field, form.nodes());
        return new FieldCoefficients<>() {
            @Override
            public int stages() {
                return gains.length;
            }

            @Override
            public double realCarry(int stage) {
                return carries[stage].getReal();
            }

            @Override
            public double realNode(int stage) {
                return nodes[stage].getReal();
            }

            @Override
            public T timesCarry(int stage, T value) {
                return value.multiply(carries[stage]);
            }

            @Override
            public T timesGain(int stage, T value) {
                return value.multiply(gains[stage]);
            }

            @Override
            public T timesBlend(int stage, T value) {
                return value.multiply(carries[stage]
                        .multiply(gains[stage])
                        .divide(gains[stage - 1])
                        .add(1));
            }

            @Override
            public T timesNode(int stage, T value) {
                return value.multiply(nodes[stage]);
            }
        };
    }
}
