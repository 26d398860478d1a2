/** Rooted trees, their cuts, and the group of multiplicative maps on them. */
@NullMarked
package io.github.eesrk.analysis.internal.trees;

import org.jspecify.annotations.NullMarked;
