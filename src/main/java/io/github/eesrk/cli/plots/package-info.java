/** Charts, and the PNG and SVG files that hold them. */
@NullMarked
package io.github.eesrk.cli.plots;

import org.jspecify.annotations.NullMarked;
