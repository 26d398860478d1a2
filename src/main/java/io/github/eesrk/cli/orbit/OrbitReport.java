package io.github.eesrk.cli.orbit;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.eesrk.cli.output.JsonReport;
import io.github.eesrk.cli.output.Numbers;
import io.github.eesrk.cli.output.Summary;
import io.github.eesrk.cli.system.NamedSystem;
import io.github.eesrk.cli.system.Stepping;
import io.github.eesrk.dynamics.OrbitGuesses;
import io.github.eesrk.dynamics.PeriodicOrbit;
import io.github.eesrk.section.Section;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.hipparchus.complex.Complex;
import org.hipparchus.ode.ODEState;

/** What {@code ees orbit} says of the orbit that it found. */
record OrbitReport(NamedSystem system, Stepping stepping, OrbitGuesses.Found found) {

    private static final int POINTS_IN_A_RETURN = 1000;

    /** How far outside the unit circle the integrator's error may put a multiplier that lies on it. */
    private static final double ON_THE_CIRCLE = 1e-4;

    String title() {
        return system.name() + ": " + (isStable() ? "stable" : "unstable") + " orbit of period "
                + Numbers.rounded(orbit().period());
    }

    /** States at equal times over one period, both ends included. */
    List<ODEState> path() {
        ODEState start = orbit().state();
        double spacing = orbit().period() / POINTS_IN_A_RETURN / orbit().returns();
        List<ODEState> path = new ArrayList<>(List.of(start));
        Section.stroboscopic(spacing, start.getTime()).stream(
                stepping.integrator(),
                system.ode(),
                start,
                start.getTime() + orbit().period() + spacing / 2,
                (t, y) -> path.add(new ODEState(t, y)));
        return path;
    }

    void print(PrintWriter out) {
        PeriodicOrbit orbit = orbit();
        Summary.line(out, "System", system.name());
        Summary.line(out, "Section", system.sectionDescription());
        Summary.line(out, "Scheme", stepping.scheme().name() + ", " + stepping.setting());
        Summary.line(out, "Guess", system.describe(found.guess()));
        Summary.line(out, "Point", system.describe(orbit.state()));
        if (system.section().isStroboscopic()) {
            Summary.line(out, "At time", Numbers.plain(orbit.state().getTime()));
        }
        if (system.isConservative()) {
            Summary.line(out, "Energy", Numbers.rounded(energy()));
        }
        Summary.line(out, "Period", Numbers.plain(orbit.period()));
        String early = orbit.closesEarly() ? "; it closes in fewer than the " + found.returnsTried() + " tried" : "";
        Summary.line(out, "Returns", orbit.returns() + early);
        Summary.line(out, "Residual", Numbers.scientific(orbit.residual(), 2));
        Summary.line(
                out,
                "Multipliers",
                Arrays.stream(orbit.multipliers()).map(OrbitReport::text).collect(Collectors.joining(", ")));
        Summary.line(out, "Stability", isStable() ? "linearly stable" : "unstable");
    }

    ObjectNode json() {
        PeriodicOrbit orbit = orbit();
        ObjectNode json = stepping.describeIn(JsonReport.object().put("system", system.name()));
        json.put("section", system.sectionDescription());
        json.set("names", JsonReport.array(system.variables()));
        json.set("guess", JsonReport.array(found.guess().getPrimaryState()));
        json.set("state", JsonReport.array(orbit.state().getPrimaryState()));
        json.put("time", orbit.state().getTime())
                .put("energy", JsonReport.orNull(energy()))
                .put("period", orbit.period())
                .put("returns", orbit.returns())
                .put("closesEarly", orbit.closesEarly())
                .put("residual", orbit.residual())
                .put("stable", isStable());
        ArrayNode multipliers = json.putArray("multipliers");
        for (Complex value : orbit.multipliers()) {
            multipliers.addObject().put("real", value.getReal()).put("imaginary", value.getImaginary());
        }
        ArrayNode monodromy = json.putArray("monodromy");
        Arrays.stream(orbit.monodromy().getData()).map(JsonReport::array).forEach(monodromy::add);
        return json;
    }

    private PeriodicOrbit orbit() {
        return found.orbit();
    }

    private boolean isStable() {
        return orbit().multipliers()[0].norm() <= 1 + ON_THE_CIRCLE;
    }

    private double energy() {
        return system.isConservative() ? system.energyAt(orbit().state()) : Double.NaN;
    }

    private static String text(Complex value) {
        String real = Numbers.rounded(value.getReal());
        double imaginary = value.getImaginary();
        return imaginary == 0
                ? real
                : real + (imaginary > 0 ? " + " : " - ") + Numbers.rounded(Math.abs(imaginary)) + "i";
    }
}
