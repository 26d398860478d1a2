package io.github.eesrk.integrator;

import io.github.eesrk.scheme.EesScheme;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.sampling.ODEStateInterpolator;

/** A scheme in one of the two integrators. */
record Subject(EesScheme scheme, boolean field) {

    static Stream<Subject> all() {
        return EesScheme.catalogue().stream()
                .flatMap(scheme -> Stream.of(new Subject(scheme, false), new Subject(scheme, true)));
    }

    static List<ODEStateInterpolator> recordSteps(ODEIntegrator integrator) {
        List<ODEStateInterpolator> steps = new ArrayList<>();
        integrator.addStepHandler(steps::add);
        return steps;
    }

    ODEIntegrator with(double step, Detector... detectors) {
        ODEIntegrator integrator = field ? new Binary64Integrator(scheme, step) : new EesIntegrator(scheme, step);
        for (Detector detector : detectors) {
            integrator.addEventDetector(detector);
        }
        return integrator;
    }
}
