package io.github.eesrk.model;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.stepping.internal.Jump;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * All that a model's events did at one instant.
 *
 * @param causes the events that came due by themselves, and so set the instant's time
 * @param resets the rules that acted, in order, with those that others set off; none for a stop
 * @param window how long the instant lasts, signed as the run goes
 * @param stretch keeps a time between the breakpoints on either side, whose jumps are their own
 */
record EventJump(
        EventFormulas formulas,
        List<Cause> causes,
        List<Integer> resets,
        boolean stops,
        double window,
        DoubleUnaryOperator stretch)
        implements Jump {

    /** Two events keep coming together if the gradients of their times agree to this fraction. */
    private static final double SAME_TIME = 1e-9;

    /** An event that came due. */
    interface Cause {

        /** The gradient of its time, by the state and then by the parameters. Throws if there is none. */
        double[] timeGradient(double t, double[] y, double[] yDot);
    }

    @Override
    public double[] after(double t, double[] before) {
        int n = formulas.dimension();
        double[][] states = states(t, before);
        double[] after = before.clone();
        System.arraycopy(states[resets.size()], 0, after, 0, n);
        if (after.length > n && !stops) {
            pushVectorsForward(t, states, after);
        }
        return after;
    }

    @Override
    public void pullBack(
            double t, double[] before, double[] stateGradient, double timeGradient, double[] parameterSum) {
        formulas.events().refuseTangent("an adjoint gradient");
        int n = formulas.dimension();
        double[][] states = states(t, before);
        double[] timing = timing(t, states[0], n + parameterSum.length);
        double[][] constants = constants(t, states, timing);
        double[] gradient = Arrays.copyOf(stateGradient, n + 1);
        gradient[n] = timeGradient;
        for (int j = resets.size() - 1; j >= 0; j--) {
            gradient = formulas.derivatives(resets.get(j)).pullBack(t, states[j], constants[j], gradient, parameterSum);
        }
        if (stops) {
            gradient[n] += dot(gradient, rateBefore(t, states[0]), n);
        }
        for (int i = 0; i < n; i++) {
            stateGradient[i] = gradient[i] + gradient[n] * timing[i];
        }
        for (int k = 0; k < parameterSum.length; k++) {
            parameterSum[k] += gradient[n] * timing[n + k];
        }
    }

    private void pushVectorsForward(double t, double[][] states, double[] vectors) {
        int n = formulas.dimension();
        double[] timing = timing(t, states[0], n);
        double[][] constants = constants(t, states, timing);
        for (int start = n; start < vectors.length; start += n) {
            double[] change = Arrays.copyOfRange(vectors, start, start + n + 1);
            change[n] = dot(change, timing, n);
            for (int j = 0; j < resets.size(); j++) {
                change = formulas.derivatives(resets.get(j)).pushForward(t, states[j], constants[j], change);
            }
            System.arraycopy(change, 0, vectors, start, n);
        }
    }

    /** The orbit's state before each reset, and after the last. */
    private double[][] states(double t, double[] before) {
        double[][] states = new double[resets.size() + 1][];
        states[0] = formulas.orbit(before);
        for (int j = 0; j < resets.size(); j++) {
            states[j + 1] = states[j].clone();
            formulas.rule(resets.get(j)).apply(t, states[j + 1], formulas.parameters());
        }
        return states;
    }

    /** The first entries of the gradient of the instant's time. */
    private double[] timing(double t, double[] y, int length) {
        double[] yDot = rateBefore(t, y);
        double[] timing = Arrays.copyOf(causes.get(0).timeGradient(t, y, yDot), length);
        if (formulas.noisy() != null && Arrays.stream(timing).anyMatch(entry -> entry != 0)) {
            throw Checks.badArgument("the model has noise, so the time of its event at " + t + " has no derivative; a"
                    + " gradient can pass events at fixed times, but no threshold and no time that a parameter moves");
        }
        for (Cause other : causes.subList(1, causes.size())) {
            double[] own = other.timeGradient(t, y, yDot);
            for (int i = 0; i < length; i++) {
                if (!(Math.abs(own[i] - timing[i]) <= SAME_TIME * Math.abs(timing[i]))) {
                    throw Checks.failedRun(
                            "simultaneous events have no derivative",
                            t,
                            "the least change would decide which comes first, so separate them, or make them one");
                }
            }
        }
        return timing;
    }

    /** For each reset, the parameters, f⁻ and f⁺. Between two resets the last two cancel, and so stay zero. */
    private double[][] constants(double t, double[][] states, double[] timing) {
        int n = formulas.dimension();
        int m = formulas.parameters().length;
        double[][] constants = new double[resets.size()][];
        Arrays.setAll(constants, j -> Arrays.copyOf(formulas.parameters(), m + 2 * n));
        if (!resets.isEmpty() && Arrays.stream(timing).anyMatch(entry -> entry != 0)) {
            double[] after = states[resets.size()];
            double[] beyond = EventFormulas.moved(after, formulas.rates(t, after), window);
            System.arraycopy(rateBefore(t, states[0]), 0, constants[0], m, n);
            System.arraycopy(
                    formulas.rates(stretch.applyAsDouble(t + window), beyond),
                    0,
                    constants[resets.size() - 1],
                    m + n,
                    n);
        }
        return constants;
    }

    /** The equations may switch at the instant too, so they are read on either side of it. */
    private double[] rateBefore(double t, double[] y) {
        return formulas.rates(stretch.applyAsDouble(t - Math.copySign(EventRun.window(t, 0), window)), y);
    }

    private static double dot(double[] a, double[] b, int length) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
