package io.github.eesrk.cli.system;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * What a system does where no option says otherwise.
 *
 * @param tolerance present if it wants adaptive steps
 * @param runAxes what a trajectory plots: one quantity across, and one or more up
 * @param sectionAxes the two quantities that a section plots; empty to let the surface decide
 * @param ranges where the starts of many orbits lie; empty to let the energy decide
 * @param turns the full turn of each variable that is an angle
 */
public record Defaults(
        double step,
        OptionalDouble tolerance,
        Spans spans,
        List<String> runAxes,
        List<String> sectionAxes,
        List<Range> ranges,
        Map<String, Double> turns) {

    /**
     * Lengths of time, negative for a backward run.
     *
     * @param skip the transient before a section or an average, which is never negative
     * @param runSkip the transient that a trajectory leaves out
     * @param stride the steps between the rows of a trajectory
     * @param shared whether many orbits divide the section's span among them
     */
    public record Spans(
            double run, double compare, double section, boolean shared, double skip, double runSkip, int stride) {}
}
