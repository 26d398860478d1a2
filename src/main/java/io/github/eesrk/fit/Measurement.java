package io.github.eesrk.fit;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.model.Quantities;
import java.util.Comparator;
import java.util.List;

/**
 * One observed value of a quantity.
 *
 * @param scale the square root of its weight
 * @param row its place in the order in which the user gave the values
 */
record Measurement(Quantities quantity, double time, double value, double scale, int row) {

    /** Sorts them as a run from this time meets them. */
    static List<Measurement> sorted(List<Measurement> data, double start) {
        data.forEach(measured -> Checks.finiteTime("time of an observation", measured.time));
        boolean backwards = data.stream().anyMatch(measured -> measured.time < start);
        if (backwards && data.stream().anyMatch(measured -> measured.time > start)) {
            throw Checks.badArgument("the times lie on both sides of the initial time, " + start);
        }
        return data.stream()
                .sorted(Comparator.comparingDouble(measured -> backwards ? -measured.time : measured.time))
                .toList();
    }
}
