package io.github.eesrk.cli.schemes;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.eesrk.analysis.StabilityFunction;
import io.github.eesrk.analysis.Tableau;
import io.github.eesrk.cli.options.OutputOptions;
import io.github.eesrk.cli.output.JsonReport;
import io.github.eesrk.cli.output.TextTable;
import io.github.eesrk.cli.plots.PlotFile;
import io.github.eesrk.cli.plots.StabilityCharts;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.scheme.SplittingScheme;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code ees schemes}. */
@Command(
        name = "schemes",
        description = "Lists the named schemes and what each is for.",
        footer = "%n--plot draws the stability regions of the EES schemes beside that of RK4.")
public final class SchemesCommand implements Runnable {

    @Mixin
    private OutputOptions output = new OutputOptions(null);

    @Override
    public void run() {
        output.check();
        output.plot().ifPresent(SchemesCommand::draw);
        output.print(SchemesCommand::json, table()::print);
    }

    private static void draw(PlotFile picture) {
        Map<String, StabilityFunction> functions = new LinkedHashMap<>();
        EesScheme.catalogue().forEach(scheme -> functions.put(scheme.name(), StabilityFunction.of(Tableau.of(scheme))));
        picture.write(StabilityCharts.regionsBesideRk4("Stability regions", functions));
    }

    private static TextTable table() {
        TextTable table = new TextTable("Scheme", "Stages", "Order", "Antisymmetric", "For");
        for (EesScheme scheme : EesScheme.catalogue()) {
            table.row(scheme.name(), scheme.stages(), scheme.order(), scheme.antisymmetricOrder(), scheme.purpose());
        }
        for (SplittingScheme scheme : SplittingScheme.values()) {
            table.row(scheme.name(), scheme.stages(), scheme.order(), "exact", scheme.purpose());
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
        ArrayNode splittings = object.putArray("splittings");
        for (SplittingScheme scheme : SplittingScheme.values()) {
            splittings
                    .addObject()
                    .put("name", scheme.name())
                    .put("stages", scheme.stages())
                    .put("order", scheme.order())
                    .put("purpose", scheme.purpose());
        }
        return object;
    }
}
