package io.github.eesrk.integrator.internal.run;

import org.hipparchus.ode.ExpandableODE;
import org.hipparchus.ode.OrdinaryDifferentialEquation;

/** Primary and secondary equations as one system on the complete state. */
record CompleteEquations(ExpandableODE equations) implements OrdinaryDifferentialEquation {

    /** The primary equations themselves where nothing is added to them, which spares two copies in each evaluation. */
    static OrdinaryDifferentialEquation of(ExpandableODE equations) {
        boolean alone = equations.getClass() == ExpandableODE.class
                && equations.getMapper().getNumberOfEquations() == 1;
        return alone ? equations.getPrimary() : new CompleteEquations(equations);
    }

    @Override
    public int getDimension() {
        return equations.getMapper().getTotalDimension();
    }

    @Override
    public double[] computeDerivatives(double t, double[] y) {
        return equations.computeDerivatives(t, y);
    }
}
