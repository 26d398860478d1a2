/** Finds the role of each cell: node, matrix entry or weight. */
@NullMarked
package io.github.eesrk.analysis.text.internal.layouts;

import org.jspecify.annotations.NullMarked;
