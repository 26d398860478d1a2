package io.github.eesrk.dynamics.internal.orbits;

import java.util.Optional;
import java.util.function.Function;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.ode.ODEState;

/** Closes a shot's gap by damped steps, and goes on past the tolerance for as long as that gains digits. */
final class Newton {

    private static final int MOST_ITERATIONS = 100;
    private static final int MOST_TRIALS = 12;

    /** In units of the orbit's extent. */
    private static final double LONGEST_STEP = 0.25;

    /** The orbit then passes the surface by about 1e-8 of its extent, which is as little as the integrator's error. */
    private static final double GRAZING = 1e-4;

    private static final double LEAST_NOISE = 1e-7;

    private final ReturnMap map;
    private final Constraints constraints;
    private final Function<ODEState, Shot> shooter;
    private final double tolerance;
    private final boolean forced;

    private Shot shot;
    private Extent extent;
    private RealVector scales;
    private double radius = LONGEST_STEP;

    /** A forced system's orbit may be a single point, and then still has multipliers. */
    Newton(
            ReturnMap map,
            Constraints constraints,
            Function<ODEState, Shot> shooter,
            Shot first,
            double tolerance,
            boolean forced) {
        this.map = map;
        this.constraints = constraints;
        this.shooter = shooter;
        this.tolerance = tolerance;
        this.forced = forced;
        this.shot = first;
        this.extent = first.extent();
        this.scales = extent.scales();
    }

    Shot solve() {
        int iterations = 0;
        refuseDegenerate();
        while (iterations < MOST_ITERATIONS && improve()) {
            iterations++;
            refuseDegenerate();
        }
        if (isClosed()) {
            return shot;
        }
        refuseFlatterThan(ReturnMap.SHALLOW);
        throw new Miss(
                Miss.Kind.NO_CONVERGENCE,
                "no convergence: after " + iterations + " iterations the orbit misses itself by "
                        + (float) (shot.gapIn(scales) / size()) + " of its extent, and the tolerance is " + tolerance
                        + "; start nearer to an orbit, try another number of returns, or integrate more accurately");
    }

    /** The units in which the last shot was judged. */
    RealVector scales() {
        return scales;
    }

    private boolean improve() {
        double[] y = shot.start().getPrimaryState();
        double gap = shot.gapIn(scales);
        Optional<RealMatrix> moves = constraints.freedom(y, scales);
        if (moves.isEmpty() || gap <= Math.ulp(1.0)) {
            return false;
        }
        DampedStep steps = linearise(moves.get());
        boolean polishing = isClosed();
        if (steps.removable() < (polishing ? 0.5 : 1e-3) * gap) {
            return false;
        }
        for (int trial = 0; trial < (polishing ? 1 : MOST_TRIALS); trial++) {
            RealVector step = steps.within(radius);
            Optional<Shot> better = shoot(step.ebeMultiply(scales).add(new ArrayRealVector(y)))
                    .filter(next -> next.gapIn(scales) < (polishing ? 0.9 : 1) * gap);
            if (better.isPresent()) {
                shot = better.get();
                extent = extent.and(shot.extent());
                scales = extent.scales();
                radius = Math.min(LONGEST_STEP, Math.max(radius, 2 * step.getNorm()));
                return true;
            }
            radius = step.getNorm() / 4;
        }
        return false;
    }

    private DampedStep linearise(RealMatrix moves) {
        Flight forward = shot.forward();
        Flight backward = shot.backward();
        RealMatrix there = map.transition(forward, scales);
        RealMatrix back = MatrixUtils.createRealIdentityMatrix(scales.getDimension());
        RealMatrix jacobian = map.derivative(forward, there, scales);
        if (backward == null) {
            jacobian = jacobian.subtract(back);
        } else {
            back = map.transition(backward, scales);
            jacobian = jacobian.subtract(map.derivative(backward, back, scales));
        }
        // On a closed orbit the flow's own direction has no gain either, so what it shows measures the noise.
        RealVector flow = map.flow(shot.start(), scales);
        double shown = forced ? 0 : there.subtract(back).operate(flow).getNorm() / flow.getNorm();
        double noise = Math.max(LEAST_NOISE, 10 * shown);
        return new DampedStep(jacobian, moves, shot.gap().ebeDivide(scales), noise, tolerance * size() / 2);
    }

    private Optional<Shot> shoot(RealVector point) {
        try {
            return constraints.project(point.toArray(), scales).map(shooter);
        } catch (Miss tooFar) {
            return Optional.empty();
        }
    }

    /** A spiral's gap shrinks with it, so the gap is judged against the orbit as it is now. */
    private boolean isClosed() {
        return shot.gapIn(scales) <= tolerance * size();
    }

    private double size() {
        return forced ? 1 : shot.extent().size(scales);
    }

    private void refuseDegenerate() {
        if (!forced && shot.extent().isAPoint(scales)) {
            throw Miss.equilibrium(shot.start().getPrimaryState());
        }
        refuseFlatterThan(GRAZING);
    }

    private void refuseFlatterThan(double steepness) {
        for (ODEState state : new ODEState[] {shot.start(), shot.forward().end(), shot.target()}) {
            if (map.steepness(state, scales) < steepness) {
                throw Miss.grazing(state.getPrimaryState());
            }
        }
    }
}
