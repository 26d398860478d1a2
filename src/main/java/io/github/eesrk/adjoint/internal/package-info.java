/** What reversal, gradients and their checks share. */
@NullMarked
package io.github.eesrk.adjoint.internal;

import org.jspecify.annotations.NullMarked;
