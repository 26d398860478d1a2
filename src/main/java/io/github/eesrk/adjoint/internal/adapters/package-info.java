/** Jacobians from the forms of equations that Hipparchus's users already have. */
@NullMarked
package io.github.eesrk.adjoint.internal.adapters;

import org.jspecify.annotations.NullMarked;
