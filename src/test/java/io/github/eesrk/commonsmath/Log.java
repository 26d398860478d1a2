package io.github.eesrk.commonsmath;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.math3.ode.events.EventHandler;
import org.apache.commons.math3.ode.sampling.StepHandler;
import org.apache.commons.math3.ode.sampling.StepInterpolator;

/** Makes handlers that record their calls in one list, in order. */
final class Log implements StepHandler {

    record Call(String what, double time) {}

    interface Switch {
        double g(double t, double[] y);
    }

    final List<Call> calls = new ArrayList<>();

    List<String> names() {
        return calls.stream().map(Call::what).toList();
    }

    double[] times() {
        return calls.stream().mapToDouble(Call::time).toArray();
    }

    @Override
    public void init(double t0, double[] y0, double t) {}

    @Override
    public void handleStep(StepInterpolator step, boolean isLast) {
        calls.add(new Call(isLast ? "last" : "step", step.getCurrentTime()));
    }

    EventHandler event(String name, Switch g, EventHandler.Action action) {
        return event(name, g, action, y -> {});
    }

    EventHandler event(String name, Switch g, EventHandler.Action action, Consumer<double[]> reset) {
        return new EventHandler() {
            @Override
            public void init(double t0, double[] y0, double t) {}

            @Override
            public double g(double t, double[] y) {
                return g.g(t, y);
            }

            @Override
            public Action eventOccurred(double t, double[] y, boolean increasing) {
                calls.add(new Call(name + (increasing ? "+" : "-"), t));
                return action;
            }

            @Override
            public void resetState(double t, double[] y) {
                calls.add(new Call("reset " + name, t));
                reset.accept(y);
            }
        };
    }
}
