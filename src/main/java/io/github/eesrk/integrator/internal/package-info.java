/** The plumbing of the integrators, and dense output as 0.1.0 stored it. Not offered to users. */
@NullMarked
package io.github.eesrk.integrator.internal;

import org.jspecify.annotations.NullMarked;
