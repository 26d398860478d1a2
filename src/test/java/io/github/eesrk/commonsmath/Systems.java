package io.github.eesrk.commonsmath;

import org.apache.commons.math3.ode.ExpandableStatefulODE;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.SecondaryEquations;

/** Equations with known solutions. */
final class Systems {

    /** From (0, 1) at time 0 the solution is (sin t, cos t). */
    static final FirstOrderDifferentialEquations CIRCLE = of(2, (t, y, yDot) -> {
        yDot[0] = y[1];
        yDot[1] = -y[0];
    });

    /** Nonlinear and time-dependent. From 1 at time 0 the solution is 1 / (1 + t²). */
    static final FirstOrderDifferentialEquations BELL = of(1, (t, y, yDot) -> yDot[0] = -2 * t * y[0] * y[0]);

    interface Slope {
        void compute(double t, double[] y, double[] yDot);
    }

    private Systems() {}

    static FirstOrderDifferentialEquations of(int dimension, Slope slope) {
        return new FirstOrderDifferentialEquations() {
            @Override
            public int getDimension() {
                return dimension;
            }

            @Override
            public void computeDerivatives(double t, double[] y, double[] yDot) {
                slope.compute(t, y, yDot);
            }
        };
    }

    static ExpandableStatefulODE startedAt(FirstOrderDifferentialEquations equations, double t0, double... y0) {
        ExpandableStatefulODE expandable = new ExpandableStatefulODE(equations);
        expandable.setTime(t0);
        expandable.setPrimaryState(y0);
        return expandable;
    }

    /** The circle, with the integral of its first component, 1 - cos t, as a secondary equation. */
    static ExpandableStatefulODE circleWithArea() {
        ExpandableStatefulODE expandable = startedAt(CIRCLE, 0, 0, 1);
        expandable.addSecondaryEquations(new SecondaryEquations() {
            @Override
            public int getDimension() {
                return 1;
            }

            @Override
            public void computeDerivatives(double t, double[] y, double[] yDot, double[] area, double[] areaDot) {
                areaDot[0] = y[0];
            }
        });
        return expandable;
    }
}
