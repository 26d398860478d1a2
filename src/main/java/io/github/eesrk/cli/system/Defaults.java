package io.github.eesrk.cli.system;

import io.github.eesrk.dynamics.Range;
import io.github.eesrk.model.text.OdeFile;
import io.github.eesrk.model.text.OdeOptions;
import java.util.List;
import java.util.OptionalDouble;

/**
 * What the commands do with a system where no option says otherwise.
 *
 * @param tolerance present if it wants adaptive steps
 * @param absoluteTolerance a bound on the absolute tolerance of any adaptive steps
 * @param maxStep a bound on their length
 * @param positions the variables that are not known to be momenta or velocities
 * @param runAxes what a trajectory plots: one quantity across, and one or more up
 * @param sectionAxes the two quantities that a section plots; empty to let the surface decide
 * @param ranges where the starts of many orbits lie; empty to let the energy decide
 */
public record Defaults(
        double step,
        OptionalDouble tolerance,
        OptionalDouble absoluteTolerance,
        OptionalDouble maxStep,
        Spans spans,
        List<String> positions,
        List<String> runAxes,
        List<String> sectionAxes,
        List<Range> ranges) {

    /** XPPAUT's tolerances suit a glance at the screen, and the digits that the commands print deserve more. */
    static final double LOOSEST_TOLERANCE = 1e-9;

    /** XPPAUT's span, 20, would give a section or a comparison next to nothing. */
    private static final double STEPS_OF_A_LONG_RUN = 200_000;

    /**
     * Lengths of time, negative for a backward run.
     *
     * @param shared whether many orbits divide the section's span among them
     * @param skip the transient before a section or an average, which is never negative
     * @param runSkip the transient that a trajectory leaves out
     * @param stride the steps between the rows of a trajectory
     */
    public record Spans(
            double run, double compare, double section, boolean shared, double skip, double runSkip, int stride) {}

    /** What a file's {@code @} lines say. */
    static Defaults of(OdeFile file) {
        OdeOptions options = file.options();
        double span = options.end() - options.start();
        double longSpan = options.has("total") ? span : Math.copySign(STEPS_OF_A_LONG_RUN * options.step(), span);
        double skip = options.transientDuration();
        List<String> variables = file.names();
        List<OdeOptions.Axis> axes = List.of(options.xAxis(), options.yAxis());
        List<String> labels = axes.stream().map(OdeOptions.Axis::name).toList();
        return new Defaults(
                options.step(),
                options.tolerance().stream()
                        .map(given -> Math.min(given, LOOSEST_TOLERANCE))
                        .findAny(),
                options.absoluteTolerance(),
                options.maxStep(),
                new Spans(span, longSpan, longSpan, false, skip, skip, options.stride()),
                file.model().invariant().isPresent() ? variables.subList(0, variables.size() / 2) : variables,
                labels,
                labels.contains("t") ? List.of() : labels,
                axes.stream()
                        .filter(axis -> variables.contains(axis.name()))
                        .filter(axis -> axis.low().isPresent() && axis.high().isPresent())
                        .map(axis -> new Range(
                                axis.name(),
                                axis.low().getAsDouble(),
                                axis.high().getAsDouble()))
                        .toList());
    }
}
