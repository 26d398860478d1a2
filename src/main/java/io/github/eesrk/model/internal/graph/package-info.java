/** The graph of a model's operations. Not offered to users: any release may change it. */
@NullMarked
package io.github.eesrk.model.internal.graph;

import org.jspecify.annotations.NullMarked;
