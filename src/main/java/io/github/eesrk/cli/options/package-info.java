/** The options that say where a command's results go. */
@NullMarked
package io.github.eesrk.cli.options;

import org.jspecify.annotations.NullMarked;
