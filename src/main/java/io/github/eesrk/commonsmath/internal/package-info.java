/** Dense output for Commons Math. Not offered to users: any release may change it, though stored steps keep opening. */
@NullMarked
package io.github.eesrk.commonsmath.internal;

import org.jspecify.annotations.NullMarked;
