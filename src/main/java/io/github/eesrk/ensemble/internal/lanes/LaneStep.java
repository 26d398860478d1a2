package io.github.eesrk.ensemble.internal.lanes;

/** One method's step on lanes, with the arithmetic of its step on one orbit, operation for operation. */
interface LaneStep {

    /**
     * The JIT unrolls a loop no further than the lengths it first saw, and never reconsiders. Shorter runs therefore
     * take a twin of each loop, or one tiny ensemble would leave every later one in the JVM three times slower.
     */
    int LONG_LOOP = 32;

    /** Evaluates equations. It may drop lanes, and returns how many are left. */
    @FunctionalInterface
    interface Evaluator {
        int evaluate(double t, double[][] state, double[][] derivative);
    }

    /** Fills {@code to.state} by a step of signed size h, and spoils {@code to.derivative}. The two ends may be one. */
    void step(int lanes, double h, StepEnd from, StepEnd to);

    /** Follows a change to a lane's state from outside. */
    default void restart(int lane) {}
}
