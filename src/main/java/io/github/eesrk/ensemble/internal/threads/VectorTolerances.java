package io.github.eesrk.ensemble.internal.threads;

import io.github.eesrk.internal.Checks;
import java.lang.reflect.Method;
import java.util.Arrays;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.nonstiff.AdaptiveStepsizeIntegrator;
import org.hipparchus.ode.nonstiff.StepsizeHelper;

/** Fits an integrator with a tolerance for each of a member's own components to the member's extended state. */
public final class VectorTolerances {

    private VectorTolerances() {}

    /** Repeats such tolerances, so that a tangent vector gets those of the orbit. Any others stay as they are. */
    public static void extend(ODEIntegrator integrator, int ownDimension, int dimension) {
        if (dimension == ownDimension || !(integrator instanceof AdaptiveStepsizeIntegrator adaptive)) {
            return;
        }
        StepsizeHelper settings = settings(adaptive);
        if (covers(settings, ownDimension - 1) && !covers(settings, ownDimension)) {
            double[] absolute = new double[dimension];
            double[] relative = new double[dimension];
            Arrays.setAll(absolute, j -> settings.getTolerance(j % ownDimension, 0.0));
            Arrays.setAll(relative, j -> settings.getRelativeTolerance(j % ownDimension));
            adaptive.setStepSizeControl(settings.getMinStep(), settings.getMaxStep(), absolute, relative);
            adaptive.setInitialStepSize(settings.getInitialStep());
        }
    }

    /** Hipparchus shows an integrator's tolerances only to its subclasses. */
    private static StepsizeHelper settings(AdaptiveStepsizeIntegrator integrator) {
        try {
            Method getter = AdaptiveStepsizeIntegrator.class.getDeclaredMethod("getStepSizeHelper");
            getter.setAccessible(true);
            return (StepsizeHelper) getter.invoke(integrator);
        } catch (ReflectiveOperationException failure) {
            throw Checks.failedRun("the tolerances of " + integrator.getName() + " cannot be read: " + failure);
        }
    }

    /** Nor does it say how many there are. */
    private static boolean covers(StepsizeHelper settings, int component) {
        try {
            return settings.getRelativeTolerance(component) >= 0;
        } catch (ArrayIndexOutOfBoundsException beyond) {
            return false;
        }
    }
}
