/** The {@code fit} command. */
@NullMarked
package io.github.eesrk.cli.fit;

import org.jspecify.annotations.NullMarked;
