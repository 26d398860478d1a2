package io.github.eesrk.section.internal;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.section.SurfaceFunction;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;

/** A quantity along the orbit. The section lies where it takes one of its {@link Levels}. */
public sealed interface Surface extends Serializable {

    /** A user's function may spoil {@code y}. */
    double value(double t, double[] y);

    /** The rate of change along the orbit; {@code nudge} is a short time, for a surface that needs differences. */
    double derivative(double t, double[] y, double[] yDot, double nudge);

    /** As the other form, with a work array of the state's length. The other arrays may be longer. */
    default double derivative(double t, double[] y, double[] yDot, double nudge, double[] work) {
        return derivative(t, y, yDot, nudge);
    }

    default void checkDimension(int dimension) {}

    /** One component of the state: its value is {@code y[index]} and its derivative {@code yDot[index]}. */
    record Coordinate(int index) implements Surface {

        public Coordinate {
            Checks.require(index >= 0, "section's index must not be negative", index);
        }

        @Override
        public double value(double t, double[] y) {
            return y[index];
        }

        @Override
        public double derivative(double t, double[] y, double[] yDot, double nudge) {
            return yDot[index];
        }

        @Override
        public void checkDimension(int dimension) {
            Checks.require(index < dimension, "section's index must be below the dimension " + dimension, index);
        }
    }

    /** The dot product with a normal. */
    @SuppressWarnings("ArrayRecordComponent") // Copied on the way in, and never handed to a user.
    record Plane(double[] normal) implements Surface {

        public Plane {
            normal = normal.clone();
            Checks.require(
                    Arrays.stream(normal).allMatch(Double::isFinite)
                            && Arrays.stream(normal).anyMatch(component -> component != 0),
                    "normal must be finite and not zero",
                    Arrays.toString(Arrays.copyOf(normal, Math.min(normal.length, 20))));
        }

        @Override
        public double value(double t, double[] y) {
            double sum = 0;
            for (int j = 0; j < normal.length; j++) {
                sum += normal[j] * y[j];
            }
            return sum;
        }

        @Override
        public double derivative(double t, double[] y, double[] yDot, double nudge) {
            return value(t, yDot);
        }

        @Override
        public void checkDimension(int dimension) {
            Checks.require(
                    normal.length == dimension, "normal's length must be the dimension " + dimension, normal.length);
        }
    }

    /** Time itself. */
    record Clock() implements Surface {

        @Override
        public double value(double t, double[] y) {
            return t;
        }

        @Override
        public double derivative(double t, double[] y, double[] yDot, double nudge) {
            return 1;
        }
    }

    /** A user's function. */
    record General(SurfaceFunction g) implements Surface {

        public General {
            Objects.requireNonNull(g, "g");
        }

        @Override
        public double value(double t, double[] y) {
            return g.value(t, y);
        }

        @Override
        public double derivative(double t, double[] y, double[] yDot, double nudge) {
            return derivative(t, y, yDot, nudge, new double[y.length]);
        }

        /** Central, because a one-sided difference would see a derivative along an orbit that lies in a curved surface. */
        @Override
        public double derivative(double t, double[] y, double[] yDot, double nudge, double[] work) {
            double dt = (t + Math.max(nudge, 4 * Math.ulp(t))) - t;
            double ahead = g.value(t + dt, moved(y, yDot, dt, work));
            double derivative = (ahead - g.value(t - dt, moved(y, yDot, -dt, work))) / (2 * dt);
            // The function need only be defined on the orbit.
            return Double.isFinite(derivative) ? derivative : 0;
        }
    }

    /** Returns y + dt yDot in a new array. */
    static double[] moved(double[] y, double[] yDot, double dt) {
        return moved(y, yDot, dt, new double[y.length]);
    }

    private static double[] moved(double[] y, double[] yDot, double dt, double[] moved) {
        for (int j = 0; j < moved.length; j++) {
            moved[j] = y[j] + dt * yDot[j];
        }
        return moved;
    }
}
