/** {@code ees compare}: several methods on one orbit, at equal cost. */
@NullMarked
package io.github.eesrk.cli.compare;

import org.jspecify.annotations.NullMarked;
