package io.github.eesrk.cli.system;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.cli.output.Json;
import io.github.eesrk.cli.output.Numbers;
import io.github.eesrk.ensemble.EnsembleSolver;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.scheme.EesScheme;
import java.util.OptionalDouble;
import org.hipparchus.ode.ODEIntegrator;

/**
 * How a command steps.
 *
 * @param step the fixed step; with a tolerance, the system's own, which is only a scale of time
 * @param tolerance present for adaptive steps
 */
public record Stepping(EesScheme scheme, double step, OptionalDouble tolerance) {

    public boolean isAdaptive() {
        return tolerance.isPresent();
    }

    /** A new integrator with nothing attached. */
    public ODEIntegrator integrator() {
        if (isAdaptive()) {
            throw new BadInputException("give --step");
        }
        return new EesIntegrator(scheme, step);
    }

    public EnsembleSolver ensembleSolver() {
        return new EnsembleSolver(scheme, step);
    }

    /** Such as "h = 0.025" or "tolerance 1e-10". */
    public String setting() {
        return isAdaptive() ? "tolerance " + Numbers.brief(tolerance.getAsDouble()) : "h = " + Numbers.plain(step);
    }

    /** Such as "4000 of 0.025". */
    public String counted(long steps) {
        return steps + (isAdaptive() ? " at " + setting() : " of " + Numbers.plain(step));
    }

    /** Adds {@code scheme}, {@code step} and {@code tolerance}, of which one is null. */
    public ObjectNode describeIn(ObjectNode json) {
        return json.put("scheme", scheme.name())
                .put("step", isAdaptive() ? null : Double.valueOf(step))
                .put("tolerance", Json.orNull(tolerance.orElse(Double.NaN)));
    }
}
