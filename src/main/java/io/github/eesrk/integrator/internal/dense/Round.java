package io.github.eesrk.integrator.internal.dense;

import java.util.List;
import org.hipparchus.linear.MatrixUtils;

/**
 * One round of refining a step's polynomial: evaluate the equations on it at some inner nodes, and fit bumps that
 * give it those derivatives. A round gains one order. Bump m is θ² (1 - θ)² (2θ - 1)^m, which leaves the ends alone.
 */
final class Round {

    // The roots of the derivatives of Legendre's polynomials 4, 6 and 8 but zero, with which the fit would be singular.
    private static final Round TWO = new Round(0.6546536707079771);
    private static final Round FOUR = new Round(0.4688487934707142, 0.8302238962785670);
    private static final Round SIX = new Round(0.3631174638261782, 0.6771862795107377, 0.8997579954114602);

    /** With k nodes the polynomial has degree k + 3, which has room for two more orders than with k - 2. */
    private static final List<Round> SEQUENCE = List.of(TWO, TWO, FOUR, FOUR, SIX, SIX);

    private final double[] nodes;
    private final double[][] fit;

    private Round(double... roots) {
        nodes = new double[2 * roots.length];
        for (int k = 0; k < roots.length; k++) {
            nodes[roots.length - 1 - k] = (1 - roots[k]) / 2;
            nodes[roots.length + k] = (1 + roots[k]) / 2;
        }
        double[][] derivatives = new double[nodes.length][nodes.length];
        for (int k = 0; k < nodes.length; k++) {
            double u = 2 * nodes[k] - 1;
            double arch = nodes[k] * (1 - nodes[k]);
            double power = 1;
            double powerRate = 0;
            for (int m = 0; m < nodes.length; m++) {
                derivatives[k][m] = arch * (arch * powerRate - 2 * u * power);
                powerRate = powerRate * u + 2 * power;
                power *= u;
            }
        }
        fit = MatrixUtils.inverse(MatrixUtils.createRealMatrix(derivatives)).getData();
    }

    /** The rounds that raise the cubic to an order. */
    static List<Round> upTo(int order) {
        return SEQUENCE.subList(0, Math.max(0, order - 3));
    }

    int size() {
        return nodes.length;
    }

    /** As a fraction of the step. */
    double node(int k) {
        return nodes[k];
    }

    /** How much of bump m it takes to raise the derivative by θ at node k by one, and at no other node. */
    double fit(int m, int k) {
        return fit[m][k];
    }
}
