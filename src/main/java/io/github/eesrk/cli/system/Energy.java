package io.github.eesrk.cli.system;

import io.github.eesrk.model.Quantities;

/** The quantity by which a run is judged: a system's energy, or whatever invariant the user names. */
public final class Energy {

    private final Quantities formula;
    private final double[] parameters;
    private final boolean conserved;

    Energy(Quantities formula, double[] parameters, boolean conserved) {
        this.formula = formula;
        this.parameters = parameters.clone();
        this.conserved = conserved;
    }

    public double at(double t, double[] y) {
        return formula.value(t, y, parameters);
    }

    public Quantities formula() {
        return formula;
    }

    /** Whether exact orbits keep it, so that any change is the integrator's error. */
    public boolean conserved() {
        return conserved;
    }
}
