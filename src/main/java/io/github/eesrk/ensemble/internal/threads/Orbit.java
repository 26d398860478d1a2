package io.github.eesrk.ensemble.internal.threads;

import io.github.eesrk.stepping.internal.StateChecks;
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
    private final BlockSetup course;
    private double endedAt = Double.NaN;

    public Orbit(
            int member,
            ODEIntegrator integrator,
            OrdinaryDifferentialEquation equations,
            Start start,
            BlockSetup course) {
        this.member = member;
        this.integrator = integrator;
        this.equations = equations;
        this.start = start;
        this.course = course;
    }

    public int member() {
        return member;
    }

    public WorkerProgress progress() {
        return course.progress();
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
        StateChecks.finiteState(start.state(), time);
        MemberDetector detector = new MemberDetector(member, course, start, follower);
        ODEState end = run(detector, ODEIntegrator::integrate);
        return new ODEState(end.getTime(), detector.finalState(end));
    }

    public <R> R run(Run<R> run) {
        return run(new MemberDetector(member, course, start, NOBODY), run);
    }

    private <R> R run(MemberDetector detector, Run<R> run) {
        integrator.addEventDetector(detector);
        try {
            R result = run.apply(
                    integrator, equations, new ODEState(course.initialTime(), start.state()), course.finalTime());
            endedAt = detector.endedAt();
            return result;
        } finally {
            integrator.clearEventDetectors();
        }
    }
}
