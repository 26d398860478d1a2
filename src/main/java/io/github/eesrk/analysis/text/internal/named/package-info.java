/** Finds the values that a text gives names to: in program code, in printed output, and under the heads of columns. */
@NullMarked
package io.github.eesrk.analysis.text.internal.named;

import org.jspecify.annotations.NullMarked;
