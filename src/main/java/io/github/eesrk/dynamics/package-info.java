/** Periodic orbits and their stability, Lyapunov exponents, and chaos indicators for ensembles. */
@NullMarked
package io.github.eesrk.dynamics;

import org.jspecify.annotations.NullMarked;
