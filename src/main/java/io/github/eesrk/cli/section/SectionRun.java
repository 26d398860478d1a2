package io.github.eesrk.cli.section;

import io.github.eesrk.cli.output.Progress;
import io.github.eesrk.cli.system.DriftOption.Bound;
import io.github.eesrk.cli.system.Meter;
import io.github.eesrk.cli.system.NamedSystem;
import io.github.eesrk.cli.system.Stepping;
import io.github.eesrk.section.Crossings;
import io.github.eesrk.section.Section;
import io.github.eesrk.stepping.internal.WholeStep;
import java.io.PrintWriter;
import java.util.OptionalDouble;
import org.hipparchus.ode.ODEState;

/** What {@code ees section} does with an orbit. Immutable, so threads may share one. */
record SectionRun(NamedSystem system, Section section, Stepping stepping, double until, Bound bound) {

    /**
     * What came of one orbit.
     *
     * @param energyError the mean of |H - H(0)| over all step ends, or in a {@link Portrait} over the crossings; empty
     *     if there are none, or the system does not conserve energy
     * @param drift the largest of those errors
     */
    record Orbit(int number, Crossings crossings, long steps, OptionalDouble energyError, double drift) {}

    double initialTime() {
        return system.start().getTime();
    }

    Orbit follow(double[] start, PrintWriter err) {
        ODEState initialState = new ODEState(initialTime(), start);
        Meter meter;
        Crossings crossings;
        try (Progress progress = new Progress(err, system.name(), Meter.WORK)) {
            meter = new Meter(system, initialState, until, progress);
            WholeStep whole = stepping.isAdaptive() || system.hasEvents()
                    ? null
                    : system.ode().wholeStep();
            crossings = whole == null
                    ? section.collect(meter.integrator(stepping), system.ode(), initialState, until)
                    : new DirectRun(this, whole, initialState, meter).complete();
            progress.finish();
        }
        bound.check(meter, err);
        return new Orbit(
                0,
                crossings,
                meter.steps(),
                meter.meanError(),
                meter.largestError().orElse(0));
    }
}
