package io.github.eesrk.model;

import static io.github.eesrk.model.Expression.constant;
import static io.github.eesrk.section.Direction.DECREASING;

import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.scheme.EesScheme;
import java.util.List;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;

/** Models with events whose orbits are known in closed form. */
final class HybridModels {

    /** Height and velocity. The parameters are gravity, the restitution, the floor and the height of the drop. */
    static final Model FALL =
            Model.of(2, 4, (t, y, p) -> all(y[1], p[0].negate())).withStart(p -> all(p[2].add(p[3]), constant(0)));

    static final Model BALL = FALL.withEvent(
            (t, y, p) -> y[0].subtract(p[2]),
            DECREASING,
            (t, y, p) -> all(y[0], y[1].multiply(p[1]).negate()));

    /** An amount that decays at the rate p0, and gets the dose p1 at the times 2, p2 and 0. */
    static final Model DOSED = Model.of(
                    1, 3, (t, y, p) -> all(y[0].multiply(p[0]).negate()))
            .withStart(p -> all(constant(0)))
            .withDoses(p -> all(constant(2), p[2], constant(0)), (t, y, p) -> all(y[0].add(p[1])));

    /** A clock and a counter. */
    static final Model CLOCK = Model.of(2, 0, (t, y, p) -> all(constant(1), constant(0)));

    private HybridModels() {}

    static Expression[] all(Expression... values) {
        return values;
    }

    static List<ODEIntegrator> integrators(double step) {
        return List.of(
                new EesIntegrator(EesScheme.EES_4_9, step),
                new ClassicalRungeKuttaIntegrator(step),
                new DormandPrince853Integrator(0, 1e3 * step, 1e-13, 1e-13));
    }

    static ODEStateAndDerivative run(ODEIntegrator integrator, CompiledODE ode, double from, double[] y, double to) {
        integrator.clearEventDetectors();
        ode.events().forEach(integrator::addEventDetector);
        return integrator.integrate(ode, new ODEState(from, y), to);
    }

    static double[] run(CompiledODE ode, double[] y, double to) {
        return run(new EesIntegrator(EesScheme.EES_4_9, 0.01), ode, 0, y, to).getPrimaryState();
    }
}
