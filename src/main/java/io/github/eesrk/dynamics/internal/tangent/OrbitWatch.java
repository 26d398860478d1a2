package io.github.eesrk.dynamics.internal.tangent;

import io.github.eesrk.integrator.EesAdaptiveIntegrator;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.integrator.SplittingIntegrator;
import io.github.eesrk.integrator.StepEndListener;
import io.github.eesrk.internal.Checks;
import io.github.eesrk.model.CompiledODE;
import io.github.eesrk.stepping.InPlaceODE;
import io.github.eesrk.stepping.internal.CarriedEvent;
import io.github.eesrk.stepping.internal.HybridEquations;
import io.github.eesrk.stepping.internal.Jump;
import io.github.eesrk.stepping.internal.SplitEquations;
import io.github.eesrk.stepping.internal.StateChecks;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.events.ODEEventDetector;
import org.hipparchus.ode.events.ODEStepEndHandler;
import org.hipparchus.ode.sampling.ODEStepHandler;
import org.jspecify.annotations.Nullable;

/** Reports a run of any integrator as the steps and jumps that tangent vectors must follow. */
public final class OrbitWatch implements StepEndListener {

    /** Receives the pieces of an orbit. The arrays are lent. */
    public interface Observer {

        void step(double from, double[] start, double to, double[] end);

        default void jump(double t, double[] before, Jump jump) {}
    }

    /** A gap between two steps, as a fraction of the state and its motion, that rounding cannot explain. */
    private static final double GAP = 1e-9;

    private final Observer observer;
    private final List<CarriedEvent> events;
    private final @Nullable Jump[] reported;
    private final double[] state;
    private final double[] restart;
    private double time;

    private OrbitWatch(Observer observer, List<CarriedEvent> events, ODEState start) {
        this.observer = observer;
        this.events = events;
        this.reported = new Jump[events.size()];
        this.state = start.getPrimaryState();
        this.restart = state.clone();
        this.time = start.getTime();
    }

    /**
     * Watches a run of the equations that it hands to the function, with their events on any integrator. Afterwards the
     * integrator holds only its own handlers and detectors again, even if the run fails.
     */
    public static <T> T run(
            ODEIntegrator integrator,
            OrdinaryDifferentialEquation ode,
            ODEState start,
            Observer observer,
            Function<OrdinaryDifferentialEquation, T> run) {
        List<ODEStepHandler> handlers = List.copyOf(integrator.getStepHandlers());
        List<ODEStepEndHandler> endHandlers = List.copyOf(integrator.getStepEndHandlers());
        List<ODEEventDetector> detectors = List.copyOf(integrator.getEventDetectors());
        OrbitWatch watch = new OrbitWatch(observer, eventsOf(ode), start);
        OrdinaryDifferentialEquation equations = ode;
        if (ode instanceof CompiledODE hybrid && !watch.events.isEmpty()) {
            equations = new WithEvents(hybrid, watch.events);
            integrator.clearEventDetectors();
            detectors.stream().filter(own -> !hybrid.carries(own)).forEach(integrator::addEventDetector);
            watch.events.forEach(integrator::addEventDetector);
        }
        if (integrator instanceof EesIntegrator
                || integrator instanceof EesAdaptiveIntegrator
                || integrator instanceof SplittingIntegrator) {
            integrator.addStepEndHandler(watch);
        } else {
            // Other integrators tell a listener neither of a reset, nor of the step that it cut.
            integrator.addStepHandler(step -> {
                ODEState from = step.getPreviousState();
                ODEState to = step.getCurrentState();
                watch.stateReset(from.getTime(), from.getPrimaryState());
                watch.stepEnded(to.getTime(), to.getPrimaryState());
            });
        }
        try {
            return run.apply(equations);
        } finally {
            integrator.clearStepHandlers();
            integrator.clearStepEndHandlers();
            integrator.clearEventDetectors();
            handlers.forEach(integrator::addStepHandler);
            endHandlers.forEach(integrator::addStepEndHandler);
            detectors.forEach(integrator::addEventDetector);
        }
    }

    /** New events for one run, if the equations carry any. */
    public static List<CarriedEvent> eventsOf(OrdinaryDifferentialEquation ode) {
        return ode instanceof HybridEquations hybrid ? hybrid.carriedEvents() : List.of();
    }

    @Override
    public void stepEnded(double t, double[] y) {
        Checks.notInterrupted(t);
        StateChecks.finiteState(y, t);
        for (int j = 0; j < y.length; j++) {
            if (Math.abs(restart[j] - state[j]) > GAP * (Math.abs(state[j]) + Math.abs(y[j]))) {
                throw new UnsupportedOperationException("a handler of the integrator reset component " + j + " at time "
                        + time + ", and that jump has no known derivative; give the event to the model instead, with"
                        + " Model.withEvent");
            }
        }
        if (t != time) {
            observer.step(time, restart, t, y);
        }
        time = t;
        System.arraycopy(y, 0, state, 0, y.length);
        System.arraycopy(y, 0, restart, 0, y.length);
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Equal jumps are still two.
    public void stateReset(double t, double[] y) {
        for (int k = 0; k < reported.length; k++) {
            Jump jump = events.get(k).lastJump();
            if (jump != null && jump != reported[k]) {
                observer.jump(time, state, jump);
                System.arraycopy(jump.after(time, state), 0, state, 0, state.length);
                // The detectors of one model all show its last jump.
                Arrays.setAll(reported, i -> events.get(i).lastJump());
            }
        }
        time = t;
        System.arraycopy(y, 0, restart, 0, y.length);
    }

    /** Gives the integrator the very events that the watch reads. */
    private record WithEvents(CompiledODE ode, List<CarriedEvent> carriedEvents)
            implements InPlaceODE, HybridEquations, SplitEquations.Source {

        @Override
        public int getDimension() {
            return ode.getDimension();
        }

        @Override
        public void init(double t0, double[] y0, double finalTime) {
            ode.init(t0, y0, finalTime);
        }

        @Override
        public void computeDerivatives(double t, double[] y, double[] yDot) {
            ode.computeDerivatives(t, y, yDot);
        }

        @Override
        public SplitEquations split() {
            return ode.split();
        }

        @Override
        public boolean carries(Object detector) {
            return carriedEvents.contains(detector);
        }
    }
}
