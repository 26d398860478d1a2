/** Splits each format into cells. */
@NullMarked
package io.github.eesrk.analysis.text.internal.formats;

import org.jspecify.annotations.NullMarked;
