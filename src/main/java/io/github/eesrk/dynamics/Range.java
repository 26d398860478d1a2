package io.github.eesrk.dynamics;

import java.util.Arrays;

/**
 * The values that a variable or a parameter takes over many orbits.
 *
 * @param name the variable or the parameter
 * @param from its first value
 * @param to its last value
 */
public record Range(String name, double from, double to) {

    /**
     * {@return the value at a fraction of the way along}
     *
     * @param fraction 0 for the first value and 1 for the last
     */
    public double at(double fraction) {
        return fraction == 1 ? to : from + fraction * (to - from);
    }

    /**
     * {@return equally spaced values, both ends included; a single value lies in the middle}
     *
     * @param count how many
     */
    public double[] values(int count) {
        double[] values = new double[count];
        Arrays.setAll(values, i -> at(count == 1 ? 0.5 : i / (count - 1.0)));
        return values;
    }
}
