package io.github.eesrk.dynamics.internal.exponents;

import io.github.eesrk.adjoint.DifferentiableODE;
import io.github.eesrk.dynamics.internal.tangent.OrbitWatch;
import io.github.eesrk.dynamics.internal.tangent.TangentStepper;
import io.github.eesrk.stepping.internal.Jump;
import java.util.Arrays;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;

/** Lets any integrator run the orbit alone, and carries the vectors after it, over each step and each jump. */
public final class FollowedRun implements OrbitWatch.Observer {

    private static final double TOLERANCE = 1e-10;

    /** So few accurate steps lose nothing. Where they seem to distort the vectors, that is the components' units. */
    private static final int FEW_STEPS = 4;

    /** In units in the last place of the time. */
    private static final double SHORTEST_INTERVAL = 64;

    private final int dimension;
    private final TangentStepper stepper;
    private final ExponentAverages averages;
    private double[] z;
    private double wanted = Double.POSITIVE_INFINITY;

    private FollowedRun(ODEIntegrator integrator, DifferentiableODE ode, double[] z, ExponentAverages averages) {
        this.dimension = ode.getDimension();
        double[] units = new double[dimension];
        Arrays.fill(units, 1);
        this.stepper = new TangentStepper(integrator, ode, z.length / dimension - 1, units, TOLERANCE);
        this.averages = averages;
        this.z = z;
    }

    /** Returns the orbit's final state. The start holds the orbit's state and then the vectors. */
    public static ODEState run(
            ODEIntegrator integrator,
            DifferentiableODE ode,
            ODEState start,
            double finalTime,
            ExponentAverages averages) {
        FollowedRun run = new FollowedRun(integrator, ode, start.getPrimaryState(), averages);
        ODEState orbit = new ODEState(start.getTime(), Arrays.copyOf(run.z, run.dimension));
        ODEState end =
                OrbitWatch.run(integrator, ode, orbit, run, watched -> integrator.integrate(watched, orbit, finalTime));
        averages.finish(end.getTime());
        return new ODEState(end.getTime(), end.getPrimaryState());
    }

    @Override
    public void jump(double t, double[] before, Jump jump) {
        System.arraycopy(before, 0, z, 0, dimension);
        z = jump.after(t, z);
        averages.add(t, GrownVectors.renormaliseAfterJump(t, z, dimension));
    }

    @Override
    public void step(double from, double[] start, double to, double[] finish) {
        System.arraycopy(start, 0, z, 0, dimension);
        for (double t = from; t < to; ) {
            double aim = Math.max(t + SHORTEST_INTERVAL * Math.ulp(t), Math.min(t + wanted, averages.nextMark()));
            double end = stepper.splitsSteps() ? Math.min(aim, to) : to;
            double[] moved = stepper.advance(t, z, end);
            GrownVectors grown = new GrownVectors(moved, dimension);
            double lengthening = Math.max(grown.lengthening(), FEW_STEPS / 2.0 / stepper.stepsTaken());
            wanted = Math.max(lengthening > 1 ? wanted : 0, (end - t) * lengthening);
            if (!grown.isTooDistorted() || stepper.stepsTaken() <= FEW_STEPS) {
                averages.add(end, grown.renormalise(end));
                z = moved;
                t = end;
            }
        }
    }
}
