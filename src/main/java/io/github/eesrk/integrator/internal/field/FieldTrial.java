package io.github.eesrk.integrator.internal.field;

import io.github.eesrk.stepping.internal.control.StepTrial;
import java.util.Arrays;
import java.util.function.BiFunction;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.ode.FieldODEStateAndDerivative;

/**
 * An attempt in a field, with all the {@link FieldParts} of its numbers.
 *
 * @param <T> the type of the field elements
 * @param start the step's start
 * @param end the step's end
 * @param size the step's signed size
 * @param lastRegister the register d as the last stage left it
 * @param equations evaluates the equations anywhere
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or printed.
record FieldTrial<T extends CalculusFieldElement<T>>(
        FieldODEStateAndDerivative<T> start,
        FieldODEStateAndDerivative<T> end,
        T size,
        T[] lastRegister,
        BiFunction<T, T[], T[]> equations)
        implements StepTrial {

    @Override
    public double[] startState() {
        return FieldParts.ofAll(start.getCompleteState());
    }

    @Override
    public double[] startDerivative() {
        return perRealSize(start.getCompleteDerivative());
    }

    @Override
    public double[] endState() {
        return FieldParts.ofAll(end.getCompleteState());
    }

    @Override
    public double[] endDerivative() {
        return perRealSize(end.getCompleteDerivative());
    }

    @Override
    public double[] register() {
        return perRealSize(lastRegister);
    }

    @Override
    public double[][] changesWithTime(double lag, double... times) {
        double[][] changes = new double[times.length][];
        T[] y = start.getCompleteState();
        for (int i = 0; i < times.length; i++) {
            T[] derivative = equations.apply(start.getTime().getAddendum().add(times[i]), y);
            T[] change = start.getCompleteDerivative();
            y = start.getCompleteState();
            for (int j = 0; j < y.length; j++) {
                change[j] = derivative[j].subtract(change[j]);
                y[j] = y[j].add(change[j].multiply(lag));
            }
            changes[i] = FieldParts.ofAll(change);
        }
        return changes;
    }

    /** The estimate multiplies these by the size's real part. A last step's size can carry derivatives too. */
    private double[] perRealSize(T[] derivative) {
        if (size.getAddendum().isZero()) {
            return FieldParts.ofAll(derivative);
        }
        T factor = size.getAddendum().divide(size.getReal()).add(1);
        T[] scaled = derivative.clone();
        Arrays.setAll(scaled, j -> derivative[j].multiply(factor));
        return FieldParts.ofAll(scaled);
    }
}
