package io.github.eesrk.stepping.internal;

import io.github.eesrk.internal.Checks;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;

/** The checks on a state. They stand apart from {@link Checks} because stored forms keep their exceptions here. */
public final class StateChecks {

    private StateChecks() {}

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

    /** Returns a copy of the components of a state that suits the equations, and has no secondary parts. */
    public static double[] components(String role, ODEState state, OrdinaryDifferentialEquation equations) {
        double[] y = state.getPrimaryState();
        Checks.finiteTime("time of the " + role, state.getTime());
        dimension(role, y.length, equations.getDimension(), state.getTime());
        if (state.getCompleteStateDimension() != y.length) {
            throw Checks.badArgument("the " + role + " has secondary states, which these equations do not advance;"
                    + " make them components of the primary state");
        }
        int bad = Checks.firstNotFinite(y);
        if (bad >= 0) {
            throw Checks.badArgument("component " + bad + " of the " + role + " is " + y[bad]);
        }
        return y;
    }

    public static void finiteInitialState(double[] y, double time) {
        for (int j = 0; j < y.length; j++) {
            if (!Double.isFinite(y[j])) {
                throw Checks.badArgument("component " + j + " of the initial state is " + y[j] + " at time " + time);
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

    public static MathIllegalStateException notFinite(int component, double value, double time) {
        return new NotFiniteException(component, value, time);
    }

    private static MathIllegalArgumentException wrongDimension(String role, int actual, int expected, double time) {
        return new WrongDimensionException(actual, expected, " in the " + role + " at time " + time);
    }
}
