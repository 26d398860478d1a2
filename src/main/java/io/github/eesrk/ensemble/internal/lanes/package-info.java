/** Advances a block of members side by side, in loops that the JIT vectorises. Not part of the API. */
@NullMarked
package io.github.eesrk.ensemble.internal.lanes;

import org.jspecify.annotations.NullMarked;
