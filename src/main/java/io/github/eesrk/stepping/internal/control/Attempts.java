package io.github.eesrk.stepping.internal.control;

import org.hipparchus.util.MathArrays;

/** What a step control asks of a run. In a field, the arrays hold real parts. */
public interface Attempts extends StepTrial {

    double startTime();

    /** Takes a step of signed size from the start, in place of any earlier attempt. Its result may not be finite. */
    void attempt(double size, double end);

    /** Evaluates the equations anywhere, which disturbs no attempt. The result is lent until the next evaluation. */
    double[] derivativeAt(double t, double[] y);

    /** Evaluates the equations at the attempt's end again, since handlers may read what their last call left behind. */
    void evaluateAtEnd();

    @Override
    default double[][] changesWithTime(double lag, double... times) {
        double[][] changes = new double[times.length][];
        double[] y = startState();
        for (int i = 0; i < times.length; i++) {
            changes[i] = MathArrays.ebeSubtract(derivativeAt(times[i], y), startDerivative());
            y = MathArrays.ebeAdd(startState(), MathArrays.scale(lag, changes[i]));
        }
        return changes;
    }

    /** The last attempt with, after each array's real parts, as many numbers again for each derivative that they carry. */
    default StepTrial withAllParts() {
        return this;
    }
}
