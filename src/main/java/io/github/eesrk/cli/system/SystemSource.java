package io.github.eesrk.cli.system;

import io.github.eesrk.model.CompiledODE;
import io.github.eesrk.model.Quantities;
import java.util.List;
import java.util.Optional;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.events.ODEEventDetector;

/** A system as its source gives it: built in, or from a file. */
interface SystemSource {

    String name();

    /** The same system with other parameters or initial values, such as "a=2, x=pi/2". */
    SystemSource with(String assignments);

    CompiledODE ode();

    List<String> variables();

    /** The quantities that are written beside the variables; each is a valid {@link #formula}. */
    List<String> auxiliaries();

    double[] auxiliaries(double t, double[] y);

    /** The variables that say where an orbit is, rather than how it moves. */
    List<String> positions();

    /** Compiles a formula in all the names that the source defines. */
    Quantities formula(String text);

    ODEState start();

    Optional<Energy> energy();

    Optional<SectionParts> cut();

    /** New detectors, for one run. */
    List<ODEEventDetector> events();

    Defaults defaults();
}
