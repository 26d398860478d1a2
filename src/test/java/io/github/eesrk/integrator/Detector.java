package io.github.eesrk.integrator;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BracketedUnivariateSolver;
import org.hipparchus.analysis.solvers.BracketingNthOrderBrentSolver;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.events.AdaptableInterval;
import org.hipparchus.ode.events.ODEEventDetector;
import org.hipparchus.ode.events.ODEEventHandler;

/** A detector that logs its events. */
final class Detector implements ODEEventDetector, ODEEventHandler {

    record Event(Detector detector, double time, boolean increasing) {}

    private final ToDoubleFunction<ODEStateAndDerivative> g;
    private List<Event> log = new ArrayList<>();
    private Action action = Action.CONTINUE;
    private UnaryOperator<ODEState> reset = UnaryOperator.identity();
    private AdaptableInterval interval = (state, forward) -> Double.POSITIVE_INFINITY;
    private Runnable effect = () -> {};
    private double accuracy = 1e-12;

    Detector(ToDoubleFunction<ODEStateAndDerivative> g) {
        this.g = g;
    }

    static Detector at(double time) {
        return new Detector(state -> state.getTime() - time);
    }

    static Detector level(int index, double value) {
        return new Detector(state -> state.getPrimaryState()[index] - value);
    }

    Detector then(Action value) {
        action = value;
        return this;
    }

    Detector resetting(UnaryOperator<ODEState> value) {
        reset = value;
        return then(Action.RESET_STATE);
    }

    Detector doing(Runnable value) {
        effect = value;
        return this;
    }

    Detector every(double value) {
        return every((state, forward) -> value);
    }

    Detector every(AdaptableInterval value) {
        interval = value;
        return this;
    }

    Detector within(double value) {
        accuracy = value;
        return this;
    }

    Detector loggingTo(List<Event> value) {
        log = value;
        return this;
    }

    List<Event> events() {
        return log;
    }

    double[] times() {
        return log.stream().mapToDouble(Event::time).toArray();
    }

    @Override
    public double g(ODEStateAndDerivative state) {
        return g.applyAsDouble(state);
    }

    @Override
    public Action eventOccurred(ODEStateAndDerivative state, ODEEventDetector detector, boolean increasing) {
        log.add(new Event(this, state.getTime(), increasing));
        effect.run();
        return action;
    }

    @Override
    public ODEState resetState(ODEEventDetector detector, ODEStateAndDerivative state) {
        return reset.apply(state);
    }

    @Override
    public AdaptableInterval getMaxCheckInterval() {
        return interval;
    }

    @Override
    public int getMaxIterationCount() {
        return 200;
    }

    @Override
    public BracketedUnivariateSolver<UnivariateFunction> getSolver() {
        return new BracketingNthOrderBrentSolver(0, accuracy, 0, 5);
    }

    @Override
    public ODEEventHandler getHandler() {
        return this;
    }
}
