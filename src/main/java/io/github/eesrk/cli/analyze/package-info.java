/** {@code ees analyze}: the orders and the stability of a tableau. */
@NullMarked
package io.github.eesrk.cli.analyze;

import org.jspecify.annotations.NullMarked;
