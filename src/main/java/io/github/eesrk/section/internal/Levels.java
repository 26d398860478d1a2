package io.github.eesrk.section.internal;

import io.github.eesrk.internal.Checks;
import java.io.Serializable;

/**
 * The values offset + k period at which a {@link Surface} is crossed; with an infinite period, the offset alone.
 *
 * <p>A <em>place</em> numbers where a value lies: 2k is on level k, and 2k + 1 is between levels k and k + 1.
 */
public record Levels(double offset, double period) implements Serializable {

    public Levels {
        Checks.require(Double.isFinite(offset), "section's value, offset or phase must be finite", offset);
        Checks.require(period > 0, "period must be positive", period);
    }

    public static Levels single(double value) {
        return new Levels(value, Double.POSITIVE_INFINITY);
    }

    public static Levels periodic(double offset, double period) {
        Checks.require(Double.isFinite(period), "period must be finite", period);
        return new Levels(offset, period);
    }

    public static boolean isLevel(long place) {
        return (place & 1) == 0;
    }

    /** The level at an even place; infinite where there is none. */
    public double at(long place) {
        return place == 0 ? offset : offset + place / 2.0 * period;
    }

    /** A value within {@code band} of a level is on it. */
    public long placeOf(double value, double band) {
        long nearest = nearest(value);
        double above = value - at(nearest);
        if (Math.abs(above) <= band) {
            return nearest;
        }
        return above > 0 ? nearest + 1 : nearest - 1;
    }

    public double distance(double value) {
        return Math.abs(value - at(nearest(value)));
    }

    private long nearest(double value) {
        return 2 * Math.round((value - offset) / period);
    }
}
