package io.github.eesrk.problems;

import io.github.eesrk.section.Section;
import io.github.eesrk.stepping.InPlaceODE;
import java.util.List;
import org.hipparchus.ode.ODEState;

/** A well-known system with its standard experiment. Those of this package are immutable, so threads may share one. */
public interface Problem extends InPlaceODE {

    /** {@return the standard start, at time 0} */
    ODEState initialState();

    /** {@return a name for each component of the state, in order} */
    List<String> componentNames();

    /** {@return the Poincaré section on which the system is usually shown} */
    Section section();

    /**
     * Computes the energy, which only a {@link ConservativeProblem} keeps constant.
     *
     * @param y a state
     * @return its energy
     */
    double energy(double[] y);
}
