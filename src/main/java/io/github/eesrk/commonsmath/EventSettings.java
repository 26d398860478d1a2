package io.github.eesrk.commonsmath;

import org.apache.commons.math3.analysis.solvers.UnivariateSolver;
import org.apache.commons.math3.ode.events.EventHandler;

/** An event handler as the user added it. */
record EventSettings(
        EventHandler handler,
        double maxCheckInterval,
        double convergence,
        int maxIterationCount,
        UnivariateSolver solver) {

    EventSettings {
        if (!(maxCheckInterval > 0)) {
            throw ExceptionTranslation.badArgument("the check interval must be positive, but is " + maxCheckInterval);
        }
        if (!Double.isFinite(convergence)) {
            throw ExceptionTranslation.badArgument("the convergence threshold must be finite, but is " + convergence);
        }
        convergence = Math.abs(convergence);
    }

    /** How far the solver's answer may lie from a root at the given time. */
    double accuracyAt(double time) {
        return Math.max(solver.getAbsoluteAccuracy() + solver.getRelativeAccuracy() * Math.abs(time), Math.ulp(time));
    }
}
