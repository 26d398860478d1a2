package io.github.eesrk.integrator;

import io.github.eesrk.scheme.EesScheme;
import java.util.Arrays;
import org.hipparchus.analysis.solvers.BracketedRealFieldUnivariateSolver;
import org.hipparchus.analysis.solvers.FieldBracketingNthOrderBrentSolver;
import org.hipparchus.ode.AbstractIntegrator;
import org.hipparchus.ode.ExpandableODE;
import org.hipparchus.ode.FieldExpandableODE;
import org.hipparchus.ode.FieldODEIntegrator;
import org.hipparchus.ode.FieldODEState;
import org.hipparchus.ode.FieldODEStateAndDerivative;
import org.hipparchus.ode.FieldOrdinaryDifferentialEquation;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.events.FieldAdaptableInterval;
import org.hipparchus.ode.events.FieldODEEventDetector;
import org.hipparchus.ode.events.FieldODEEventHandler;
import org.hipparchus.ode.events.FieldODEStepEndHandler;
import org.hipparchus.ode.events.ODEEventDetector;
import org.hipparchus.ode.events.ODEStepEndHandler;
import org.hipparchus.ode.sampling.FieldODEStateInterpolator;
import org.hipparchus.ode.sampling.FieldODEStepHandler;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.hipparchus.ode.sampling.ODEStepHandler;
import org.hipparchus.util.Binary64;
import org.hipparchus.util.Binary64Field;

/** Presents a Field integrator as an ordinary one, so that both face the same contract suite. */
final class Binary64Integrator extends AbstractIntegrator {

    private final FieldODEIntegrator<Binary64> field;

    Binary64Integrator(EesScheme scheme, double step) {
        this(new EesFieldIntegrator<>(Binary64Field.getInstance(), scheme, new Binary64(step)));
    }

    Binary64Integrator(FieldODEIntegrator<Binary64> field) {
        super(field.getName());
        this.field = field;
    }

    @Override
    public ODEStateAndDerivative integrate(ExpandableODE equations, ODEState start, double end) {
        field.setMaxEvaluations(getMaxEvaluations());
        return real(field.integrate(
                new FieldExpandableODE<>(new Equations(equations.getPrimary())), boxed(start), new Binary64(end)));
    }

    @Override
    public void addStepHandler(ODEStepHandler handler) {
        super.addStepHandler(handler);
        field.addStepHandler(new Handler(handler));
    }

    @Override
    public void clearStepHandlers() {
        super.clearStepHandlers();
        field.clearStepHandlers();
    }

    @Override
    public void addEventDetector(ODEEventDetector detector) {
        super.addEventDetector(detector);
        field.addEventDetector(new Watcher(detector));
    }

    @Override
    public void clearEventDetectors() {
        super.clearEventDetectors();
        field.clearEventDetectors();
    }

    @Override
    public void addStepEndHandler(ODEStepEndHandler handler) {
        super.addStepEndHandler(handler);
        field.addStepEndHandler(new EndHandler(handler));
    }

    @Override
    public void clearStepEndHandlers() {
        super.clearStepEndHandlers();
        field.clearStepEndHandlers();
    }

    @Override
    public int getEvaluations() {
        return field.getEvaluations();
    }

    @Override
    public ODEStateAndDerivative getStepStart() {
        return field.getStepStart() == null ? null : real(field.getStepStart());
    }

    @Override
    public double getCurrentSignedStepsize() {
        return field.getCurrentSignedStepsize() == null
                ? Double.NaN
                : field.getCurrentSignedStepsize().getReal();
    }

    private static double[] real(Binary64[] values) {
        return Arrays.stream(values).mapToDouble(Binary64::getReal).toArray();
    }

    private static ODEStateAndDerivative real(FieldODEStateAndDerivative<Binary64> state) {
        return new ODEStateAndDerivative(
                state.getTime().getReal(), real(state.getPrimaryState()), real(state.getPrimaryDerivative()));
    }

    private static Binary64[] boxed(double[] values) {
        return Arrays.stream(values).mapToObj(Binary64::new).toArray(Binary64[]::new);
    }

    private static FieldODEState<Binary64> boxed(ODEState state) {
        return new FieldODEState<>(new Binary64(state.getTime()), boxed(state.getPrimaryState()));
    }

    private record Equations(OrdinaryDifferentialEquation ode) implements FieldOrdinaryDifferentialEquation<Binary64> {
        @Override
        public int getDimension() {
            return ode.getDimension();
        }

        @Override
        public void init(Binary64 t0, Binary64[] y0, Binary64 end) {
            ode.init(t0.getReal(), real(y0), end.getReal());
        }

