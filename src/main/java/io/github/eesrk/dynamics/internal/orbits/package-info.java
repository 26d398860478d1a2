/** Newton's iteration on a section's return map. */
@NullMarked
package io.github.eesrk.dynamics.internal.orbits;

import org.jspecify.annotations.NullMarked;
