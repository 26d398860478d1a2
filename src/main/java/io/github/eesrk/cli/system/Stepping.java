package io.github.eesrk.cli.system;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.eesrk.cli.output.JsonReport;
import io.github.eesrk.cli.output.Numbers;
import io.github.eesrk.ensemble.EnsembleSolver;
import io.github.eesrk.integrator.EesAdaptiveIntegrator;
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
public record Stepping(EesScheme scheme, double step, OptionalDouble tolerance, double longestStep) {

    /** Within so many of a system's own steps, a scheme's stages lie about one such step apart. */
    private static final double LONGEST_WHEN_DRIVEN = 10;

    public static Stepping fixed(EesScheme scheme, double step) {
        return new Stepping(scheme, step, OptionalDouble.empty(), step);
    }

    /** Where the equations hold the time, steps stay short enough not to leap over a pulse. */
    public static Stepping adaptive(NamedSystem system, EesScheme scheme, double tolerance) {
        double own = system.defaults().step();
        double longest = system.ode().model().isAutonomous() ? Double.POSITIVE_INFINITY : LONGEST_WHEN_DRIVEN * own;
        return new Stepping(scheme, own, OptionalDouble.of(tolerance), longest);
    }

    public boolean isAdaptive() {
        return tolerance.isPresent();
    }

    /** A new integrator with nothing attached. */
    public ODEIntegrator integrator() {
        return isAdaptive() ? adaptiveIntegrator() : new EesIntegrator(scheme, step);
    }

    public EesAdaptiveIntegrator adaptiveIntegrator() {
        return new EesAdaptiveIntegrator(scheme, 0, longestStep, tolerance.orElseThrow(), tolerance.orElseThrow());
    }

    /** With a tolerance it runs on threads alone, and refuses a batch. */
    public EnsembleSolver ensembleSolver() {
        return isAdaptive() ? EnsembleSolver.using(member -> adaptiveIntegrator()) : new EnsembleSolver(scheme, step);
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
                .put("tolerance", JsonReport.orNull(tolerance.orElse(Double.NaN)));
    }
}
