package io.github.eesrk.cli.section;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.eesrk.cli.output.Json;
import io.github.eesrk.cli.output.Numbers;
import io.github.eesrk.cli.section.SectionRun.Orbit;
import io.github.eesrk.section.StopReason;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.hipparchus.ode.ODEState;

/** The figures that {@code ees section} prints. Counts are totals over the orbits that finished. */
record SectionSummary(SectionRun run, ODEState firstStart, int started, List<Orbit> orbits) {

    long crossings() {
        return orbits.stream().mapToLong(orbit -> orbit.crossings().size()).sum();
    }

    ObjectNode json() {
        ObjectNode json = Json.object()
                .put("system", run.system().name())
                .put("scheme", run.scheme().name())
                .put("step", run.step())
                .put("until", run.until());
        ArrayNode state = json.putArray("initialState");
        Arrays.stream(start()).forEach(state::add);
        json.put("energy", energy())
                .put("orbits", started)
                .put("failedOrbits", failed())
                .put("steps", steps())
                .put("crossings", crossings())
                .put("inSurface", inSurface());
        energyError()
                .ifPresentOrElse(
                        error -> json.put("energyMeanAbsError", error), () -> json.putNull("energyMeanAbsError"));
        return json.put("energyMeasuredAt", isPortrait() ? "crossings" : "stepEnds");
    }

    void print(PrintWriter out) {
        String names = String.join(",", run.system().problem().componentNames());
        String values = Arrays.stream(start()).mapToObj(Numbers::plain).collect(Collectors.joining(","));
        line(out, "System", run.system().name());
        if (isPortrait()) {
            line(out, "Orbits", started + (failed() == 0 ? "" : ", of which " + failed() + " failed"));
        }
        line(out, isPortrait() ? "First start" : "Start", names + " = " + values);
        line(out, "Energy", Numbers.fixed(energy(), 6));
        line(out, "Scheme", run.scheme().name());
        line(out, "Steps", steps() + " of " + Numbers.plain(run.step()) + ", to t = " + Numbers.plain(run.until()));
        line(out, "Crossings", crossings() + (inSurface() ? " (the orbit lies in the surface)" : ""));
        String where = isPortrait() ? " (at the crossings)" : "";
        energyError().ifPresent(error -> line(out, "Mean energy error", Numbers.scientific(error, 3) + where));
    }

    static void line(PrintWriter out, String label, Object value) {
        out.println(label + ":" + " ".repeat(Math.max(1, 19 - label.length())) + value);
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
        return run.system().problem().energy(start());
    }

    private long steps() {
        return orbits.stream().mapToLong(Orbit::steps).sum();
    }

    private boolean inSurface() {
        return orbits.stream().allMatch(orbit -> orbit.crossings().stopReason() == StopReason.IN_SURFACE);
    }

    /** The mean of the orbits' own means. */
    private OptionalDouble energyError() {
        return orbits.stream()
                .flatMapToDouble(orbit -> orbit.energyError().stream())
                .average();
    }
}
