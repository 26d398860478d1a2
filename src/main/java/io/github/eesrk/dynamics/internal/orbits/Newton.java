package io.github.eesrk.dynamics.internal.orbits;

import java.util.Optional;
import java.util.function.Function;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.ode.ODEState;

/** Closes a trial's gap by damped steps, and goes on past the tolerance for as long as that gains digits. */
final class Newton {

    private static final int MOST_ITERATIONS = 100;
    private static final int MOST_TRIALS = 12;

    /** In units of the orbit's extent. */
    private static final double LONGEST_STEP = 0.25;

    /** The orbit then passes the surface by about 1e-8 of its extent, which is as little as the integrator's error. */
    private static final double GRAZING = 1e-4;

    /** A trial that ranges so much farther has escaped. Where it ends is an accident, and it would spoil the scales. */
    private static final double ESCAPE = 1e3;

    private static final double LEAST_NOISE = 1e-7;

    private final ReturnMap map;
    private final Constraints constraints;
    private final Function<ODEState, ShootingTrial> shooter;
    private final double tolerance;
    private final boolean forced;

    private ShootingTrial trial;
    private ComponentRanges ranges;
    private RealVector scales;
    private double radius = LONGEST_STEP;

    /** A forced system's orbit may be a single point, and then still has multipliers. */
    Newton(
            ReturnMap map,
            Constraints constraints,
            Function<ODEState, ShootingTrial> shooter,
            ShootingTrial first,
            ComponentRanges seen,
            double tolerance,
            boolean forced) {
        this.map = map;
        this.constraints = constraints;
        this.shooter = shooter;
        this.tolerance = tolerance;
        this.forced = forced;
        this.trial = first;
        this.ranges = first.ranges().and(seen);
        this.scales = ranges.scales();
    }

    ShootingTrial solve() {
        int iterations = 0;
        refuseDegenerate();
        while (iterations < MOST_ITERATIONS && improve()) {
            iterations++;
            refuseDegenerate();
        }
        if (isClosed()) {
            return trial;
        }
        refuseFlatterThan(ReturnMap.SHALLOW);
        throw new SearchFailure(
                SearchFailure.Kind.NO_CONVERGENCE,
                "no convergence: after " + iterations + " iterations the orbit misses itself by "
                        + (float) (trial.gapIn(scales) / size()) + " of its extent, and the tolerance is " + tolerance
                        + "; start nearer to an orbit, try another number of returns, or integrate more accurately");
    }

    /** The ranges over all trials so far, in which the last was judged. */
    ComponentRanges ranges() {
        return ranges;
    }

    private boolean improve() {
        double[] y = trial.start().getPrimaryState();
        double gap = trial.gapIn(scales);
        Optional<RealMatrix> moves = constraints.freedom(y, scales);
        if (moves.isEmpty() || gap <= Math.ulp(1.0)) {
            return false;
        }
        DampedStep steps = linearise(moves.get());
        boolean polishing = isClosed();
        if (steps.removable() < (polishing ? 0.5 : 1e-3) * gap) {
            return false;
        }
        for (int attempt = 0; attempt < (polishing ? 1 : MOST_TRIALS); attempt++) {
            RealVector step = steps.within(radius);
            Optional<ShootingTrial> better = shoot(step.ebeMultiply(scales).add(new ArrayRealVector(y)))
                    .filter(next -> next.ranges().size(scales) < ESCAPE)
                    .filter(next -> next.gapIn(scales) < (polishing ? 0.9 : 1) * gap);
            if (better.isPresent()) {
                trial = better.get();
                ranges = ranges.and(trial.ranges());
                scales = ranges.scales();
                radius = Math.min(LONGEST_STEP, Math.max(radius, 2 * step.getNorm()));
                return true;
            }
            radius = step.getNorm() / 4;
        }
        return false;
    }

    private DampedStep linearise(RealMatrix moves) {
        Arc forward = trial.forward();
        Arc backward = trial.backward();
        RealMatrix there = map.transition(forward, scales);
        RealMatrix back = MatrixUtils.createRealIdentityMatrix(scales.getDimension());
        RealMatrix jacobian = map.derivative(forward, there, scales);
        if (backward == null) {
            jacobian = jacobian.subtract(back);
        } else {
            back = map.transition(backward, scales);
            jacobian = jacobian.subtract(map.derivative(backward, back, scales));
        }
        // On a closed orbit the flow's own direction leaves the gap as it is, so what it shows measures the noise.
        RealVector flow = map.flow(trial.start(), scales);
        double shown = forced ? 0 : there.subtract(back).operate(flow).getNorm() / flow.getNorm();
        double noise = Math.max(LEAST_NOISE, 10 * shown);
        return new DampedStep(jacobian, moves, trial.gap().ebeDivide(scales), noise, tolerance * size() / 2);
    }

    private Optional<ShootingTrial> shoot(RealVector point) {
        try {
            return constraints.project(point.toArray(), scales).map(shooter);
        } catch (SearchFailure tooFar) {
            return Optional.empty();
        }
    }

    /** A spiral's gap shrinks with it, so the gap is judged against the orbit as it is now. */
    private boolean isClosed() {
        return trial.gapIn(scales) <= tolerance * size();
    }

    private double size() {
        return forced ? 1 : trial.ranges().size(scales);
    }

    private void refuseDegenerate() {
        if (!forced && trial.ranges().isAPoint(scales)) {
            throw SearchFailure.equilibrium(trial.start().getPrimaryState());
        }
        refuseFlatterThan(GRAZING);
    }

    private void refuseFlatterThan(double steepness) {
        for (ODEState state : new ODEState[] {trial.start(), trial.forward().end(), trial.target()}) {
            if (map.steepness(state, scales) < steepness) {
                throw SearchFailure.grazing(state.getPrimaryState());
            }
        }
    }
}
