/** Numbers with error bounds, and vectors of them in each precision. */
@NullMarked
package io.github.eesrk.analysis.internal.arithmetic;

import org.jspecify.annotations.NullMarked;
