/** Variational equations, and tangent vectors carried along any integrator's steps. */
@NullMarked
package io.github.eesrk.dynamics.internal.tangent;

import org.jspecify.annotations.NullMarked;
