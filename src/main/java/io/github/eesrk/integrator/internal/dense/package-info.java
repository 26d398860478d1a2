/** Dense output from inside one step. Not offered to users, though stored interpolators keep opening. */
@NullMarked
package io.github.eesrk.integrator.internal.dense;

import org.jspecify.annotations.NullMarked;
