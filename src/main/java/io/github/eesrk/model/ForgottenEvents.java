package io.github.eesrk.model;

import io.github.eesrk.internal.Checks;

/**
 * Notices a run of another library's integrator that lacks a model's detectors. An integrator initializes the equations
 * and then the detectors, on one thread, before it leaves the initial time.
 */
final class ForgottenEvents {

    private record Begun(CompiledODE ode, double time) {}

    private static final ThreadLocal<Begun> UNWATCHED = new ThreadLocal<>();

    private static final ThreadLocal<Integer> DETECTORS = ThreadLocal.withInitial(() -> 0);

    private ForgottenEvents() {}

    static void begin(CompiledODE ode, double initialTime) {
        UNWATCHED.set(new Begun(ode, initialTime));
        DETECTORS.set(0);
    }

    static void noteDetector() {
        remember();
        DETECTORS.set(DETECTORS.get() + 1);
    }

    static int detectorsNoted() {
        return DETECTORS.get();
    }

    static void remember() {
        UNWATCHED.remove();
    }

    static void check(CompiledODE ode, double t) {
        Begun begun = UNWATCHED.get();
        if (begun != null && begun.ode.equals(ode) && hasLeft(begun.time, t)) {
            remember();
            throw Checks.badArgument("the model has events, which this run would drop; give them to the integrator"
                    + " with ode.events().forEach(integrator::addEventDetector), or take Model.withoutEvents()");
        }
    }

    /** This library's integrators make their first evaluation up to 8 ulps into the run. */
    private static boolean hasLeft(double initialTime, double t) {
        return Math.abs(t - initialTime) > 16 * Math.ulp(initialTime);
    }
}
