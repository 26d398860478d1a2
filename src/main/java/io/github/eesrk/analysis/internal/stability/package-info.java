/** The polynomials of a stability function, and where they change sign. */
@NullMarked
package io.github.eesrk.analysis.internal.stability;

import org.jspecify.annotations.NullMarked;
