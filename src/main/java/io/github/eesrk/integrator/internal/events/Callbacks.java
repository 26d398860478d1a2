package io.github.eesrk.integrator.internal.events;

import io.github.eesrk.internal.StepEndObserver;
import io.github.eesrk.stepping.internal.CarriedEvent;
import io.github.eesrk.stepping.internal.HybridEquations;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.hipparchus.ode.events.ODEEventDetector;
import org.hipparchus.ode.events.ODEStepEndHandler;
import org.hipparchus.ode.sampling.ODEStepHandler;

/** What is attached to an integrator. Hipparchus holds the lists; this tells a run when to read them again. */
public final class Callbacks {

    private final Supplier<List<? extends ODEStepHandler>> stepHandlers;
    private final Supplier<List<? extends ODEEventDetector>> detectors;
    private final Supplier<List<? extends ODEStepEndHandler>> stepEndHandlers;

    private List<CarriedEvent> carried = List.of();
    private Predicate<Object> isCarried = detector -> false;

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

    /** Starts a run, with any events that its equations carry in place of the detectors that stand for them. */
    public void carryEventsOf(Object equations) {
        carried = equations instanceof HybridEquations hybrid ? hybrid.carriedEvents() : List.of();
        isCarried = equations instanceof HybridEquations hybrid ? hybrid::carries : detector -> false;
    }

    /** Follows the start-up. If the user has wrapped such detectors in others, the user's detectors act instead. */
    public void yieldToWrappers() {
        if (!carried.isEmpty()
                && carried.get(0).detectorsInitialized()
                        > detectors.get().stream().filter(isCarried).count()) {
            carried = List.of();
        }
    }

    public List<CarriedEvent> carried() {
        return carried;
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

    /** Whether there is nothing but listeners, which need no derivative and cannot stop a run. */
    public boolean isEmpty() {
        return carried.isEmpty()
                && stepHandlers().isEmpty()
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
        if (carried.isEmpty()) {
            return detectors.get();
        }
        List<ODEEventDetector> all = new ArrayList<>(carried);
        all.removeIf(CarriedEvent.Scheduled.class::isInstance);
        detectors.get().stream().filter(isCarried.negate()).forEach(all::add);
        return all;
    }

    List<? extends ODEStepEndHandler> stepEndHandlers() {
        List<? extends ODEStepEndHandler> all = stepEndHandlers.get();
        return all.isEmpty()
                ? all
                : all.stream()
                        .filter(handler -> !(handler instanceof StepEndObserver))
                        .toList();
    }

    public StepEndObserver[] listeners() {
        List<StepEndObserver> listeners = new ArrayList<>();
        for (ODEStepEndHandler handler : stepEndHandlers.get()) {
            if (handler instanceof StepEndObserver listener) {
                listeners.add(listener);
            }
        }
        return listeners.toArray(new StepEndObserver[0]);
    }
}
