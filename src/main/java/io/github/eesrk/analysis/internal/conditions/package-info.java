/** The conditions on trees, and the search for the orders that they give. */
@NullMarked
package io.github.eesrk.analysis.internal.conditions;

import org.jspecify.annotations.NullMarked;
