package io.github.eesrk.ensemble.internal.lanes;

import io.github.eesrk.stepping.internal.Coefficients;
import io.github.eesrk.stepping.internal.TimeGrid;

/**
 * The one stage loop on lanes, with the arithmetic of {@link io.github.eesrk.stepping.internal.StageLoop} operation for
 * operation. Each inner loop is a small method of its own that calls nothing, so that it is vectorised however many
 * kinds of equations the JVM has seen.
 */
final class LaneLoop implements LaneStep {

    private final Coefficients coefficients;
    private final TimeGrid span;
    private final Evaluator equations;
    private final double[][] register;

    LaneLoop(Coefficients coefficients, TimeGrid span, Evaluator equations, double[][] register) {
        this.coefficients = coefficients;
        this.span = span;
        this.equations = equations;
        this.register = register;
    }

    @Override
    public void step(int lanes, double h, StepEnd from, StepEnd to) {
        double[][] y = to.state;
        double firstGain = h * coefficients.gain(0);
        for (int j = 0; j < y.length; j++) {
            open(lanes, firstGain, from.state[j], from.derivative[j], y[j]);
        }
        for (int stage = 1; stage < coefficients.stages(); stage++) {
            // After the first stage the register would equal the start's derivative, which is read in place of a copy.
            double[][] carried = stage == 1 ? from.derivative : register;
            double[][] derivative = stage == 1 ? register : to.derivative;
            int count = equations.evaluate(span.stageTime(from.time, h, coefficients.node(stage)), y, derivative);
            double carry = coefficients.carry(stage);
            double gain = h * coefficients.gain(stage);
            for (int j = 0; j < y.length; j++) {
                advance(count, carry, gain, carried[j], derivative[j], register[j], y[j]);
            }
        }
    }

    private static void open(int count, double gain, double[] from, double[] derivative, double[] to) {
        if (count < LONG_LOOP) {
            for (int i = 0; i < count; i++) {
                openLane(i, gain, from, derivative, to);
            }
            return;
        }
        for (int i = 0; i < count; i++) {
            openLane(i, gain, from, derivative, to);
        }
    }

    private static void openLane(int i, double gain, double[] from, double[] derivative, double[] to) {
        to[i] = from[i] + gain * derivative[i];
    }

    private static void advance(
            int count,
            double carry,
            double gain,
            double[] carried,
            double[] derivative,
            double[] register,
            double[] y) {
        if (count < LONG_LOOP) {
            for (int i = 0; i < count; i++) {
                advanceLane(i, carry, gain, carried, derivative, register, y);
            }
            return;
        }
        for (int i = 0; i < count; i++) {
            advanceLane(i, carry, gain, carried, derivative, register, y);
        }
    }

    private static void advanceLane(
            int i, double carry, double gain, double[] carried, double[] derivative, double[] register, double[] y) {
        double before = y[i];
        double d = carry * carried[i] + derivative[i];
        register[i] = d;
        y[i] = before + gain * d;
    }
}
