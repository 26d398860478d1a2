package io.github.eesrk.cli.reproduce.paper;

import java.util.List;

/**
 * One table or figure of the paper, or a few of its claims, done again.
 *
 * @param text what was computed, and how to read it
 */
public record Chapter(String title, String text, List<Check> checks, List<Figure> figures) {

    Chapter(String title, String text, List<Check> checks) {
        this(title, text, checks, List.of());
    }
}
