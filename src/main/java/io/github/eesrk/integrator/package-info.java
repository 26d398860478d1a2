/** Hipparchus integrators that run EES schemes, on doubles and on any field. */
@NullMarked
package io.github.eesrk.integrator;

import org.jspecify.annotations.NullMarked;
