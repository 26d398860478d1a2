package io.github.eesrk.internal;

/** A {@link StepScreen} that can also clear several equal steps at once, without the derivatives between them. */
public interface StretchScreen extends StepScreen {

    /** The number of steps in a stretch. */
    int STEPS = 8;

    /** A guess whether the stretch that ends at this time will pass, which spares taking one that will not. */
    boolean isLikelyToPass(double t);

    /**
     * Moves on to the end of a stretch if it holds no event, and otherwise changes nothing.
     *
     * @param times the time reached so far, and then the ends of the steps
     * @param states the states at those times
     * @param yDot the derivative at the last
     */
    boolean passesStretch(double[] times, double[][] states, double[] yDot);
}
