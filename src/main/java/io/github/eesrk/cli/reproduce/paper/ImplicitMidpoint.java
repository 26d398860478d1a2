package io.github.eesrk.cli.reproduce.paper;

import io.github.eesrk.analysis.Coefficient;
import io.github.eesrk.analysis.Tableau;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.util.MathArrays;

/** The paper's symmetric baseline. Hipparchus has no implicit integrator to build it on. */
final class ImplicitMidpoint {

    static final Tableau TABLEAU = Tableau.of(List.of(List.of(Coefficient.of(1, 2))), List.of(Coefficient.ONE));

    /** The paper's own limit. */
    private static final int MOST_ITERATIONS = 100;

    private ImplicitMidpoint() {}

    /** Solves for the derivative at the middle by fixed-point iteration, which is enough for a problem that is not stiff. */
    static double[] step(OrdinaryDifferentialEquation ode, double t, double[] y, double h) {
        double[] derivative = ode.computeDerivatives(t, y);
        for (int i = 0; i < MOST_ITERATIONS; i++) {
            double[] previous = derivative;
            derivative = ode.computeDerivatives(t + h / 2, MathArrays.ebeAdd(y, MathArrays.scale(h / 2, previous)));
            if (Arrays.equals(derivative, previous)) {
                break;
            }
        }
        return MathArrays.ebeAdd(y, MathArrays.scale(h, derivative));
    }
}
