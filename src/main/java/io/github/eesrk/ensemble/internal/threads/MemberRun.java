package io.github.eesrk.ensemble.internal.threads;

import io.github.eesrk.stepping.internal.CarriedEvent;
import io.github.eesrk.stepping.internal.HybridEquations;
import io.github.eesrk.stepping.internal.StateChecks;
import java.util.List;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.sampling.ODEStepHandler;

/** One member with ordinary equations, ready to run once. The integrator is lent, and is left as it was. */
public final class MemberRun {

    /** A way to run equations, such as {@link ODEIntegrator#integrate} or through a section. */
    @FunctionalInterface
    public interface Integration<R> {
        R apply(ODEIntegrator integrator, OrdinaryDifferentialEquation equations, ODEState start, double finalTime);
    }

    private static final Follower NOBODY = new Follower() {};

    private final int member;
    private final ODEIntegrator integrator;
    private final OrdinaryDifferentialEquation equations;
    private final MemberStart start;
    private final BlockSetup setup;
    private final List<CarriedEvent> events;
    private double endedAt = Double.NaN;

    public MemberRun(
            int member,
            ODEIntegrator integrator,
            OrdinaryDifferentialEquation equations,
            MemberStart start,
            BlockSetup setup) {
        this.member = member;
        this.integrator = integrator;
        this.equations = equations;
        this.start = start;
        this.setup = setup;
        this.events = equations instanceof HybridEquations hybrid ? hybrid.carriedEvents() : List.of();
    }

    public int member() {
        return member;
    }

    public WorkerProgress progress() {
        return setup.progress();
    }

    /** NaN unless the member was ended early. */
    public double endedAt() {
        return endedAt;
    }

    public ODEState integrate() {
        return integrate(NOBODY);
    }

    /** Shows the follower the start and then the steps, and returns the last state. */
    public ODEState integrate(Follower follower) {
        double time = setup.initialTime();
        if (follower.wants(0, time) && !follower.follow(time, start.state())) {
            endedAt = time;
            return new ODEState(time, start.state());
        }
        StateChecks.finiteState(start.state(), time);
        MemberDetector detector = new MemberDetector(member, setup, start, follower);
        ODEState end = run(detector, ODEIntegrator::integrate);
        if (Double.isNaN(endedAt) && !events.isEmpty() && isShortOfTheEnd(end.getTime())) {
            endedAt = end.getTime();
        }
        return new ODEState(end.getTime(), detector.finalState(end));
    }

    public <R> R run(Integration<R> run) {
        return run(new MemberDetector(member, setup, start, NOBODY), run);
    }

    private <R> R run(MemberDetector detector, Integration<R> run) {
        List<ODEStepHandler> ownHandlers = List.copyOf(integrator.getStepHandlers());
        integrator.addEventDetector(detector);
        if (!events.isEmpty()) {
            // Only other libraries' integrators need them added.
            events.forEach(integrator::addEventDetector);
            detector.followEvents(integrator);
        }
        try {
            R result = run.apply(
                    integrator, equations, new ODEState(setup.initialTime(), start.state()), setup.finalTime());
            endedAt = detector.endedAt();
            return result;
        } finally {
            integrator.clearEventDetectors();
            if (!events.isEmpty()) {
                integrator.clearStepEndHandlers();
                integrator.clearStepHandlers();
                ownHandlers.forEach(integrator::addStepHandler);
            }
        }
    }

    /** Hipparchus's integrators may finish an ulp from the final time. */
    private boolean isShortOfTheEnd(double time) {
        return Math.abs(time - setup.finalTime()) > Math.ulp(time);
    }
}
