package io.github.eesrk.stepping.internal;

import org.hipparchus.exception.LocalizedCoreFormats;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.exception.MathIllegalStateException;

/** The checks on input and on a run's health, so that every entry point fails in the same words. */
public final class Checks {

    private Checks() {}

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

    public static void dimension(String role, int actual, int expected, double time) {
        if (actual != expected) {
            throw wrongDimension(role, actual, expected, time);
        }
    }

    /** The primary part must fit by itself; the rest only in total, since Orekit adds an empty secondary block. */
    public static void expandedInitialState(
            double[] complete, int primaryLength, int primaryDimension, int totalDimension, double time) {
        dimension("initial state", primaryLength, primaryDimension, time);
        dimension("complete initial state", complete.length, totalDimension, time);
        finiteInitialState(complete, time);
    }

    public static void finiteInitialState(double[] y, double time) {
        for (int j = 0; j < y.length; j++) {
            if (!Double.isFinite(y[j])) {
                throw badArgument("component " + j + " of the initial state is " + y[j] + " at time " + time);
            }
        }
    }

    public static void finiteState(double[] y, double time) {
        for (int j = 0; j < y.length; j++) {
            if (!Double.isFinite(y[j])) {
                throw notFinite(j, y[j], time);
            }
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

    public static MathIllegalStateException notFinite(int component, double value, double time) {
        return new NotFiniteException(component, value, time);
    }

    public static MathIllegalArgumentException badArgument(String message) {
        return new MathIllegalArgumentException(LocalizedCoreFormats.SIMPLE_MESSAGE, message);
    }

    public static MathIllegalStateException failedRun(String message) {
        return new MathIllegalStateException(LocalizedCoreFormats.SIMPLE_MESSAGE, message);
    }

    private static MathIllegalArgumentException wrongDimension(String role, int actual, int expected, double time) {
        return new WrongDimensionException(actual, expected, " in the " + role + " at time " + time);
    }
}
