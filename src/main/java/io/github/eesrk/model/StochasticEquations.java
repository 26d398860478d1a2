package io.github.eesrk.model;

/** A definition of equations with white noise, for {@link Model#stochastic}. It runs once, and is not kept. */
@FunctionalInterface
public interface StochasticEquations {

    /**
     * {@return the derivative of each component, which must be linear in the noise}
     *
     * @param t the time
     * @param y the state
     * @param p the parameters
     * @param w the white noises: the formal derivatives of independent standard Wiener processes
     */
    Expression[] apply(Expression t, Expression[] y, Expression[] p, Expression[] w);
}
