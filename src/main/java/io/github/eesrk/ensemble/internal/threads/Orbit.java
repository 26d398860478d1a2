package io.github.eesrk.ensemble.internal.threads;

import io.github.eesrk.integrator.EesIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;

/** One member with ordinary equations, ready to run. The integrator is lent, and must be left as it was found. */
public record Orbit(
        int member,
        EesIntegrator integrator,
        OrdinaryDifferentialEquation equations,
        ODEState start,
        double finalTime,
        Pulse pulse) {

    public double[] integrate() {
        return integrator.integrate(equations, start, finalTime).getPrimaryState();
    }
}
