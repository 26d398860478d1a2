/** Dense output. Not offered to users: any release may change it, though stored interpolators keep opening. */
@NullMarked
package io.github.eesrk.integrator.internal;

import org.jspecify.annotations.NullMarked;
