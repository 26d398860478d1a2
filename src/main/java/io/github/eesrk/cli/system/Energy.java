package io.github.eesrk.cli.system;

import io.github.eesrk.model.CompiledODE;
import io.github.eesrk.model.Quantities;

/** The quantity by which a run is judged: a system's energy, or whatever invariant the user names. */
public final class Energy {

    private static final double[] NONE = {};

    private final Quantities formula;
    private final Quantities folded;
    private final boolean conserved;

    Energy(Quantities formula, CompiledODE ode, boolean conserved) {
        this.formula = formula;
        this.folded = Formulas.withParametersFixed(formula, ode);
        this.conserved = conserved;
    }

    public double at(double t, double[] y) {
        return folded.value(t, y, NONE);
    }

    /** As a function of the parameters too. */
    public Quantities formula() {
        return formula;
    }

    /** Whether exact orbits keep it, so that any change is the integrator's error. */
    public boolean conserved() {
        return conserved;
    }
}
