package io.github.eesrk.ensemble;

import io.github.eesrk.integrator.EesAdaptiveIntegrator;
import io.github.eesrk.scheme.EesScheme;

/**
 * Makes each member's adaptive integrator. A stored job names this record.
 *
 * @param scheme the scheme
 * @param minStep the least step size
 * @param maxStep the greatest step size
 * @param absoluteTolerance the absolute error allowed in a step
 * @param relativeTolerance the relative error allowed in a step
 */
record AdaptiveIntegrators(
        EesScheme scheme, double minStep, double maxStep, double absoluteTolerance, double relativeTolerance)
        implements MemberFunction<EesAdaptiveIntegrator> {

    @Override
    public EesAdaptiveIntegrator apply(int member) {
        return new EesAdaptiveIntegrator(scheme, minStep, maxStep, absoluteTolerance, relativeTolerance);
    }
}
