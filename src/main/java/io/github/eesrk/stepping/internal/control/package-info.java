/** The choice of adaptive steps, on plain doubles, for the double and the field integrator alike. Not API. */
@NullMarked
package io.github.eesrk.stepping.internal.control;

import org.jspecify.annotations.NullMarked;
