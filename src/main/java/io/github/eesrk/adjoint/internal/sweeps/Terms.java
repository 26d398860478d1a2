package io.github.eesrk.adjoint.internal.sweeps;

import io.github.eesrk.internal.Checks;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Some terms of a loss, one for each time, as the sweeps see them.
 *
 * @param width how many of the state's first components a term reads
 * @param atStop the partial derivative by time of a term that moves to a stop before its time; null if it cannot move
 */
@SuppressWarnings("ArrayRecordComponent") // Nothing changes the array.
public record Terms(
        double[] times, int width, Term term, @Nullable TimeDerivative atStop) {

    /** Returns a term's value, writes its gradient by the state, and adds that by the parameters. */
    @FunctionalInterface
    public interface Term {
        double evaluate(int index, double t, double[] y, double[] gradient, double[] parameterSum);
    }

    /** A term's partial derivative by its time. */
    @FunctionalInterface
    public interface TimeDerivative {
        double at(double t, double[] y);
    }

    /** A copy of the times of a loss, which must be finite and not none. */
    public static double[] checked(double... times) {
        double[] copy = times.clone();
        if (copy.length == 0) {
            throw Checks.badArgument("a loss needs at least one time");
        }
        int bad = Checks.firstNotFinite(copy);
        if (bad >= 0) {
            throw Checks.badArgument("loss time " + bad + " must be finite, but is " + copy[bad]);
        }
        return copy;
    }

    double evaluate(int index, double t, double[] y, double[] gradient, double[] parameterSum) {
        if (y.length == width) {
            return term.evaluate(index, t, y, gradient, parameterSum);
        }
        double[] leading = new double[width];
        double value = term.evaluate(index, t, Arrays.copyOf(y, width), leading, parameterSum);
        System.arraycopy(leading, 0, gradient, 0, width);
        return value;
    }
}
