package io.github.eesrk.model;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A model's events at given parameters.
 *
 * @param noisy the equations on the run's path, if they have noise
 */
@SuppressWarnings("ArrayRecordComponent") // Nothing changes the array.
record EventFormulas(
        ModelEvents events,
        List<EventDerivatives> derivatives,
        double[] parameters,
        @Nullable CompiledODE noisy) {

    /** The state that a constant derivative reaches after some time. */
    static double[] moved(double[] y, double[] yDot, double time) {
        double[] moved = new double[y.length];
        Arrays.setAll(moved, i -> y[i] + time * yDot[i]);
        return moved;
    }

    int dimension() {
        return events.equations().dimension;
    }

    EventRule rule(int index) {
        return events.rules().get(index);
    }

    EventDerivatives derivatives(int index) {
        return derivatives.get(index);
    }

    /** A state without its tangent vectors; the same array if there are none. */
    double[] orbit(double[] state) {
        return state.length == dimension() ? state : Arrays.copyOf(state, dimension());
    }

    double[] rates(double t, double[] y) {
        return noisy == null ? events.equations().values(t, y, parameters) : noisy.computeDerivatives(t, y);
    }

    /** The gradient of a rule's condition, or of one of its times, by the state and the parameters, times a factor. */
    double[] triggerGradient(int index, int output, double factor, double t, double[] y) {
        Quantities trigger = rule(index).trigger();
        double[] weights = new double[trigger.size()];
        weights[output] = factor;
        double[] byParameters = new double[parameters.length];
        double[] gradient =
                Arrays.copyOf(trigger.pullBack(t, y, parameters, weights, byParameters), y.length + parameters.length);
        System.arraycopy(byParameters, 0, gradient, y.length, byParameters.length);
        return gradient;
    }
}
