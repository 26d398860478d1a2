/** {@code ees lyapunov}: the Lyapunov spectrum of an orbit, and its convergence. */
@NullMarked
package io.github.eesrk.cli.lyapunov;

import org.jspecify.annotations.NullMarked;
