package io.github.eesrk.integrator;

import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.scheme.SplittingScheme;
import io.github.eesrk.stepping.InPlaceODE;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.hipparchus.util.Binary64;
import org.hipparchus.util.Binary64Field;

/** An EES scheme or a splitting scheme, in one of the integrators. */
record Subject(EesScheme scheme, SplittingScheme splitting, boolean field, Steps steps) {

    private static final Binary64Field FIELD = Binary64Field.getInstance();

    enum Steps {
        FIXED,
        TO_A_TOLERANCE,
        FOLLOWING
    }

    Subject(EesScheme scheme, boolean field, Steps steps) {
        this(scheme, null, field, steps);
    }

    static Stream<Subject> all() {
        Subject following = new Subject(null, SplittingScheme.RKN_6, false, Steps.FOLLOWING);
        return Stream.of(fixed(), adaptive(), Stream.of(following)).flatMap(subjects -> subjects);
    }

    static Stream<Subject> fixed() {
        return Stream.concat(
                EesScheme.catalogue().stream().flatMap(scheme -> both(scheme, Steps.FIXED)),
                Stream.of(SplittingScheme.values()).map(scheme -> new Subject(null, scheme, false, Steps.FIXED)));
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

    int order() {
        return splitting == null ? scheme.order() : splitting.order();
    }

    /** The evaluations of a run of whole steps on hand-written equations, with nothing attached. */
    int evaluations(int stepCount) {
        if (splitting == null) {
            return stepCount * scheme.stages() + 1;
        }
        int kicks = stepCount * splitting.stages();
        int probes = 2 + (kicks - 1) / 53;
        return kicks + probes + 2;
    }

    /** Nonlinear, time-dependent equations that the subject takes, on which a half turn maps solutions to solutions. */
    InPlaceODE curve() {
        return splitting == null ? Systems.SPIRAL : Systems.STIFFENED;
    }

    double[] solution(double t) {
        return splitting == null ? Systems.spiral(t) : Systems.circleAt(t).getPrimaryState();
    }

    ODEState solutionAt(double t) {
        return new ODEState(t, solution(t));
    }

    /** An adaptive integrator is held to the step by its bounds and a loose tolerance, or by a constant function. */
    ODEIntegrator with(double step, Detector... detectors) {
        ODEIntegrator integrator = switch (steps) {
            case FIXED -> withFixed(step);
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

    private ODEIntegrator withFixed(double step) {
        if (splitting != null) {
            return new SplittingIntegrator(splitting, step);
        }
        return field ? new Binary64Integrator(scheme, step) : new EesIntegrator(scheme, step);
    }

    private ODEIntegrator toTolerance(double minStep, double maxStep, double tolerance) {
        return field
                ? new Binary64Integrator(
                        new EesAdaptiveFieldIntegrator<>(FIELD, scheme, minStep, maxStep, tolerance, tolerance))
                : new EesAdaptiveIntegrator(scheme, minStep, maxStep, tolerance, tolerance);
    }

    private ODEIntegrator following(StepFunction function) {
        if (splitting != null) {
            return SplittingIntegrator.following(splitting, function);
        }
        return field
                ? new Binary64Integrator(EesAdaptiveFieldIntegrator.<Binary64>following(FIELD, scheme, function))
                : EesAdaptiveIntegrator.following(scheme, function);
    }

    private static Stream<Subject> both(EesScheme scheme, Steps steps) {
        return Stream.of(new Subject(scheme, false, steps), new Subject(scheme, true, steps));
    }
}
