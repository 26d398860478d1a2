package io.github.eesrk.section.internal;

import org.hipparchus.exception.LocalizedCoreFormats;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.exception.MathIllegalStateException;

/** The section package's failures, as Hipparchus exceptions. */
public final class Errors {

    private Errors() {}

    /** Unless {@code valid}, throws "the {@code rule}, but is {@code value}". */
    static void require(boolean valid, String rule, Object value) {
        if (!valid) {
            throw new MathIllegalArgumentException(
                    LocalizedCoreFormats.SIMPLE_MESSAGE, "the " + rule + ", but is " + value);
        }
    }

    public static MathIllegalStateException failure(String problem, double time, String advice) {
        return new MathIllegalStateException(
                LocalizedCoreFormats.SIMPLE_MESSAGE, problem + " at time " + time + "; " + advice);
    }
}
