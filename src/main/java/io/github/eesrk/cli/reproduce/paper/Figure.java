package io.github.eesrk.cli.reproduce.paper;

import java.util.List;
import java.util.function.Supplier;
import org.knowm.xchart.XYChart;

/**
 * A picture whose panels stand side by side. They are drawn only when it is written.
 *
 * @param name the file's name, without its ending
 */
public record Figure(String name, String caption, Supplier<List<XYChart>> panels) {

    /** The pattern of the numbers along an axis. */
    static final String TICKS = "0.###";
}
