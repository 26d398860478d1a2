/** The renormalisation of tangent vectors, and the averages of their growth. */
@NullMarked
package io.github.eesrk.dynamics.internal.exponents;

import org.jspecify.annotations.NullMarked;
