/**
 * Walking a run backwards without having stored it: {@link io.github.eesrk.adjoint.Reversal} recovers its states, and
 * {@link io.github.eesrk.adjoint.AdjointSolver} differentiates a loss on them.
 */
@NullMarked
package io.github.eesrk.adjoint;

import org.jspecify.annotations.NullMarked;
