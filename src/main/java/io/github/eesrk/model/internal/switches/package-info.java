/** Where equations switch with the time. Not offered to users: any release may change it. */
@NullMarked
package io.github.eesrk.model.internal.switches;

import org.jspecify.annotations.NullMarked;
