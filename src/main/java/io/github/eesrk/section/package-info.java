/** Poincaré sections on any Hipparchus integrator. Start at {@link io.github.eesrk.section.Section}. */
@NullMarked
package io.github.eesrk.section;

import org.jspecify.annotations.NullMarked;
