/** Reads the values of options, and the files and tables that they name. */
@NullMarked
package io.github.eesrk.cli.input;

import org.jspecify.annotations.NullMarked;
