package io.github.eesrk.cli.run;

import static io.github.eesrk.cli.output.Summary.line;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.eesrk.cli.output.JsonReport;
import io.github.eesrk.cli.output.Numbers;
import io.github.eesrk.cli.output.Progress;
import io.github.eesrk.cli.output.Summary;
import io.github.eesrk.cli.system.NamedSystem;
import io.github.eesrk.cli.system.RunMonitor;
import io.github.eesrk.cli.system.Stepping;
import java.io.PrintWriter;
import java.util.OptionalLong;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.sampling.ODEStepHandler;
import org.jspecify.annotations.Nullable;

/** One finished run, and the figures that {@code ees run} prints of it. */
record Trajectory(
        NamedSystem system, Stepping stepping, OptionalLong seed, double until, RunMonitor monitor, ODEState end) {

    static Trajectory follow(
            NamedSystem system,
            Stepping stepping,
            OptionalLong seed,
            double until,
            @Nullable ODEStepHandler sampler,
            PrintWriter err) {
        try (Progress progress = new Progress(err, system.name(), RunMonitor.WORK)) {
            RunMonitor monitor = new RunMonitor(system, progress);
            ODEIntegrator integrator = stepping.integrator();
            integrator.addStepEndHandler(monitor);
            if (sampler != null) {
                integrator.addStepHandler(sampler);
            }
            ODEState end = integrator.integrate(system.ode().withSeed(seed.orElse(0)), system.start(), until);
            progress.finish();
            return new Trajectory(system, stepping, seed, until, monitor, end);
        }
    }

    String title() {
        return system.name() + " to t = " + Numbers.rounded(end.getTime()) + ": "
                + stepping.scheme().name() + ", " + stepping.setting()
                + (seed.isPresent() ? ", seed " + seed.getAsLong() : "");
    }

    ObjectNode json() {
        ObjectNode json = JsonReport.object().put("system", system.name());
        stepping.describeIn(json).put("until", until).put("steps", monitor.steps());
        seed.ifPresent(value -> json.put("seed", value));
        json.set("names", JsonReport.array(system.variables()));
        json.set("initialState", JsonReport.array(system.start().getPrimaryState()));
        json.put("finalTime", end.getTime());
        json.set("finalState", JsonReport.array(end.getPrimaryState()));
        ObjectNode auxiliaries = json.putObject("auxiliaries");
        double[] values = auxiliaries();
        for (int i = 0; i < values.length; i++) {
            auxiliaries.put(system.auxiliaries().get(i), JsonReport.orNull(values[i]));
        }
        return json.put("energy", JsonReport.orNull(system.initialEnergy()))
                .put("energyMeanAbsError", JsonReport.orNull(monitor.meanError().orElse(Double.NaN)))
                .put(
                        "energyMaxAbsError",
                        JsonReport.orNull(monitor.largestError().orElse(Double.NaN)));
    }

    void print(PrintWriter out) {
        line(out, "System", system.name());
        line(out, "Start", system.describe(system.start()));
        line(out, "Scheme", stepping.scheme().name());
        seed.ifPresent(value -> line(out, "Seed", value));
        String stopped = end.getTime() == until ? "" : ", where an event stopped it";
        line(out, "Steps", stepping.counted(monitor.steps()) + ", to t = " + Numbers.plain(end.getTime()) + stopped);
        line(out, "End", system.describe(end));
        if (!system.auxiliaries().isEmpty()) {
            line(out, "Auxiliaries", Summary.state(system.auxiliaries(), auxiliaries()));
        }
        monitor.meanError().ifPresent(mean -> {
            line(out, "Energy", Numbers.rounded(system.initialEnergy()));
            line(
                    out,
                    "Mean energy error",
                    Numbers.scientific(mean, 3) + " (at most "
                            + Numbers.scientific(monitor.largestError().orElseThrow(), 3) + ")");
        });
    }

    private double[] auxiliaries() {
        return system.auxiliaries(end.getTime(), end.getPrimaryState());
    }
}
