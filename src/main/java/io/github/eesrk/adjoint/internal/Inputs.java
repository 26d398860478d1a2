package io.github.eesrk.adjoint.internal;

import io.github.eesrk.stepping.internal.Checks;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;

/** The checks that the entry points share. */
public final class Inputs {

    private Inputs() {}

    /** Returns a copy of the components of a state that suits the equations. */
    public static double[] components(String role, ODEState state, OrdinaryDifferentialEquation equations) {
        double[] y = state.getPrimaryState();
        Checks.finiteTime("time of the " + role, state.getTime());
        Checks.dimension(role, y.length, equations.getDimension(), state.getTime());
        if (state.getCompleteStateDimension() != y.length) {
            throw Checks.badArgument("the " + role + " has secondary states, which these equations do not advance;"
                    + " make them components of the primary state");
        }
        int bad = firstNotFinite(y);
        if (bad >= 0) {
            throw Checks.badArgument("component " + bad + " of the " + role + " is " + y[bad]);
        }
        return y;
    }

    public static int parameterCount(int count) {
        if (count < 0) {
            throw Checks.badArgument("the equations report " + count + " parameters");
        }
        return count;
    }

    public static void finiteParameters(double[] parameters) {
        int bad = firstNotFinite(parameters);
        if (bad >= 0) {
            throw Checks.badArgument("parameter " + bad + " is " + parameters[bad]);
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
