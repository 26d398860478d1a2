/** Advancing arrays: the form of equations that the stage loop runs without allocating. */
@NullMarked
package io.github.eesrk.stepping;

import org.jspecify.annotations.NullMarked;
