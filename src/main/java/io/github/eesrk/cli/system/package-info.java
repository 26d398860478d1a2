/** The system that a command runs, and the options that choose its orbits. */
@NullMarked
package io.github.eesrk.cli.system;

import org.jspecify.annotations.NullMarked;
