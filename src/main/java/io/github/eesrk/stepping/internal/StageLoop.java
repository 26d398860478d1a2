package io.github.eesrk.stepping.internal;

import io.github.eesrk.stepping.InPlaceODE;
import java.util.Arrays;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.jspecify.annotations.Nullable;

/**
 * The one stage loop on doubles. It holds two or three state-sized arrays whatever the stage count.
 */
public final class StageLoop implements Step {

    private final Coefficients coefficients;
    private final OrdinaryDifferentialEquation equations;
    private final @Nullable InPlaceODE inPlace;
    private final @Nullable WholeStep whole;
    private final TimeGrid span;
    private final EvaluationCounter counter;
    private final double[] register;

    /** The least distance from 0 and 1 of any node but the first. */
    private final double clearance;

    /** For in-place equations, their derivative. For plain ones, one of their two arguments. */
    private final double[] scratch;

    /**
     * Plain equations may spoil their argument, or keep it to recognise a repeated one, so two copies of the state take
     * turns. Each update writes the next as it goes: a copy of its own would nearly double a small system's step.
     */
    private final double[] secondScratch;

    private boolean secondIsNext;

    /** Where the two copies last differed. A large state may rest in most components, and should not be searched. */
    private int witness;

    /** The grid only bounds the times at which the equations are called; steps need not lie on it. */
    public StageLoop(
            Coefficients coefficients,
            OrdinaryDifferentialEquation equations,
            TimeGrid span,
            EvaluationCounter counter) {
        this.coefficients = coefficients;
        this.equations = equations;
        this.inPlace = equations instanceof InPlaceODE form ? form : null;
        this.whole = equations instanceof WholeStep.Source source ? source.wholeStep() : null;
        this.span = span;
        this.counter = counter;
        this.register = new double[equations.getDimension()];
        this.scratch = new double[register.length];
        this.secondScratch = inPlace == null ? new double[register.length] : scratch;
        double least = 1;
        for (int i = 1; i < coefficients.stages(); i++) {
            least = Math.min(least, Math.min(coefficients.node(i), 1 - coefficients.node(i)));
        }
        this.clearance = least;
    }

    @Override
    public void take(double t, double h, double[] from, double[] to, double[] remainder) {
        if (whole != null && counter.tryAdd(coefficients.stages())) {
            whole.take(coefficients, span, t, h, from, to, remainder, false, register);
            return;
        }
        stage(0, t, h, from, to);
        laterStages(t, h, to);
    }

    /**
     * Takes one stage of the step that starts at t. A step's stages must be taken in order from 0, each from the
     * unchanged result of the one before.
     */
    public void stage(int index, double t, double h, double[] from, double[] to) {
        if (index == 0) {
            open(h, from, evaluateAfresh(stageTime(0, t, h), from), to);
        } else {
            advance(index, h, from, evaluate(stageTime(index, t, h), from), to);
        }
    }

    /** The time at which a stage evaluates the equations. */
    public double stageTime(int index, double t, double h) {
        return span.stageTime(t, h, coefficients.node(index));
    }

    @Override
    public double[] derivativeAt(double t, double[] y) {
        return evaluateAfresh(t, y);
    }

    @Override
    public double[] derivativeAtResult(double t, double[] y) {
        return evaluate(t, y);
    }

    @Override
    public void takeOnDerivative(
            double t, double h, double[] from, double[] derivative, double[] to, double[] remainder) {
        if (whole != null && counter.tryAdd(coefficients.stages() - 1)) {
            copy(derivative, register);
            whole.take(coefficients, span, t, h, from, to, remainder, true, register);
            return;
        }
        open(h, from, derivative, to);
        laterStages(t, h, to);
    }

    /** The register d. */
    @Override
    public double[] register() {
        return register;
    }

    @Override
    public Adjoint adjoint(VectorJacobianProduct product) {
        return new StageAdjoint(coefficients, this, product, register.length);
    }

    private void laterStages(double t, double h, double[] y) {
        boolean roomy = span.hasRoom(t, h, clearance);
        for (int i = 1; i < coefficients.stages(); i++) {
            double time = roomy ? t + coefficients.node(i) * h : stageTime(i, t, h);
            advance(i, h, y, evaluate(time, y), y);
        }
    }

    /** Evaluates at a state that did not come from the last update. */
    private double[] evaluateAfresh(double t, double[] y) {
        if (inPlace == null) {
            copy(y, nextArgument());
        }
        return evaluate(t, y);
    }

    private double[] evaluate(double t, double[] y) {
        counter.increment();
        if (inPlace != null) {
            inPlace.computeDerivatives(t, y, scratch);
            return scratch;
        }
        double[] derivative = equations.computeDerivatives(t, takeArgument());
        StateChecks.dimension("derivative", derivative.length, scratch.length, t);
        return derivative;
    }

    private double[] nextArgument() {
        return secondIsNext ? secondScratch : scratch;
    }

    /** A repeated state comes in the same array again, since equations that recognise it keep the one they have. */
    private double[] takeArgument() {
        if ((witness < scratch.length && scratch[witness] != secondScratch[witness]) || findWitness()) {
            secondIsNext = !secondIsNext;
        }
        return secondIsNext ? scratch : secondScratch;
    }

    private boolean findWitness() {
        int found = Arrays.mismatch(scratch, secondScratch);
        witness = Math.max(0, found);
        return found >= 0;
    }

    private void open(double h, double[] from, double[] derivative, double[] to) {
        double gain = h * coefficients.gain(0);
        double[] d = register;
        double[] mirror = inPlace == null ? nextArgument() : to;
        for (int j = 0; j < d.length; j++) {
            double rate = derivative[j];
            double y = from[j] + gain * rate;
            d[j] = rate;
            to[j] = y;
            mirror[j] = y;
        }
    }

    private void advance(int stage, double h, double[] from, double[] derivative, double[] to) {
        double carry = coefficients.carry(stage);
        double gain = h * coefficients.gain(stage);
        // Given the length as a constant, the JIT drops the loop, whose set-up rivals the work in a small system.
        switch (register.length) {
            case 2 -> update(2, carry, gain, from, derivative, to);
            case 4 -> update(4, carry, gain, from, derivative, to);
            case 6 -> update(6, carry, gain, from, derivative, to);
            default -> update(register.length, carry, gain, from, derivative, to);
        }
    }

    private void update(int length, double carry, double gain, double[] from, double[] derivative, double[] to) {
        double[] d = register;
        double[] mirror = inPlace == null ? nextArgument() : to;
        for (int j = 0; j < length; j++) {
            double rate = carry * d[j] + derivative[j];
            double y = from[j] + gain * rate;
            d[j] = rate;
            to[j] = y;
            mirror[j] = y;
        }
    }

    /** Not System.arraycopy, whose wide loads stall on values that were stored one by one a moment before. */
    public static void copy(double[] from, double[] to) {
        switch (to.length) {
            case 2 -> copy(2, from, to);
            case 4 -> copy(4, from, to);
            case 6 -> copy(6, from, to);
            default -> copy(to.length, from, to);
        }
    }

    private static void copy(int length, double[] from, double[] to) {
        for (int j = 0; j < length; j++) {
            to[j] = from[j];
        }
    }
}
