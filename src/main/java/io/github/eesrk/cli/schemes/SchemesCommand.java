package io.github.eesrk.cli.schemes;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.eesrk.analysis.StabilityFunction;
import io.github.eesrk.analysis.Tableau;
import io.github.eesrk.cli.output.JsonReport;
import io.github.eesrk.cli.output.TextTable;
import io.github.eesrk.cli.plots.PlotFile;
import io.github.eesrk.cli.plots.StabilityCharts;
import io.github.eesrk.scheme.EesScheme;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code ees schemes}. */
@Command(name = "schemes", description = "List the named schemes and what each is for.")
public final class SchemesCommand implements Runnable {

    @Spec
    @SuppressWarnings("NullAway.Init") // Set by picocli.
    private CommandSpec spec;

    @Option(
            names = "--plot",
            paramLabel = "FILE",
            description = "Draw their stability regions beside RK4's (.png or .svg).")
    private @Nullable Path plot;

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Override
    public void run() {
        PlotFile picture = plot == null ? null : PlotFile.checked(plot);
        if (json) {
            JsonReport.print(spec.commandLine().getOut(), json());
        } else {
            table().print(spec.commandLine().getOut());
        }
        if (picture != null) {
            Map<String, StabilityFunction> functions = new LinkedHashMap<>();
            EesScheme.catalogue()
                    .forEach(scheme -> functions.put(scheme.name(), StabilityFunction.of(Tableau.of(scheme))));
            picture.write(StabilityCharts.regionsBesideRk4("Stability regions", functions));
        }
    }

    private static TextTable table() {
        TextTable table = new TextTable("Scheme", "Stages", "Order", "Antisymmetric", "For");
        for (EesScheme scheme : EesScheme.catalogue()) {
            table.row(scheme.name(), scheme.stages(), scheme.order(), scheme.antisymmetricOrder(), scheme.purpose());
        }
        return table;
    }

    private static ObjectNode json() {
        ObjectNode object = JsonReport.object();
        ArrayNode schemes = object.putArray("schemes");
        for (EesScheme scheme : EesScheme.catalogue()) {
            schemes.addObject()
                    .put("name", scheme.name())
                    .put("stages", scheme.stages())
                    .put("order", scheme.order())
                    .put("antisymmetricOrder", scheme.antisymmetricOrder())
                    .put("purpose", scheme.purpose());
        }
        return object;
    }
}
