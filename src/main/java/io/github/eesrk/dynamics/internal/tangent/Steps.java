package io.github.eesrk.dynamics.internal.tangent;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.stepping.internal.StateChecks;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.hipparchus.ode.sampling.ODEStepHandler;
import org.jspecify.annotations.Nullable;

/** Reports the two ends of each step of a run that tangent vectors can follow. */
public final class Steps implements ODEStepHandler {

    /** A gap between two steps, as a share of the state and its motion, that rounding cannot explain. */
    private static final double JUMP = 1e-9;

    private final BiConsumer<ODEStateAndDerivative, ODEStateAndDerivative> listener;
    private @Nullable ODEStateAndDerivative last;

    private Steps(BiConsumer<ODEStateAndDerivative, ODEStateAndDerivative> listener) {
        this.listener = listener;
    }

    /** Afterwards the integrator holds its own handlers again, even if the run fails. */
    public static <T> T watch(
            ODEIntegrator integrator,
            BiConsumer<ODEStateAndDerivative, ODEStateAndDerivative> listener,
            Supplier<T> run) {
        Steps steps = new Steps(listener);
        integrator.addStepHandler(steps);
        try {
            return run.get();
        } finally {
            List<ODEStepHandler> all = List.copyOf(integrator.getStepHandlers());
            integrator.clearStepHandlers();
            all.stream().filter(handler -> !steps.equals(handler)).forEach(integrator::addStepHandler);
        }
    }

    @Override
    public void handleStep(ODEStateInterpolator step) {
        ODEStateAndDerivative from = step.getPreviousState();
        ODEStateAndDerivative to = step.getCurrentState();
        Checks.notInterrupted(from.getTime());
        StateChecks.finiteState(to.getPrimaryState(), to.getTime());
        if (last != null) {
            refuseJump(last.getPrimaryState(), from, to.getPrimaryState());
        }
        last = to;
        listener.accept(from, to);
    }

    private static void refuseJump(double[] before, ODEStateAndDerivative from, double[] next) {
        double[] after = from.getPrimaryState();
        for (int j = 0; j < after.length; j++) {
            if (Math.abs(after[j] - before[j]) > JUMP * (Math.abs(before[j]) + Math.abs(next[j]))) {
                throw new UnsupportedOperationException("an event reset component " + j + " at time " + from.getTime()
                        + ", and tangent vectors cannot follow a jump; take the event off the integrator");
            }
        }
    }
}
