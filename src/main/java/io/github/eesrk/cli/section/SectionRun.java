package io.github.eesrk.cli.section;

import io.github.eesrk.cli.output.Progress;
import io.github.eesrk.cli.system.DriftOption.Bound;
import io.github.eesrk.cli.system.NamedSystem;
import io.github.eesrk.cli.system.RunMonitor;
import io.github.eesrk.cli.system.Stepping;
import io.github.eesrk.integrator.StepEndListener;
import io.github.eesrk.section.Crossings;
import io.github.eesrk.section.Section;
import java.io.PrintWriter;
import java.util.OptionalDouble;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;

/** What {@code ees section} does with an orbit. Immutable, so threads may share one. */
record SectionRun(Stepping stepping, double until, Bound bound) {

    /** What one orbit starts from. In a sweep, each has its own system and section. */
    record OrbitSetup(int number, NamedSystem system, Section section, ODEState start) {}

    /**
     * What came of one orbit.
     *
     * @param energyError the mean of |H - H(0)| over all step ends, or for {@link ManyOrbits} over the crossings; empty
     *     if there are none, or the system does not conserve energy
     * @param drift the largest of those errors
     */
    record FinishedOrbit(OrbitSetup setup, Crossings crossings, long steps, OptionalDouble energyError, double drift) {}

    /** Follows a command's only orbit. */
    FinishedOrbit follow(OrbitSetup setup, PrintWriter err) {
        RunMonitor monitor;
        Crossings crossings;
        try (Progress progress = new Progress(err, setup.system().name(), RunMonitor.WORK)) {
            monitor = new RunMonitor(setup.system(), progress);
            crossings = collect(setup, monitor);
            progress.finish();
        }
        bound.check(monitor, err);
        return new FinishedOrbit(
                setup,
                crossings,
                monitor.steps(),
                monitor.meanError(),
                monitor.largestError().orElse(0));
    }

    Crossings collect(OrbitSetup setup, StepEndListener listener) {
        ODEIntegrator integrator = stepping.integrator();
        integrator.addStepEndHandler(listener);
        return setup.section().collect(integrator, setup.system().ode(), setup.start(), until);
    }
}
