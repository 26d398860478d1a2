/** Equations written once, and compiled to a whole step, to SIMD lanes and to exact derivatives. */
@NullMarked
package io.github.eesrk.model;

import org.jspecify.annotations.NullMarked;
