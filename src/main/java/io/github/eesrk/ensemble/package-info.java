/**
 * Many orbits at once, on threads and on SIMD lanes.
 *
 * <p>An {@link io.github.eesrk.ensemble.Ensemble} holds the members. An
 * {@link io.github.eesrk.ensemble.EnsembleSolver} turns it into an {@link io.github.eesrk.ensemble.EnsembleJob}, which
 * fixes every number of the result. An {@link io.github.eesrk.ensemble.Execution} says where the job runs, and changes
 * none of them.
 */
@NullMarked
package io.github.eesrk.ensemble;

import org.jspecify.annotations.NullMarked;
