package io.github.eesrk.cli.system;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.eesrk.cli.output.JsonReport;
import io.github.eesrk.cli.output.Numbers;
import io.github.eesrk.ensemble.EnsembleSolver;
import io.github.eesrk.integrator.EesAdaptiveIntegrator;
import io.github.eesrk.scheme.EesScheme;
import java.util.OptionalDouble;
import org.hipparchus.ode.ODEIntegrator;

/**
 * How a command steps.
 *
 * @param step the fixed step; with a tolerance, the system's own, which is only a scale of time
 * @param tolerance the relative tolerance, which is present for adaptive steps
 */
public record Stepping(
        SchemeChoice scheme, double step, OptionalDouble tolerance, double absoluteTolerance, double longestStep) {

    /** Within so many of a system's own steps, a scheme's stages lie about one such step apart. */
    private static final double LONGEST_WHEN_DRIVEN = 10;

    public static Stepping fixed(SchemeChoice scheme, double step) {
        return new Stepping(scheme, step, OptionalDouble.empty(), Double.NaN, step);
    }

    /** Within the system's own bounds. Where the equations hold the time, steps stay too short to leap over a pulse. */
    public static Stepping adaptive(NamedSystem system, EesScheme scheme, double tolerance) {
        Defaults own = system.defaults();
        double longest =
                system.ode().model().isAutonomous() ? Double.POSITIVE_INFINITY : LONGEST_WHEN_DRIVEN * own.step();
        return new Stepping(
                SchemeChoice.of(scheme),
                own.step(),
                OptionalDouble.of(tolerance),
                Math.min(tolerance, own.absoluteTolerance().orElse(tolerance)),
                Math.min(longest, own.maxStep().orElse(longest)));
    }

    /** These steps if they are adaptive, and else those that the system would take if it were. */
    public Stepping orAdaptive(NamedSystem system) {
        return isAdaptive()
                ? this
                : adaptive(
                        system,
                        EesScheme.EES_6_11,
                        system.defaults().tolerance().orElse(Defaults.LOOSEST_TOLERANCE));
    }

    /** Adaptive steps whose absolute tolerance keeps its proportion to the relative one. */
    public Stepping rescaled(EesScheme other, double relative) {
        double absolute = relative * (absoluteTolerance / tolerance.orElseThrow());
        return new Stepping(SchemeChoice.of(other), step, OptionalDouble.of(relative), absolute, longestStep);
    }

    public boolean isAdaptive() {
        return tolerance.isPresent();
    }

    /** The system to run. Adaptive steps end at its switches in time; fixed steps keep their grid, and their lanes. */
    public NamedSystem locatingSwitches(NamedSystem system) {
        return isAdaptive() ? system.redefined(system.definition().locatingSwitches()) : system;
    }

    /** A new integrator with nothing attached. */
    public ODEIntegrator integrator() {
        return isAdaptive() ? adaptiveIntegrator() : scheme.integrator(step);
    }

    public EesAdaptiveIntegrator adaptiveIntegrator() {
        return new EesAdaptiveIntegrator(
                scheme.requireEes(), 0, longestStep, absoluteTolerance, tolerance.orElseThrow());
    }

    /** With a tolerance it runs on threads alone, and refuses a batch. */
    public EnsembleSolver ensembleSolver() {
        return isAdaptive() ? EnsembleSolver.using(member -> adaptiveIntegrator()) : scheme.ensembleSolver(step);
    }

    /** Such as "h = 0.025" or "tolerance 1e-10". */
    public String setting() {
        if (!isAdaptive()) {
            return "h = " + Numbers.plain(step);
        }
        double relative = tolerance.getAsDouble();
        return "tolerance " + Numbers.brief(relative)
                + (absoluteTolerance == relative ? "" : " (absolute " + Numbers.brief(absoluteTolerance) + ")");
    }

    /** Such as "4000 of 0.025". */
    public String counted(long steps) {
        return steps + (isAdaptive() ? " at " + setting() : " of " + Numbers.plain(step));
    }

    /** Adds the scheme, the step and the tolerance, of which one is null, and the other settings of adaptive steps. */
    public ObjectNode describeIn(ObjectNode json) {
        return json.put("scheme", scheme.name())
                .put("step", isAdaptive() ? null : Double.valueOf(step))
                .put("tolerance", JsonReport.orNull(tolerance.orElse(Double.NaN)))
                .put("absoluteTolerance", JsonReport.orNull(absoluteTolerance))
                .put("maxStep", isAdaptive() ? JsonReport.orNull(longestStep) : null);
    }
}
