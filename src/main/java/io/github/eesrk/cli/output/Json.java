package io.github.eesrk.cli.output;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;

/** The one object that a command prints under {@code --json}. */
public final class Json {

    private Json() {}

    public static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    /** Prints a tree from {@link #object()}, a map or a record. */
    public static void print(PrintWriter out, Object value) {
        out.println(new ObjectMapper().valueToTree(value).toPrettyString());
    }
}
