/**
 * Builders for the places where Orekit makes its own integrators, and a step function for eccentric orbits. Orekit is
 * an optional dependency: add it to your build to use this package.
 */
@NullMarked
package io.github.eesrk.orekit;

import org.jspecify.annotations.NullMarked;
