package io.github.eesrk.benchmarks.heyoka;

import io.github.eesrk.model.Expression;
import io.github.eesrk.model.Model;
import java.util.Arrays;

/**
 * The Sun and the five outer planets of Hairer, Lubich and Wanner's "Geometric Numerical Integration", in AU and days.
 * Each body has three positions and then three velocities.
 */
final class OuterPlanets {

    private static final double GRAVITY = 2.95912208286e-4;

    /** In solar masses. */
    private static final double[] MASSES = {
        1.00000597682, 0.000954786104043, 0.000285583733151, 0.0000437273164546, 0.0000517759138449, 1 / 1.3e8
    };

    private static final double[][] FROM_THE_SUN = {
        {0, 0, 0, 0, 0, 0},
        {-3.5023653, -3.8169847, -1.5507963, 0.00565429, -0.00412490, -0.00190589},
        {9.0755314, -3.0458353, -1.6483708, 0.00168318, 0.00483525, 0.00192462},
        {8.3101420, -16.2901086, -7.2521278, 0.00354178, 0.00137102, 0.00055029},
        {11.4707666, -25.7294829, -10.8169456, 0.00288930, 0.00114527, 0.00039677},
        {-15.5387357, -25.2225594, -3.1902382, 0.00276725, -0.00170702, -0.00136504}
    };

    private OuterPlanets() {}

    /** The masses times the constant of gravity, which are the model's parameters. */
    static double[] masses() {
        return Arrays.stream(MASSES).map(mass -> GRAVITY * mass).toArray();
    }

    static Model model() {
        return Model.of(6 * MASSES.length, MASSES.length, OuterPlanets::rates);
    }

    /** In the frame of the barycentre. */
    static double[] start() {
        double total = Arrays.stream(MASSES).sum();
        double[] y = new double[6 * MASSES.length];
        for (int k = 0; k < 6; k++) {
            double moment = 0;
            for (int body = 0; body < MASSES.length; body++) {
                moment += MASSES[body] * FROM_THE_SUN[body][k];
            }
            for (int body = 0; body < MASSES.length; body++) {
                y[6 * body + k] = FROM_THE_SUN[body][k] - moment / total;
            }
        }
        return y;
    }

    private static Expression[] rates(Expression t, Expression[] y, Expression[] masses) {
        Expression[] yDot = new Expression[y.length];
        for (int i = 0; i < masses.length; i++) {
            System.arraycopy(y, 6 * i + 3, yDot, 6 * i, 3);
            for (int j = 0; j < i; j++) {
                Expression[] d = new Expression[3];
                for (int k = 0; k < 3; k++) {
                    d[k] = y[6 * j + k].subtract(y[6 * i + k]);
                }
                Expression pull =
                        d[0].square().add(d[1].square()).add(d[2].square()).pow(-1.5);
                for (int k = 0; k < 3; k++) {
                    add(yDot, 6 * i + 3 + k, masses[j].multiply(pull).multiply(d[k]));
                    add(
                            yDot,
                            6 * j + 3 + k,
                            masses[i].multiply(pull).multiply(d[k]).negate());
                }
            }
        }
        return yDot;
    }

    private static void add(Expression[] sums, int index, Expression term) {
        sums[index] = sums[index] == null ? term : sums[index].add(term);
    }
}
