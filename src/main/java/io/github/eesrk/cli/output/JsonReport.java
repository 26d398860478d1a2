package io.github.eesrk.cli.output;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The one object that a command prints under {@code --json}. */
public final class JsonReport {

    private JsonReport() {}

    public static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    public static ArrayNode array(double[] values) {
        ArrayNode array = JsonNodeFactory.instance.arrayNode();
        Arrays.stream(values).mapToObj(JsonReport::orNull).forEach(array::add);
        return array;
    }

    public static ArrayNode array(List<String> names) {
        ArrayNode array = JsonNodeFactory.instance.arrayNode();
        names.forEach(array::add);
        return array;
    }

    /** JSON has no NaN or infinity: a figure that is missing is null. */
    public static @Nullable Double orNull(double value) {
        return Double.isFinite(value) ? value : null;
    }

    /** Prints a tree from {@link #object()}, a map or a record. */
    public static void print(PrintWriter out, Object value) {
        out.println(new ObjectMapper().valueToTree(value).toPrettyString());
    }
}
