package io.github.eesrk.commonsmath;

import java.util.function.Supplier;
import org.apache.commons.math3.exception.DimensionMismatchException;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.exception.util.LocalizedFormats;
import org.hipparchus.exception.LocalizedCoreFormats;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.LocalizedODEFormats;

/** Turns Hipparchus's exceptions into those that Commons Math code catches. */
final class ExceptionTranslation {

    private ExceptionTranslation() {}

    static <T> T translating(Supplier<T> action) {
        try {
            return action.get();
        } catch (MathRuntimeException failure) {
            throw translate(failure);
        }
    }

    static RuntimeException translate(MathRuntimeException failure) {
        // Hipparchus wraps whatever a solver or a switching function throws; Commons Math lets it through.
        if (LocalizedODEFormats.FIND_ROOT.equals(failure.getSpecifier())
                && failure.getCause() instanceof RuntimeException cause) {
            return cause;
        }
        RuntimeException twin = twin(failure);
        twin.initCause(failure);
        return twin;
    }

    static MathIllegalArgumentException badArgument(String message) {
        return new MathIllegalArgumentException(LocalizedFormats.SIMPLE_MESSAGE, message);
    }

    private static RuntimeException twin(MathRuntimeException failure) {
        Object[] parts = failure.getParts();
        if (LocalizedCoreFormats.MAX_COUNT_EXCEEDED.equals(failure.getSpecifier())) {
            return new MaxCountExceededException((Number) parts[0]);
        }
        if (LocalizedCoreFormats.DIMENSIONS_MISMATCH.equals(failure.getSpecifier())) {
            return new DimensionMismatchException((Integer) parts[0], (Integer) parts[1]);
        }
        return failure instanceof org.hipparchus.exception.MathIllegalArgumentException
                ? badArgument(String.valueOf(failure.getMessage()))
                : new MathIllegalStateException(LocalizedFormats.SIMPLE_MESSAGE, failure.getMessage());
    }
}
