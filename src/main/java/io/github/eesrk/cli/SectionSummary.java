package io.github.eesrk.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.eesrk.cli.SectionRun.Orbit;
import io.github.eesrk.section.StopReason;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;

/** The figures that {@code ees section} prints. Counts are totals over the orbits; the start is the first orbit's. */
record SectionSummary(SectionRun run, List<Orbit> orbits) {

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
                .put("steps", steps())
                .put("crossings", crossings())
                .put("inSurface", inSurface());
        energyError()
                .ifPresentOrElse(
                        error -> json.put("energyMeanAbsError", error), () -> json.putNull("energyMeanAbsError"));
        return json;
    }

    void print(PrintWriter out) {
        String names = String.join(",", run.system().problem().componentNames());
        String values = Arrays.stream(start()).mapToObj(Numbers::plain).collect(Collectors.joining(","));
        line(out, "System", run.system().name());
        line(out, "Start", names + " = " + values);
        line(out, "Energy", Numbers.fixed(energy(), 6));
        line(out, "Scheme", run.scheme().name());
        line(out, "Steps", steps() + " of " + Numbers.plain(run.step()) + ", to t = " + Numbers.plain(run.until()));
        line(out, "Crossings", crossings() + (inSurface() ? " (the orbit lies in the surface)" : ""));
        energyError().ifPresent(error -> line(out, "Mean energy error", Numbers.scientific(error, 3)));
    }

    static void line(PrintWriter out, String label, Object value) {
        out.println(label + ":" + " ".repeat(Math.max(1, 19 - label.length())) + value);
    }

    private double[] start() {
        return orbits.get(0).start().getPrimaryState();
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

    /** Every orbit takes the same steps, so the mean of their means is the mean over all step ends. */
    private OptionalDouble energyError() {
        return orbits.stream()
                .flatMapToDouble(orbit -> orbit.energyError().stream())
                .average();
    }
}
