/** The stage loop and the time grid. Not offered to users: any release may change them. */
@NullMarked
package io.github.eesrk.stepping.internal;

import org.jspecify.annotations.NullMarked;
