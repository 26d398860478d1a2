package io.github.eesrk.stepping.internal;

/** What one event did to the state or to the equations, with its derivative. Immutable. */
public interface Jump {

    /**
     * The state after the event, in a new array, with the bits that the run went on from. A stop changes nothing. Any
     * tangent vectors that follow the orbit in the array are multiplied by the saltation matrix.
     */
    double[] after(double t, double[] before);

    /**
     * Carries a gradient back over the event, with the change in the event's time: the transposed saltation matrix. On
     * return it is the gradient by the state that the equations before the event give at the fixed time t.
     *
     * @param stateGradient on entry, the gradient by the state that the equations after the event give at the fixed
     *     time t; for a stop, by the state at the event itself, wherever that moves
     * @param timeGradient for a stop, the loss's partial derivative by the time of the stop; otherwise 0
     * @param parameterSum is increased by the gradient by the parameters
     * @throws org.hipparchus.exception.MathIllegalStateException if the event grazes, with the time
     */
    void pullBack(double t, double[] before, double[] stateGradient, double timeGradient, double[] parameterSum);
}
