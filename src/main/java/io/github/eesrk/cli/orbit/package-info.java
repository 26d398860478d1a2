/** {@code ees orbit}: finds a periodic orbit, reports its stability and draws it. */
@NullMarked
package io.github.eesrk.cli.orbit;

import org.jspecify.annotations.NullMarked;
