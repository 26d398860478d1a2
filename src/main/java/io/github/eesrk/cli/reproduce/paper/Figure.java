package io.github.eesrk.cli.reproduce.paper;

import io.github.eesrk.analysis.StabilityFunction;
import java.util.List;
import java.util.Map;

/**
 * The data of a picture, whose panels stand side by side.
 *
 * @param name the file's name, without its ending
 * @param caption what it shows
 * @param panels the panels, from the left
 */
public record Figure(String name, String caption, List<Panel> panels) {

    /** One chart. */
    public sealed interface Panel {}

    /**
     * Stability regions.
     *
     * @param title the title
     * @param functions the functions by name, in the order in which to draw them
     */
    public record Regions(String title, Map<String, StabilityFunction> functions) implements Panel {}

    /**
     * A stability region with its level lines.
     *
     * @param title the title
     * @param function the function
     */
    public record Contours(String title, StabilityFunction function) implements Panel {}

    /**
     * An order star.
     *
     * @param title the title
     * @param function the function
     */
    public record OrderStar(String title, StabilityFunction function) implements Panel {}

    /**
     * Curves y(t).
     *
     * @param title the title
     * @param curves the curves by name, in the order in which to draw them
     */
    public record Curves(String title, Map<String, List<Point>> curves) implements Panel {}

    /**
     * The galactic orbit's section.
     *
     * @param title the title
     * @param points q1 and q3 at each crossing
     */
    public record Dots(String title, List<Point> points) implements Panel {}

    /**
     * A point of a chart.
     *
     * @param x its place across
     * @param y its place up
     */
    public record Point(double x, double y) {}
}
