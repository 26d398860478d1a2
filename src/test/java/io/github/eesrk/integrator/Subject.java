package io.github.eesrk.integrator;

import io.github.eesrk.scheme.EesScheme;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.hipparchus.util.Binary64;
import org.hipparchus.util.Binary64Field;

/** A scheme in one of the integrators. */
record Subject(EesScheme scheme, boolean field, Steps steps) {

    private static final Binary64Field FIELD = Binary64Field.getInstance();

    enum Steps {
        FIXED,
        TO_A_TOLERANCE,
        FOLLOWING
    }

    static Stream<Subject> all() {
        return Stream.concat(fixed(), adaptive());
    }

    static Stream<Subject> fixed() {
        return EesScheme.catalogue().stream().flatMap(scheme -> both(scheme, Steps.FIXED));
    }

    /** A scheme enters the control only through its error estimate, and these have one of each kind. */
    static Stream<Subject> adaptive() {
        return Stream.concat(
                Stream.of(EesScheme.EES_2_7, EesScheme.EES_6_11, EesScheme.EES_8_17)
                        .flatMap(scheme -> both(scheme, Steps.TO_A_TOLERANCE)),
                both(EesScheme.EES_4_9, Steps.FOLLOWING));
    }

    static List<ODEStateInterpolator> recordSteps(ODEIntegrator integrator) {
        List<ODEStateInterpolator> steps = new ArrayList<>();
        integrator.addStepHandler(steps::add);
        return steps;
    }

    /** An adaptive integrator is held to the step by its bounds and a loose tolerance, or by a constant function. */
    ODEIntegrator with(double step, Detector... detectors) {
        ODEIntegrator integrator = switch (steps) {
            case FIXED -> field ? new Binary64Integrator(scheme, step) : new EesIntegrator(scheme, step);
            case TO_A_TOLERANCE -> toTolerance(step, step, 10);
            case FOLLOWING -> following((t, y) -> Math.abs(step));
        };
        Stream.of(detectors).forEach(integrator::addEventDetector);
        return integrator;
    }

    /** An adaptive integrator whose steps vary on a system of unit scale. */
    ODEIntegrator varying() {
        return steps == Steps.FOLLOWING
                ? following((t, y) -> 0.03 + 0.1 * y[0] * y[0] / (1 + y[0] * y[0]))
                : toTolerance(0, Double.POSITIVE_INFINITY, scheme.order() == 2 ? 1e-5 : 1e-8);
    }

    private ODEIntegrator toTolerance(double minStep, double maxStep, double tolerance) {
        return field
                ? new Binary64Integrator(
                        new EesAdaptiveFieldIntegrator<>(FIELD, scheme, minStep, maxStep, tolerance, tolerance))
                : new EesAdaptiveIntegrator(scheme, minStep, maxStep, tolerance, tolerance);
    }

    private ODEIntegrator following(StepFunction function) {
        return field
                ? new Binary64Integrator(EesAdaptiveFieldIntegrator.<Binary64>following(FIELD, scheme, function))
                : EesAdaptiveIntegrator.following(scheme, function);
    }

    private static Stream<Subject> both(EesScheme scheme, Steps steps) {
        return Stream.of(new Subject(scheme, false, steps), new Subject(scheme, true, steps));
    }
}
