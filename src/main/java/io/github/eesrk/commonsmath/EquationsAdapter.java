package io.github.eesrk.commonsmath;

import io.github.eesrk.stepping.InPlaceODE;
import java.util.function.Consumer;
import org.apache.commons.math3.ode.ExpandableStatefulODE;

/**
 * Primary and secondary equations as one Hipparchus system. They get Commons Math's own arrays, so code that changes
 * its state argument, or never writes a derivative that is zero, works as it does there.
 *
 * @param onStart takes the initial state once the input is checked, before the first evaluation
 */
record EquationsAdapter(ExpandableStatefulODE equations, Consumer<double[]> onStart) implements InPlaceODE {

    @Override
    public int getDimension() {
        return equations.getTotalDimension();
    }

    @Override
    public void init(double t0, double[] y0, double finalTime) {
        onStart.accept(y0);
    }

    @Override
    public void computeDerivatives(double t, double[] y, double[] yDot) {
        equations.computeDerivatives(t, y, yDot);
    }
}
