/** Derivatives of a graph, as more graph. Not offered to users: any release may change them. */
@NullMarked
package io.github.eesrk.model.internal.derivative;

import org.jspecify.annotations.NullMarked;
