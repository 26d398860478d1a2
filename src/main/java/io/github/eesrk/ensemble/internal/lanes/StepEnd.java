package io.github.eesrk.ensemble.internal.lanes;

import org.hipparchus.ode.ODEStateAndDerivative;

/** Every lane's state and derivative at one time. */
final class StepEnd {

    final double[][] state;
    final double[][] derivative;
    double time;

    StepEnd(Columns columns, int dimension) {
        state = columns.take(dimension);
        derivative = columns.take(dimension);
    }

    ODEStateAndDerivative of(int lane) {
        return new ODEStateAndDerivative(time, Columns.gather(state, lane), Columns.gather(derivative, lane));
    }
}
