package io.github.eesrk.cli.system;

import io.github.eesrk.model.CompiledODE;
import io.github.eesrk.model.Quantities;
import java.util.List;
import java.util.Optional;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.events.ODEEventDetector;

/** A system as its source gives it, built in or from a file, before any option changes it. */
interface Definition {

    String name();

    /** At the source's own values of the parameters. */
    CompiledODE ode();

    List<String> variables();

    List<String> parameterNames();

    /** The quantities that are written beside the variables; each is a valid {@link #formula}. */
    List<String> auxiliaries();

    /** The variables that say where an orbit is, rather than how it moves. */
    List<String> positions();

    /** Compiles a formula in all the names that the source defines. */
    Quantities formula(String text);

    ODEState start();

    Optional<Energy> energy(double[] parameters);

    Optional<Cut> cut(CompiledODE ode);

    /** New detectors, for one run. */
    List<ODEEventDetector> events(double[] parameters);

    Defaults defaults();
}
