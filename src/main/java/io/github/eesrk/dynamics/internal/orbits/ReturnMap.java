package io.github.eesrk.dynamics.internal.orbits;

import io.github.eesrk.adjoint.DifferentiableODE;
import io.github.eesrk.dynamics.internal.tangent.OrbitWatch;
import io.github.eesrk.dynamics.internal.tangent.TangentStepper;
import io.github.eesrk.dynamics.internal.tangent.Vectors;
import io.github.eesrk.internal.Checks;
import io.github.eesrk.section.Crossings;
import io.github.eesrk.section.Section;
import io.github.eesrk.stepping.internal.Jump;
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

    /** A failure at a crossing this shallow is blamed on grazing. */
    static final double SHALLOW = 1e-2;

    private static final double TANGENT_TOLERANCE = 1e-12;

    /** A guess is near a surface if its speed towards it changes by less than this fraction on the way. */
    private static final double NEAR = 0.1;

    /** Or, where there are many surfaces, if it is within this fraction of their spacing. */
    private static final double NEAR_LEVEL = 0.01;

    private final ODEIntegrator integrator;
    private final DifferentiableODE ode;
    private final SectionGeometry geometry;

    ReturnMap(ODEIntegrator integrator, DifferentiableODE ode, SectionGeometry geometry) {
        this.integrator = integrator;
        this.ode = ode;
        this.geometry = geometry;
    }

    /**
     * Moves a guess along its orbit to the section. One that has just passed goes back, since a whole turn would lose
     * an unstable orbit.
     */
    ODEState moveToSection(Section section, ODEState guess, double timeLimit) {
        double t = guess.getTime();
        double[] y = guess.getPrimaryState();
        double height = geometry.height(t, y);
        double rate = rate(guess);
        double then = height == 0 ? t : t - height / rate;
        if (Math.abs(then - t) < timeLimit && (Double.isInfinite(geometry.spacing()) || isNearLevel(height))) {
            double[] moved = then == t ? y : new LutherIntegrator(1).singleStep(ode, t, y, then);
            ODEState onSection = new ODEState(geometry.isStroboscopic() ? geometry.nearestLevel(t, y) : then, moved);
            boolean near = Arrays.stream(moved).allMatch(Double::isFinite)
                    && Math.abs(rate(onSection) - rate) <= NEAR * Math.abs(rate);
            if (near && geometry.counts(then, moved, rate)) {
                return onSection;
            }
        }
        return run(section.skipping(0), guess, 1, timeLimit, false).end();
    }

    private boolean isNearLevel(double height) {
        return Math.abs(height) <= NEAR_LEVEL * geometry.spacing();
    }

    /** Follows the orbit from a point on the section; backwards if the time limit is negative. */
    Arc follow(Section section, ODEState start, int count, double timeLimit) {
        // Rounding may leave the start just short of the surface, which must not count as a return.
        double[] y = start.getPrimaryState();
        RealVector sizes = ComponentRanges.around(y).scales();
        double rounding = 1e-13 * geometry.normal(start.getTime(), y, sizes).getL1Norm();
        double skip = (8 * Math.abs(geometry.height(start.getTime(), y)) + rounding) / Math.abs(rate(start));
        double longestSkip = 1e-6 * Math.abs(timeLimit);
        double skipped = geometry.isStroboscopic() ? geometry.spacing() / 2 : skip < longestSkip ? skip : 0;
        return run(section.skipping(skipped), start, count, timeLimit, true);
    }

    private Arc run(Section section, ODEState start, int count, double timeLimit, boolean onSection) {
        ComponentRanges.Tracker tracker = new ComponentRanges.Tracker(start.getPrimaryState());
        Section bounded = section.waitingAtMost(Double.POSITIVE_INFINITY).stopAfter(count);
        Crossings crossings;
        try {
            double end = start.getTime() + timeLimit;
            crossings = OrbitWatch.run(
                    integrator, ode, start, tracker, own -> bounded.collect(integrator, own, start, end));
        } catch (MathRuntimeException failure) {
            Checks.notInterrupted(start.getTime());
            throw new SearchFailure(
                    SearchFailure.Kind.NO_RETURN,
                    "no return to the section, as the run failed: " + failure.getMessage(),
                    failure);
        }
        if (crossings.size() == count) {
            return new Arc(start, crossings, tracker.ranges());
        }
        ODEState end = crossings.finalState();
        if (!geometry.isStroboscopic() && tracker.cameToRest()) {
            throw SearchFailure.equilibrium(end.getPrimaryState());
        }
        if (onSection && steepness(start, tracker.ranges().scales()) < SHALLOW) {
            throw SearchFailure.grazing(start.getPrimaryState());
        }
        throw new SearchFailure(
                SearchFailure.Kind.NO_RETURN,
                "no return: the orbit made " + crossings.size() + " of " + count
                        + " crossings of the section in a time of "
                        + (float) Math.abs(end.getTime() - start.getTime())
                        + "; allow a longer period, or start nearer to the orbit");
    }

    /** The derivative of an arc's end by its start, at a fixed duration. */
    RealMatrix transition(Arc arc, RealVector scales) {
        int n = scales.getDimension();
        ODEState start = arc.start();
        double[] z = Vectors.alongAxes(start.getPrimaryState(), scales.toArray());
        TangentStepper stepper = new TangentStepper(integrator, ode, n, scales.toArray(), TANGENT_TOLERANCE);
        OrbitWatch.Observer carrier = new OrbitWatch.Observer() {
            @Override
            public void step(double from, double[] y, double to, double[] end) {
                System.arraycopy(y, 0, z, 0, n);
                System.arraycopy(stepper.advance(from, z, to), 0, z, 0, z.length);
                StateChecks.finiteState(z, to);
            }

            @Override
            public void jump(double t, double[] before, Jump jump) {
                System.arraycopy(before, 0, z, 0, n);
                System.arraycopy(jump.after(t, z), 0, z, 0, z.length);
            }
        };
        try {
            double end = arc.end().getTime();
            OrbitWatch.run(integrator, ode, start, carrier, own -> integrator.integrate(own, start, end));
        } catch (MathRuntimeException failure) {
            Checks.notInterrupted(start.getTime());
            throw new SearchFailure(
                    SearchFailure.Kind.NO_CONVERGENCE,
                    "no convergence, as the variational equations failed: " + failure.getMessage(),
                    failure);
        }
        RealMatrix matrix = MatrixUtils.createRealMatrix(n, n);
        for (int j = 0; j < n; j++) {
            matrix.setColumnVector(j, new ArrayRealVector(z, (j + 1) * n, n).ebeDivide(scales));
        }
        return matrix;
    }

    /** The derivative of the map: a neighbour arrives earlier or later, which slides its end along the flow. */
    RealMatrix derivative(Arc arc, RealMatrix transition, RealVector scales) {
        if (geometry.isStroboscopic()) {
            return transition;
        }
        ODEState end = arc.end();
        RealVector flow = flow(end, scales);
        RealVector normal = geometry.normal(end.getTime(), end.getPrimaryState(), scales);
        RealVector earliness = transition.preMultiply(normal).mapDivide(normal.dotProduct(flow));
        return transition.subtract(flow.outerProduct(earliness));
    }

    RealVector flow(ODEState state, RealVector scales) {
        return new ArrayRealVector(derivativeAt(state)).ebeDivide(scales);
    }

    double steepness(ODEState state, RealVector scales) {
        return geometry.steepness(state.getTime(), state.getPrimaryState(), derivativeAt(state), scales);
    }

    private double rate(ODEState state) {
        return geometry.rate(state.getTime(), state.getPrimaryState(), derivativeAt(state));
    }

    private double[] derivativeAt(ODEState state) {
        double[] yDot = ode.computeDerivatives(state.getTime(), state.getPrimaryState());
        StateChecks.dimension("derivative", yDot.length, ode.getDimension(), state.getTime());
        return yDot.clone();
    }
}
