/** {@code ees schemes}: the catalogue. */
@NullMarked
package io.github.eesrk.cli.schemes;

import org.jspecify.annotations.NullMarked;
