package io.github.eesrk.ensemble.internal.threads;

import io.github.eesrk.stepping.internal.Checks;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;

/** One member with ordinary equations, ready to run once. The integrator is lent, and is left without detectors. */
public final class Orbit {

    /** A way to run equations, such as {@link ODEIntegrator#integrate} or through a section. */
    @FunctionalInterface
    public interface Run<R> {
        R apply(ODEIntegrator integrator, OrdinaryDifferentialEquation equations, ODEState start, double finalTime);
    }

    private static final Follower NOBODY = new Follower() {};

    private final int member;
    private final ODEIntegrator integrator;
    private final OrdinaryDifferentialEquation equations;
    private final Start start;
    private final Course course;
    private double endedAt = Double.NaN;

    public Orbit(
            int member, ODEIntegrator integrator, OrdinaryDifferentialEquation equations, Start start, Course course) {
        this.member = member;
        this.integrator = integrator;
        this.equations = equations;
        this.start = start;
        this.course = course;
    }

    public int member() {
        return member;
    }

    public Pulse pulse() {
        return course.pulse();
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
        double time = course.initialTime();
        if (follower.wants(0, time) && !follower.follow(time, start.state())) {
            endedAt = time;
            return new ODEState(time, start.state());
        }
        Checks.finiteState(start.state(), time);
        Escort escort = new Escort(member, course, start, follower);
        ODEState end = run(escort, ODEIntegrator::integrate);
        return new ODEState(end.getTime(), escort.finalState(end));
    }

    public <R> R run(Run<R> run) {
        return run(new Escort(member, course, start, NOBODY), run);
    }

    private <R> R run(Escort escort, Run<R> run) {
        integrator.addEventDetector(escort);
        try {
            R result = run.apply(
                    integrator, equations, new ODEState(course.initialTime(), start.state()), course.finalTime());
            endedAt = escort.endedAt();
            return result;
        } finally {
            integrator.clearEventDetectors();
        }
    }
}
