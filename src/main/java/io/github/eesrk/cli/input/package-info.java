/** Reads the values of options. */
@NullMarked
package io.github.eesrk.cli.input;

import org.jspecify.annotations.NullMarked;
