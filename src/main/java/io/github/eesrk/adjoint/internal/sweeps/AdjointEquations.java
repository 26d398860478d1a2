package io.github.eesrk.adjoint.internal.sweeps;

import io.github.eesrk.stepping.internal.Step;
import org.hipparchus.ode.OrdinaryDifferentialEquation;

/** Differentiable equations as the sweeps see them. The equations are the user's own, so that their fast forms serve. */
public record AdjointEquations(
        OrdinaryDifferentialEquation equations, int parameterCount, Step.VectorJacobianProduct product) {}
