/** {@code ees section}: the Poincaré section of one orbit or of many. */
@NullMarked
package io.github.eesrk.cli.section;

import org.jspecify.annotations.NullMarked;
