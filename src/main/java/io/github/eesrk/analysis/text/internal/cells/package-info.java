/** The entries of a tableau as they were written, and their values. */
@NullMarked
package io.github.eesrk.analysis.text.internal.cells;

import org.jspecify.annotations.NullMarked;
