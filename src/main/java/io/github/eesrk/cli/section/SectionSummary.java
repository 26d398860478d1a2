package io.github.eesrk.cli.section;

import static io.github.eesrk.cli.output.Summary.line;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.eesrk.cli.output.JsonReport;
import io.github.eesrk.cli.output.Numbers;
import io.github.eesrk.cli.output.Summary;
import io.github.eesrk.cli.section.SectionRun.Orbit;
import io.github.eesrk.section.StopReason;
import java.io.PrintWriter;
import java.util.List;
import java.util.OptionalDouble;
import org.hipparchus.ode.ODEState;

/** The figures that {@code ees section} prints. Counts are totals over the orbits that finished. */
record SectionSummary(SectionRun run, ODEState firstStart, int started, List<Orbit> orbits) {

    long crossings() {
        return orbits.stream().mapToLong(orbit -> orbit.crossings().size()).sum();
    }

    String title() {
        return run.system().name() + " at " + run.system().sectionDescription() + ": "
                + (isPortrait() ? orbits.size() + " orbits, " : "") + crossings() + " crossings, "
                + run.stepping().scheme() + ", " + run.stepping().setting();
    }

    ObjectNode json() {
        ObjectNode json = JsonReport.object().put("system", run.system().name());
        run.stepping().describeIn(json).put("until", run.until());
        json.put("section", run.system().sectionDescription());
        json.set("names", JsonReport.array(run.system().variables()));
        json.set("initialState", JsonReport.array(start()));
        json.put("energy", JsonReport.orNull(energy()))
                .put("orbits", started)
                .put("failedOrbits", failed())
                .put("steps", steps())
                .put("crossings", crossings())
                .put("inSurface", inSurface());
        json.put("energyMeanAbsError", JsonReport.orNull(energyError().orElse(Double.NaN)));
        json.put("energyMaxAbsError", !run.system().isConservative() ? null : JsonReport.orNull(largestError()));
        return json.put("energyMeasuredAt", isPortrait() ? "crossings" : "stepEnds");
    }

    void print(PrintWriter out) {
        line(out, "System", run.system().name());
        if (isPortrait()) {
            line(out, "Orbits", started + (failed() == 0 ? "" : ", of which " + failed() + " failed"));
        }
        line(
                out,
                isPortrait() ? "First start" : "Start",
                Summary.state(run.system().variables(), start()));
        if (run.system().definition().energy().isPresent()) {
            line(out, "Energy", Numbers.rounded(energy()));
        }
        line(out, "Section", run.system().sectionDescription());
        line(out, "Scheme", run.stepping().scheme().name());
        line(out, "Steps", run.stepping().counted(steps()) + ", to t = " + Numbers.plain(run.until()));
        line(out, "Crossings", crossings() + (inSurface() ? " (the orbit lies in the surface)" : ""));
        String where = isPortrait() ? " (at the crossings)" : "";
        energyError().ifPresent(error -> line(out, "Mean energy error", Numbers.scientific(error, 3) + where));
    }

    boolean isPortrait() {
        return started > 1;
    }

    private int failed() {
        return started - orbits.size();
    }

    private double[] start() {
        return firstStart.getPrimaryState();
    }

    private double energy() {
        return run.system().energyAt(firstStart);
    }

    private long steps() {
        return orbits.stream().mapToLong(Orbit::steps).sum();
    }

    private boolean inSurface() {
        return orbits.stream().allMatch(orbit -> orbit.crossings().stopReason() == StopReason.IN_SURFACE);
    }

    private double largestError() {
        return orbits.stream().mapToDouble(Orbit::drift).max().orElseThrow();
    }

    /** The mean of the orbits' own means. */
    private OptionalDouble energyError() {
        return orbits.stream()
                .flatMapToDouble(orbit -> orbit.energyError().stream())
                .average();
    }
}
