package io.github.eesrk.cli.section;

import static io.github.eesrk.cli.output.Summary.line;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.eesrk.cli.output.Csv;
import io.github.eesrk.cli.output.JsonReport;
import io.github.eesrk.cli.output.Numbers;
import io.github.eesrk.cli.output.OutputFile;
import io.github.eesrk.cli.output.Summary;
import io.github.eesrk.cli.section.SectionRun.FinishedOrbit;
import io.github.eesrk.cli.section.SectionRun.OrbitSetup;
import io.github.eesrk.cli.system.NamedSystem;
import io.github.eesrk.dynamics.Range;
import io.github.eesrk.section.Crossings;
import io.github.eesrk.section.StopReason;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The figures and the table of {@code ees section}. Counts are totals over the orbits that finished. */
record SectionSummary(
        SectionRun run,
        OrbitSetup first,
        int started,
        @Nullable Sweep sweep,
        List<FinishedOrbit> orbits) {

    long crossings() {
        return orbits.stream().mapToLong(orbit -> orbit.crossings().size()).sum();
    }

    String title() {
        return system().name() + " at " + system().sectionDescription() + ": "
                + (hasManyOrbits() ? orbits.size() + " orbits, " : "") + crossings() + " crossings, "
                + run.stepping().scheme().name() + ", " + run.stepping().setting();
    }

    ObjectNode json() {
        ObjectNode json = JsonReport.object().put("system", system().name());
        run.stepping().describeIn(json).put("until", run.until());
        json.put("section", system().sectionDescription());
        if (sweep != null) {
            Range range = sweep.range();
            json.putObject("sweep")
                    .put("parameter", range.name())
                    .put("from", range.from())
                    .put("to", range.to());
        }
        json.set("names", JsonReport.array(system().variables()));
        json.set("initialState", JsonReport.array(start()));
        json.put("energy", JsonReport.orNull(energy()))
                .put("orbits", started)
                .put("failedOrbits", failed())
                .put("steps", steps())
                .put("crossings", crossings())
                .put("inSurface", inSurface());
        json.put("energyMeanAbsError", JsonReport.orNull(energyError().orElse(Double.NaN)));
        json.put("energyMaxAbsError", !system().isConservative() ? null : JsonReport.orNull(largestError()));
        return json.put("energyMeasuredAt", hasManyOrbits() ? "crossings" : "stepEnds");
    }

    void print(PrintWriter out) {
        line(out, "System", system().name());
        if (sweep != null) {
            Range range = sweep.range();
            line(
                    out,
                    "Sweep",
                    range.name() + " from " + Numbers.plain(range.from()) + " to " + Numbers.plain(range.to()));
        }
        if (hasManyOrbits()) {
            line(out, "Orbits", started + (failed() == 0 ? "" : ", of which " + failed() + " failed"));
        }
        line(out, hasManyOrbits() ? "First start" : "Start", Summary.state(system().variables(), start()));
        if (system().definition().energy().isPresent()) {
            line(out, "Energy", Numbers.rounded(energy()));
        }
        line(out, "Section", system().sectionDescription());
        line(out, "Scheme", run.stepping().scheme().name());
        line(out, "Steps", run.stepping().counted(steps()) + ", to t = " + Numbers.plain(run.until()));
        line(out, "Crossings", crossings() + (inSurface() ? " (the orbit lies in the surface)" : ""));
        String where = hasManyOrbits() ? " (at the crossings)" : "";
        energyError().ifPresent(error -> line(out, "Mean energy error", Numbers.scientific(error, 3) + where));
    }

    void writeRows(OutputFile file) {
        List<String> header = new ArrayList<>(hasManyOrbits() ? List.of("orbit") : List.of());
        if (sweep != null) {
            header.add(sweep.range().name());
        }
        header.addAll(system().columns());
        Csv.write(file, header, csv -> {
            for (FinishedOrbit orbit : orbits) {
                OrbitSetup setup = orbit.setup();
                Crossings crossings = orbit.crossings();
                for (int i = 0; i < crossings.size(); i++) {
                    if (hasManyOrbits()) {
                        csv.add(setup.number());
                    }
                    if (sweep != null) {
                        csv.add(sweep.value(setup.number()));
                    }
                    setup.system().writeRow(csv, crossings.time(i), crossings.state(i));
                }
            }
        });
    }

    private NamedSystem system() {
        return first.system();
    }

    private boolean hasManyOrbits() {
        return started > 1;
    }

    private int failed() {
        return started - orbits.size();
    }

    private double[] start() {
        return first.start().getPrimaryState();
    }

    private double energy() {
        return system().energyAt(first.start());
    }

    private long steps() {
        return orbits.stream().mapToLong(FinishedOrbit::steps).sum();
    }

    private boolean inSurface() {
        return orbits.stream().allMatch(orbit -> orbit.crossings().stopReason() == StopReason.IN_SURFACE);
    }

    private double largestError() {
        return orbits.stream().mapToDouble(FinishedOrbit::drift).max().orElseThrow();
    }

    /** The mean of the orbits' own means. */
    private OptionalDouble energyError() {
        return orbits.stream()
                .flatMapToDouble(orbit -> orbit.energyError().stream())
                .average();
    }
}
