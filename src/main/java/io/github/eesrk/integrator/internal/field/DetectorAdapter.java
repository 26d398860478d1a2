package io.github.eesrk.integrator.internal.field;

import io.github.eesrk.integrator.internal.events.PlacingDetector;
import io.github.eesrk.stepping.internal.FieldNumbers;
import java.util.function.UnaryOperator;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BracketedUnivariateSolver;
import org.hipparchus.ode.FieldODEStateAndDerivative;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.events.AdaptableInterval;
import org.hipparchus.ode.events.FieldODEEventDetector;
import org.hipparchus.ode.events.FieldODEEventHandler;
import org.hipparchus.ode.events.ODEEventDetector;
import org.hipparchus.ode.events.ODEEventHandler;
import org.hipparchus.ode.sampling.FieldODEStateInterpolator;
import org.hipparchus.ode.sampling.ODEStateInterpolator;

/**
 * A field's detector as the run sees it. Its events are those of g's real part, so they are the events of a run on
 * doubles. Only then does an event's time get the rest of what the field holds.
 *
 * @param <T> the type of the field elements
 */
final class DetectorAdapter<T extends CalculusFieldElement<T>> implements PlacingDetector, ODEEventHandler {

    private final FieldODEEventDetector<T> detector;
    private final FieldODEEventHandler<T> handler;
    private final RealPartSolver<T> solver;
    private final T finalTime;
    private final AdaptableInterval interval;

    /** The last event's time in the field, and as the search found it. */
    private T eventTime;

    private double realEventTime;

    DetectorAdapter(FieldODEEventDetector<T> detector, T finalTime) {
        this.detector = detector;
        this.handler = detector.getHandler();
        this.solver = new RealPartSolver<>(detector.getSolver());
        this.finalTime = finalTime;
        this.interval =
                (state, forward) -> detector.getMaxCheckInterval().currentInterval(CarriedState.of(state), forward);
        this.eventTime = finalTime;
    }

    @Override
    public ODEStateAndDerivative eventState(ODEStateInterpolator rest, double time) {
        FieldODEStateInterpolator<T> step = CarriedStep.of(rest);
        ODEStateAndDerivative found = rest.getInterpolatedState(time);
        T base = CarriedState.<T>of(found).getTime();
        boolean wide = FieldNumbers.isWide(base.getField());
        realEventTime = time;
        if (!solver.found(time) && g(found) != 0) {
            // No root: g jumped at the event before, whose time this one shares.
            T before = step.getPreviousState().getTime();
            eventTime = wide ? base : before.getAddendum().add(time);
        } else if (wide && solver.getAbsoluteAccuracy() > 4 * Math.ulp(time)) {
            eventTime = base;
        } else {
            UnaryOperator<T> g = t -> detector.g(step.getInterpolatedState(t));
            double length =
                    rest.getCurrentState().getTime() - rest.getPreviousState().getTime();
            eventTime = base.add(RootLift.shift(g, value -> wide ? value : value.getAddendum(), base, length));
        }
        return new CarriedState(time, step.getInterpolatedState(eventTime));
    }

    @Override
    public ODEStateAndDerivative stopState(ODEStateInterpolator rest, double time) {
        FieldODEStateInterpolator<T> step = CarriedStep.of(rest);
        T stop = FieldNumbers.isWide(eventTime.getField())
                ? eventTime.add(time - realEventTime)
                : eventTime.getAddendum().add(time);
        return new CarriedState(time, step.getInterpolatedState(stop));
    }

    @Override
    public Object original() {
        return detector;
    }

    @Override
    public double g(ODEStateAndDerivative state) {
        return detector.g(CarriedState.of(state)).getReal();
    }

    @Override
    public Action eventOccurred(ODEStateAndDerivative state, ODEEventDetector self, boolean increasing) {
        return handler.eventOccurred(CarriedState.of(state), detector, increasing);
    }

    @Override
    public ODEState resetState(ODEEventDetector self, ODEStateAndDerivative state) {
        FieldODEStateAndDerivative<T> before = CarriedState.of(state);
        return new CarriedState(handler.resetState(detector, before));
    }

    @Override
    public void reset(ODEStateAndDerivative state, double realFinalTime) {
        detector.reset(CarriedState.of(state), finalTime);
    }

    @Override
    public AdaptableInterval getMaxCheckInterval() {
        return interval;
    }

    @Override
    public int getMaxIterationCount() {
        return detector.getMaxIterationCount();
    }

    @Override
    public BracketedUnivariateSolver<UnivariateFunction> getSolver() {
        return solver;
    }

    @Override
    public ODEEventHandler getHandler() {
        return this;
    }
}
