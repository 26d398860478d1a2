package io.github.eesrk.cli.output;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** The labelled lines in which a command reports its figures. */
public final class Summary {

    private static final int LABEL_WIDTH = 19;

    private Summary() {}

    public static void line(PrintWriter out, String label, Object value) {
        out.println(label + ":" + " ".repeat(Math.max(1, LABEL_WIDTH - label.length())) + value);
    }

    /** Such as {@code x,v = 0.1,0}, whose numbers {@code --state} reads back exactly. */
    public static String state(List<String> names, double[] y) {
        return String.join(",", names) + " = "
                + Arrays.stream(y).mapToObj(Numbers::plain).collect(Collectors.joining(","));
    }
}
