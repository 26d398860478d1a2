package io.github.eesrk.dynamics.internal.orbits;

import io.github.eesrk.adjoint.DifferentiableODE;
import io.github.eesrk.dynamics.internal.tangent.Steps;
import io.github.eesrk.dynamics.internal.tangent.TangentStepper;
import io.github.eesrk.dynamics.internal.tangent.Vectors;
import io.github.eesrk.internal.Checks;
import io.github.eesrk.section.Crossings;
import io.github.eesrk.section.Section;
import io.github.eesrk.stepping.internal.StateChecks;
import java.util.Arrays;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.nonstiff.LutherIntegrator;

/** A section's map and its derivative. Vectors and matrices are in units of the given scales. */
final class ReturnMap {

    /** A miss at a start this flat is blamed on the flatness. */
    static final double SHALLOW = 1e-2;

    private static final double TANGENT_TOLERANCE = 1e-12;

    /** A guess is near a surface if its speed towards it changes by less than this share on the way. */
    private static final double NEAR = 0.1;

    /** Or, where there are many surfaces, if it is within this share of their spacing. */
    private static final double NEAR_LEVEL = 0.01;

    private final ODEIntegrator integrator;
    private final DifferentiableODE ode;
    private final SectionGeometry cut;

    ReturnMap(ODEIntegrator integrator, DifferentiableODE ode, SectionGeometry cut) {
        this.integrator = integrator;
        this.ode = ode;
        this.cut = cut;
    }

    /**
     * Moves a guess along its orbit to the section. One that has just passed goes back, since a whole turn would lose
     * an unstable orbit.
     */
    ODEState land(Section section, ODEState guess, double wait) {
        double t = guess.getTime();
        double[] y = guess.getPrimaryState();
        double height = cut.height(t, y);
        double rate = rate(guess);
        double then = height == 0 ? t : t - height / rate;
        if (Math.abs(then - t) < wait && (Double.isInfinite(cut.spacing()) || isNearLevel(height))) {
            double[] moved = then == t ? y : new LutherIntegrator(1).singleStep(ode, t, y, then);
            ODEState landed = new ODEState(cut.isStroboscopic() ? cut.nearestLevel(t, y) : then, moved);
            boolean near = Arrays.stream(moved).allMatch(Double::isFinite)
                    && Math.abs(rate(landed) - rate) <= NEAR * Math.abs(rate);
            if (near && cut.counts(then, moved, rate)) {
                return landed;
            }
        }
        return run(section.skipping(0), guess, 1, wait, false).end();
    }

    private boolean isNearLevel(double height) {
        return Math.abs(height) <= NEAR_LEVEL * cut.spacing();
    }

    /** Flies from a point on the section; backwards if the wait is negative. */
    Flight fly(Section section, ODEState start, int count, double wait) {
        // Rounding may leave the start just short of the surface, which must not count as a return.
        double[] y = start.getPrimaryState();
        RealVector sizes = Extent.around(y).scales();
        double rounding = 1e-13 * cut.normal(start.getTime(), y, sizes).getL1Norm();
        double skip = (8 * Math.abs(cut.height(start.getTime(), y)) + rounding) / Math.abs(rate(start));
        double longestSkip = 1e-6 * Math.abs(wait);
        double skipped = cut.isStroboscopic() ? cut.spacing() / 2 : skip < longestSkip ? skip : 0;
        return run(section.skipping(skipped), start, count, wait, true);
    }

    private Flight run(Section section, ODEState start, int count, double wait, boolean onSection) {
        Extent.Gauge gauge = new Extent.Gauge(start.getPrimaryState());
        Section bounded = section.waitingAtMost(Double.POSITIVE_INFINITY).stopAfter(count);
        Crossings crossings;
        try {
            crossings = Steps.watch(
                    integrator, gauge::add, () -> bounded.collect(integrator, ode, start, start.getTime() + wait));
        } catch (MathRuntimeException failure) {
            Checks.notInterrupted(start.getTime());
            throw new Miss(
                    Miss.Kind.NO_RETURN,
                    "no return to the section, as the run failed: " + failure.getMessage(),
                    failure);
        }
        if (crossings.size() == count) {
            return new Flight(start, crossings, gauge.extent());
        }
        ODEState end = crossings.finalState();
        if (!cut.isStroboscopic() && gauge.cameToRest()) {
            throw Miss.equilibrium(end.getPrimaryState());
        }
        if (onSection && steepness(start, gauge.extent().scales()) < SHALLOW) {
            throw Miss.grazing(start.getPrimaryState());
        }
        throw new Miss(
                Miss.Kind.NO_RETURN,
                "no return: the orbit made " + crossings.size() + " of " + count
                        + " crossings of the section in a time of "
                        + (float) Math.abs(end.getTime() - start.getTime())
                        + "; allow a longer period, or start nearer to the orbit");
    }

    /** The derivative of a flight's end by its start, at a fixed time of flight. */
    RealMatrix transition(Flight flight, RealVector scales) {
        int n = scales.getDimension();
        ODEState start = flight.start();
        double[] z = Vectors.alongAxes(start.getPrimaryState(), scales.toArray());
        TangentStepper stepper = new TangentStepper(integrator, ode, n, scales.toArray(), TANGENT_TOLERANCE);
        try {
            Steps.watch(
                    integrator,
                    (from, to) -> {
                        System.arraycopy(from.getPrimaryState(), 0, z, 0, n);
                        System.arraycopy(stepper.advance(from.getTime(), z, to.getTime()), 0, z, 0, z.length);
                        StateChecks.finiteState(z, to.getTime());
                    },
                    () -> integrator.integrate(ode, start, flight.end().getTime()));
        } catch (MathRuntimeException failure) {
            Checks.notInterrupted(start.getTime());
            throw new Miss(
                    Miss.Kind.NO_CONVERGENCE,
                    "no convergence, as the variational equations failed: " + failure.getMessage(),
                    failure);
        }
        RealMatrix matrix = MatrixUtils.createRealMatrix(n, n);
        for (int j = 0; j < n; j++) {
            matrix.setColumnVector(j, new ArrayRealVector(z, (j + 1) * n, n).ebeDivide(scales));
        }
        return matrix;
    }

    /** The derivative of the map: a neighbour arrives sooner or later, which slides its end along the flow. */
    RealMatrix derivative(Flight flight, RealMatrix transition, RealVector scales) {
        if (cut.isStroboscopic()) {
            return transition;
        }
        ODEState end = flight.end();
        RealVector flow = flow(end, scales);
        RealVector normal = cut.normal(end.getTime(), end.getPrimaryState(), scales);
        RealVector earliness = transition.preMultiply(normal).mapDivide(normal.dotProduct(flow));
        return transition.subtract(flow.outerProduct(earliness));
    }

    RealVector flow(ODEState state, RealVector scales) {
        return new ArrayRealVector(slope(state)).ebeDivide(scales);
    }

    double steepness(ODEState state, RealVector scales) {
        return cut.steepness(state.getTime(), state.getPrimaryState(), slope(state), scales);
    }

    private double rate(ODEState state) {
        double[] y = state.getPrimaryState();
        return cut.rate(state.getTime(), y, slope(state), Extent.around(y).scales());
    }

    private double[] slope(ODEState state) {
        double[] slope = ode.computeDerivatives(state.getTime(), state.getPrimaryState());
        StateChecks.dimension("derivative", slope.length, ode.getDimension(), state.getTime());
        return slope.clone();
    }
}
