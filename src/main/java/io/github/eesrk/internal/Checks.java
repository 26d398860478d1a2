package io.github.eesrk.internal;

import org.hipparchus.exception.LocalizedCoreFormats;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.exception.MathIllegalStateException;

/** The library's exceptions and common checks, so that every entry point fails in the same words. */
public final class Checks {

    private Checks() {}

    public static MathIllegalArgumentException badArgument(String message) {
        return new MathIllegalArgumentException(LocalizedCoreFormats.SIMPLE_MESSAGE, message);
    }

    public static MathIllegalArgumentException badLine(int line, String cause) {
        return badArgument("line " + line + ": " + cause);
    }

    public static MathIllegalStateException failedRun(String message) {
        return new MathIllegalStateException(LocalizedCoreFormats.SIMPLE_MESSAGE, message);
    }

    public static MathIllegalStateException failedRun(String problem, double time, String advice) {
        return failedRun(problem + " at time " + time + "; " + advice);
    }

    /** Unless {@code valid}, throws "the {@code rule}, but is {@code value}". */
    public static void require(boolean valid, String rule, Object value) {
        if (!valid) {
            throw badArgument("the " + rule + ", but is " + value);
        }
    }

    public static double positive(String role, double value) {
        require(value > 0 && Double.isFinite(value), role + " must be positive and finite", value);
        return value;
    }

    public static void notNegative(String role, double value) {
        require(value >= 0 && Double.isFinite(value), role + " must be finite and not negative", value);
    }

    public static int inRange(String what, int value, int least, int most) {
        if (value < least || value > most) {
            throw badArgument(what + " must be from " + least + " to " + most + ", not " + value);
        }
        return value;
    }

    /** Returns the size of a step; as in Hipparchus, its sign is ignored. */
    public static double stepSize(double step) {
        if (step == 0 || !Double.isFinite(step)) {
            throw badArgument("the step must be finite and not zero, but is " + step);
        }
        return Math.abs(step);
    }

    /** As {@link #stepSize}, but lets NaN through, which stands for no step where only single steps are taken. */
    public static double stepSizeOrNone(double step) {
        return Double.isNaN(step) ? step : stepSize(step);
    }

    public static void finiteTime(String role, double time) {
        if (!Double.isFinite(time)) {
            throw badArgument("the " + role + " must be finite, but is " + time);
        }
    }

    /** Leaves the thread's flag set, for whoever asked for the stop. */
    public static void notInterrupted(double time) {
        if (Thread.currentThread().isInterrupted()) {
            throw interrupted(time);
        }
    }

    public static MathIllegalStateException interrupted(double time) {
        return failedRun("integration interrupted at time " + time);
    }

    public static int parameterCount(int count) {
        if (count < 0) {
            throw badArgument("the equations report " + count + " parameters");
        }
        return count;
    }

    public static void finiteParameters(double[] parameters) {
        int bad = firstNotFinite(parameters);
        if (bad >= 0) {
            throw badArgument("parameter " + bad + " is " + parameters[bad]);
        }
    }

    /** Returns -1 if all are finite. */
    public static int firstNotFinite(double[] values) {
        for (int j = 0; j < values.length; j++) {
            if (!Double.isFinite(values[j])) {
                return j;
            }
        }
        return -1;
    }
}
