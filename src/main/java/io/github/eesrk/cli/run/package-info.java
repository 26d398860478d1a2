/** {@code ees run}: the trajectory of one orbit. */
@NullMarked
package io.github.eesrk.cli.run;

import org.jspecify.annotations.NullMarked;