        @Override
        public Binary64[] computeDerivatives(Binary64 t, Binary64[] y) {
            return boxed(ode.computeDerivatives(t.getReal(), real(y)));
        }
    }

    private record Step(FieldODEStateInterpolator<Binary64> step) implements ODEStateInterpolator {
        @Override
        public ODEStateAndDerivative getPreviousState() {
            return real(step.getPreviousState());
        }

        @Override
        public boolean isPreviousStateInterpolated() {
            return step.isPreviousStateInterpolated();
        }

        @Override
        public ODEStateAndDerivative getCurrentState() {
            return real(step.getCurrentState());
        }

        @Override
        public boolean isCurrentStateInterpolated() {
            return step.isCurrentStateInterpolated();
        }

        @Override
        public ODEStateAndDerivative getInterpolatedState(double time) {
            return real(step.getInterpolatedState(new Binary64(time)));
        }

        @Override
        public boolean isForward() {
            return step.isForward();
        }

        @Override
        public ODEStateInterpolator restrictStep(ODEStateAndDerivative previous, ODEStateAndDerivative current) {
            return new Step(step.restrictStep(
                    step.getInterpolatedState(new Binary64(previous.getTime())),
                    step.getInterpolatedState(new Binary64(current.getTime()))));
        }
    }

    private record Handler(ODEStepHandler handler) implements FieldODEStepHandler<Binary64> {
        @Override
        public void init(FieldODEStateAndDerivative<Binary64> start, Binary64 end) {
            handler.init(real(start), end.getReal());
        }

        @Override
        public void updateOnStep(FieldODEStateInterpolator<Binary64> step) {
            handler.updateOnStep(new Step(step));
        }

        @Override
        public void handleStep(FieldODEStateInterpolator<Binary64> step) {
            handler.handleStep(new Step(step));
        }

        @Override
        public void finish(FieldODEStateAndDerivative<Binary64> state) {
            handler.finish(real(state));
        }
    }

    private record EndHandler(ODEStepEndHandler handler) implements FieldODEStepEndHandler<Binary64> {
        @Override
        public void init(FieldODEStateAndDerivative<Binary64> start, Binary64 end) {
            handler.init(real(start), end.getReal());
        }

        @Override
        public Action stepEndOccurred(FieldODEStateAndDerivative<Binary64> state, boolean forward) {
            return handler.stepEndOccurred(real(state), forward);
        }

        @Override
        public FieldODEState<Binary64> resetState(FieldODEStateAndDerivative<Binary64> state) {
            return boxed(handler.resetState(real(state)));
        }
    }

    private record Watcher(ODEEventDetector detector)
            implements FieldODEEventDetector<Binary64>, FieldODEEventHandler<Binary64> {
        @Override
        public void init(FieldODEStateAndDerivative<Binary64> start, Binary64 end) {
            detector.init(real(start), end.getReal());
        }

        @Override
        public void init(FieldODEStateAndDerivative<Binary64> start, Binary64 end, FieldODEEventDetector<Binary64> d) {
            detector.getHandler().init(real(start), end.getReal(), ((Watcher) d).detector);
        }

        @Override
        public void reset(FieldODEStateAndDerivative<Binary64> state, Binary64 end) {
            detector.reset(real(state), end.getReal());
        }

        @Override
        public Binary64 g(FieldODEStateAndDerivative<Binary64> state) {
            return new Binary64(detector.g(real(state)));
        }

        @Override
        public Action eventOccurred(
                FieldODEStateAndDerivative<Binary64> state, FieldODEEventDetector<Binary64> d, boolean increasing) {
            return detector.getHandler().eventOccurred(real(state), ((Watcher) d).detector, increasing);
        }

        @Override
        public FieldODEState<Binary64> resetState(
                FieldODEEventDetector<Binary64> d, FieldODEStateAndDerivative<Binary64> state) {
            return boxed(detector.getHandler().resetState(((Watcher) d).detector, real(state)));
        }

        @Override
        public FieldAdaptableInterval<Binary64> getMaxCheckInterval() {
            return (state, forward) -> detector.getMaxCheckInterval().currentInterval(real(state), forward);
        }

        @Override
        public int getMaxIterationCount() {
            return detector.getMaxIterationCount();
        }

        @Override
        public BracketedRealFieldUnivariateSolver<Binary64> getSolver() {
            return new FieldBracketingNthOrderBrentSolver<>(
                    Binary64.ZERO, new Binary64(detector.getSolver().getAbsoluteAccuracy()), Binary64.ZERO, 5);
        }

        @Override
        public FieldODEEventHandler<Binary64> getHandler() {
            return this;
        }
    }
}
