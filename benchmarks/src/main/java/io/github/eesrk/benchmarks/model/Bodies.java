package io.github.eesrk.benchmarks.model;

import io.github.eesrk.model.Expression;
import io.github.eesrk.model.Model;
import io.github.eesrk.stepping.InPlaceODE;
import java.util.Arrays;
import java.util.Random;
import org.hipparchus.ode.ODEState;

/** A cluster under softened gravity, by hand and as a model. The state is all positions and then all velocities. */
final class Bodies implements InPlaceODE {

    private static final int COUNT = 50;
    private static final int VELOCITIES = 3 * COUNT;
    private static final double SOFTENING = 0.01;

    private final double[] masses = masses();

    static double[] masses() {
        return new Random(1).doubles(COUNT, 0.5 / COUNT, 1.5 / COUNT).toArray();
    }

    static ODEState start() {
        return new ODEState(0, new Random(2).doubles(2 * VELOCITIES, -0.5, 0.5).toArray());
    }

    /** The masses are its parameters. */
    static Model model() {
        return Model.of(2 * VELOCITIES, COUNT, Bodies::rates);
    }

    @Override
    public int getDimension() {
        return 2 * VELOCITIES;
    }

    @Override
    public void computeDerivatives(double t, double[] y, double[] yDot) {
        System.arraycopy(y, VELOCITIES, yDot, 0, VELOCITIES);
        Arrays.fill(yDot, VELOCITIES, 2 * VELOCITIES, 0);
        for (int i = 0; i < COUNT; i++) {
            int own = VELOCITIES + 3 * i;
            double ax = yDot[own];
            double ay = yDot[own + 1];
            double az = yDot[own + 2];
            for (int j = i + 1; j < COUNT; j++) {
                double dx = y[3 * j] - y[3 * i];
                double dy = y[3 * j + 1] - y[3 * i + 1];
                double dz = y[3 * j + 2] - y[3 * i + 2];
                double square = dx * dx + dy * dy + dz * dz + SOFTENING;
                double pull = 1 / (square * Math.sqrt(square));
                double onThis = masses[j] * pull;
                double onOther = masses[i] * pull;
                ax += onThis * dx;
                ay += onThis * dy;
                az += onThis * dz;
                yDot[VELOCITIES + 3 * j] -= onOther * dx;
                yDot[VELOCITIES + 3 * j + 1] -= onOther * dy;
                yDot[VELOCITIES + 3 * j + 2] -= onOther * dz;
            }
            yDot[own] = ax;
            yDot[own + 1] = ay;
            yDot[own + 2] = az;
        }
    }

    private static Expression[] rates(Expression t, Expression[] y, Expression[] masses) {
        Expression[] yDot = new Expression[2 * VELOCITIES];
        System.arraycopy(y, VELOCITIES, yDot, 0, VELOCITIES);
        Arrays.fill(yDot, VELOCITIES, 2 * VELOCITIES, Expression.constant(0));
        for (int i = 0; i < COUNT; i++) {
            for (int j = i + 1; j < COUNT; j++) {
                Expression[] d = new Expression[3];
                for (int k = 0; k < 3; k++) {
                    d[k] = y[3 * j + k].subtract(y[3 * i + k]);
                }
                Expression pull = t.linearCombination(d, d).add(SOFTENING).pow(-1.5);
                for (int k = 0; k < 3; k++) {
                    int own = VELOCITIES + 3 * i + k;
                    int other = VELOCITIES + 3 * j + k;
                    yDot[own] = yDot[own].add(masses[j].multiply(pull).multiply(d[k]));
                    yDot[other] = yDot[other].subtract(masses[i].multiply(pull).multiply(d[k]));
                }
            }
        }
        return yDot;
    }
}
