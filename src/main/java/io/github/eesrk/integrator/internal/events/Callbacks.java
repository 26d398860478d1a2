package io.github.eesrk.integrator.internal.events;

import java.util.List;
import java.util.function.Supplier;
import org.hipparchus.ode.events.ODEEventDetector;
import org.hipparchus.ode.events.ODEStepEndHandler;
import org.hipparchus.ode.sampling.ODEStepHandler;

/** What is attached to an integrator. Hipparchus holds the lists; this tells a run when to read them again. */
public final class Callbacks {

    private final Supplier<List<? extends ODEStepHandler>> stepHandlers;
    private final Supplier<List<? extends ODEEventDetector>> detectors;
    private final Supplier<List<? extends ODEStepEndHandler>> stepEndHandlers;

    private int changes;
    private int clearings;
    private boolean cubicForHandlers;

    public Callbacks(
            Supplier<List<? extends ODEStepHandler>> stepHandlers,
            Supplier<List<? extends ODEEventDetector>> detectors,
            Supplier<List<? extends ODEStepEndHandler>> stepEndHandlers) {
        this.stepHandlers = stepHandlers;
        this.detectors = detectors;
        this.stepEndHandlers = stepEndHandlers;
    }

    /** Call after any change to a list. */
    public void changed() {
        changes++;
    }

    /** Call instead of {@link #changed()}: a detector that is added again must not keep its old side. */
    public void detectorsCleared() {
        clearings++;
        changes++;
    }

    public int changes() {
        return changes;
    }

    public boolean isEmpty() {
        return stepHandlers().isEmpty()
                && detectors().isEmpty()
                && stepEndHandlers().isEmpty();
    }

    public boolean isCubicForHandlers() {
        return cubicForHandlers;
    }

    public void setCubicForHandlers(boolean cubicForHandlers) {
        this.cubicForHandlers = cubicForHandlers;
    }

    int clearings() {
        return clearings;
    }

    List<? extends ODEStepHandler> stepHandlers() {
        return stepHandlers.get();
    }

    List<? extends ODEEventDetector> detectors() {
        return detectors.get();
    }

    List<? extends ODEStepEndHandler> stepEndHandlers() {
        return stepEndHandlers.get();
    }
}
