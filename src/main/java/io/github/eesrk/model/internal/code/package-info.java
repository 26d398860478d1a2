/** JVM classes generated from a graph. Not offered to users: any release may change them. */
@NullMarked
package io.github.eesrk.model.internal.code;

import org.jspecify.annotations.NullMarked;
