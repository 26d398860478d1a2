/**
 * Proves what a Runge-Kutta tableau claims: its orders, its stability, and the algebra of rooted trees behind both.
 *
 * <p>Products read left to right: in ψφ, ψ acts first. Every public type is immutable or safe for many threads, unless
 * it says otherwise.
 */
@NullMarked
package io.github.eesrk.analysis;

import org.jspecify.annotations.NullMarked;
