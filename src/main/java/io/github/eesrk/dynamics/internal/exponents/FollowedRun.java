package io.github.eesrk.dynamics.internal.exponents;

import io.github.eesrk.adjoint.DifferentiableODE;
import io.github.eesrk.dynamics.internal.tangent.Steps;
import io.github.eesrk.dynamics.internal.tangent.TangentStepper;
import java.util.Arrays;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;

/** Lets any integrator run the orbit alone, and carries the vectors after it, step by step. */
public final class FollowedRun {

    private static final double TOLERANCE = 1e-10;

    /** So few accurate steps lose nothing. Where they seem to strain the vectors, that is the components' units. */
    private static final int FEW_STEPS = 4;

    /** In units in the last place of the time. */
    private static final double SHORTEST_LEG = 64;

    private final int dimension;
    private final TangentStepper stepper;
    private final Averages averages;
    private double[] z;
    private double wanted = Double.POSITIVE_INFINITY;

    private FollowedRun(ODEIntegrator integrator, DifferentiableODE ode, double[] z, Averages averages) {
        this.dimension = ode.getDimension();
        double[] units = new double[dimension];
        Arrays.fill(units, 1);
        this.stepper = new TangentStepper(integrator, ode, z.length / dimension - 1, units, TOLERANCE);
        this.averages = averages;
        this.z = z;
    }

    /** Returns the orbit's final state. The start holds the orbit's state and then the vectors. */
    public static ODEState run(
            ODEIntegrator integrator, DifferentiableODE ode, ODEState start, double finalTime, Averages averages) {
        FollowedRun run = new FollowedRun(integrator, ode, start.getPrimaryState(), averages);
        ODEState orbit = new ODEState(start.getTime(), Arrays.copyOf(run.z, run.dimension));
        ODEState end = Steps.watch(integrator, run::follow, () -> integrator.integrate(ode, orbit, finalTime));
        averages.finish(end.getTime());
        return new ODEState(end.getTime(), end.getPrimaryState());
    }

    private void follow(ODEState from, ODEState to) {
        System.arraycopy(from.getPrimaryState(), 0, z, 0, dimension);
        for (double t = from.getTime(); t < to.getTime(); ) {
            double aim = Math.max(t + SHORTEST_LEG * Math.ulp(t), Math.min(t + wanted, averages.nextMark()));
            double end = stepper.splitsSteps() ? Math.min(aim, to.getTime()) : to.getTime();
            double[] moved = stepper.advance(t, z, end);
            Frame frame = new Frame(moved, dimension);
            double lengthening = Math.max(frame.lengthening(), FEW_STEPS / 2.0 / stepper.stepsTaken());
            wanted = Math.max(lengthening > 1 ? wanted : 0, (end - t) * lengthening);
            if (!frame.isOverstrained() || stepper.stepsTaken() <= FEW_STEPS) {
                averages.add(end, frame.renormalise(end));
                z = moved;
                t = end;
            }
        }
    }
}
