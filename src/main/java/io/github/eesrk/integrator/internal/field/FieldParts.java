package io.github.eesrk.integrator.internal.field;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.hipparchus.analysis.differentiation.FieldDerivativeStructure;
import org.hipparchus.analysis.differentiation.FieldGradient;
import org.hipparchus.analysis.differentiation.FieldUnivariateDerivative;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.analysis.differentiation.UnivariateDerivative;
import org.hipparchus.complex.Complex;
import org.hipparchus.complex.FieldComplex;
import org.hipparchus.util.FieldTuple;
import org.hipparchus.util.Tuple;

/**
 * The doubles that make up a field element: its real part, and then its derivatives or other components. Hipparchus has
 * no common interface for them. A type that cannot list them, as {@code SparseGradient} cannot, shows its real part alone.
 */
final class FieldParts {

    private FieldParts() {}

    /** All the real parts, then all the second parts, and so on. */
    static double[] ofAll(CalculusFieldElement<?>[] numbers) {
        double[] all = {};
        for (int j = 0; j < numbers.length; j++) {
            double[] parts = of(numbers[j]);
            all = j == 0 ? new double[parts.length * numbers.length] : all;
            for (int k = 0; k < parts.length; k++) {
                all[k * numbers.length + j] = parts[k];
            }
        }
        return all;
    }

    static double[] of(CalculusFieldElement<?> number) {
        if (number instanceof Gradient gradient) {
            double[] parts = new double[1 + gradient.getFreeParameters()];
            Arrays.setAll(parts, k -> k == 0 ? gradient.getValue() : gradient.getPartialDerivative(k - 1));
            return parts;
        } else if (number instanceof DerivativeStructure structure) {
            return structure.getAllDerivatives();
        } else if (number instanceof UnivariateDerivative<?> series) {
            return IntStream.rangeClosed(0, series.getOrder())
                    .mapToDouble(series::getDerivative)
                    .toArray();
        } else if (number instanceof Complex complex) {
            return new double[] {complex.getReal(), complex.getImaginary()};
        } else if (number instanceof Tuple tuple) {
            return tuple.getComponents();
        } else if (number instanceof FieldGradient<?> gradient) {
            return nested(Stream.concat(Stream.of(gradient.getValue()), Arrays.stream(gradient.getGradient())));
        } else if (number instanceof FieldDerivativeStructure<?> structure) {
            return nested(Arrays.stream(structure.getAllDerivatives()));
        } else if (number instanceof FieldUnivariateDerivative<?, ?> series) {
            return nested(IntStream.rangeClosed(0, series.getOrder()).mapToObj(series::getDerivative));
        } else if (number instanceof FieldComplex<?> complex) {
            return nested(Stream.of(complex.getRealPart(), complex.getImaginaryPart()));
        } else if (number instanceof FieldTuple<?> tuple) {
            return nested(Arrays.stream(tuple.getComponents()));
        }
        return new double[] {number.getReal()};
    }

    private static double[] nested(Stream<? extends CalculusFieldElement<?>> parts) {
        return parts.flatMapToDouble(part -> Arrays.stream(of(part))).toArray();
    }
}
