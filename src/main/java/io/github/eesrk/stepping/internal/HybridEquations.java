package io.github.eesrk.stepping.internal;

import java.util.List;
import org.hipparchus.ode.OrdinaryDifferentialEquation;

/**
 * Equations that may carry events of their own. This library's integrators locate those without being asked, and pass
 * over any detector that stands for them, so that none fires twice.
 */
public interface HybridEquations {

    /** The events for one run, or none. Each call makes new ones, so they may keep the run's state. */
    List<CarriedEvent> carriedEvents();

    /** Whether a detector that the user has added stands for one of these events. */
    boolean carries(Object detector);

    static boolean carriesEvents(OrdinaryDifferentialEquation equations) {
        return equations instanceof HybridEquations hybrid
                && !hybrid.carriedEvents().isEmpty();
    }

    /** Calls {@code init} for steps whose events a record supplies, so that the equations do not miss their detectors. */
    static void initReplay(OrdinaryDifferentialEquation equations, double t0, double[] y0, double finalTime) {
        equations.init(t0, y0.clone(), finalTime);
        if (equations instanceof HybridEquations hybrid) {
            hybrid.carriedEvents();
        }
    }
}
