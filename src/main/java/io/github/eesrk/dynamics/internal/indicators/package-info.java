/** What follows one member of an ensemble and reads an indicator from its tangent vectors. */
@NullMarked
package io.github.eesrk.dynamics.internal.indicators;

import org.jspecify.annotations.NullMarked;
