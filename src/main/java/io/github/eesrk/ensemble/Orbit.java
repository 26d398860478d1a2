package io.github.eesrk.ensemble;

import io.github.eesrk.integrator.EesIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;

/** One member with ordinary equations, ready to run. The integrator is lent, and must be left as it was found. */
record Orbit(
        int member,
        EesIntegrator integrator,
        OrdinaryDifferentialEquation equations,
        ODEState start,
        double finalTime,
        Pulse pulse) {

    double[] integrate() {
        return integrator.integrate(equations, start, finalTime).getPrimaryState();
    }
}
