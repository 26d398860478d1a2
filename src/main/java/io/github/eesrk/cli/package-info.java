/**
 * The {@code ees} command line: commands, tables and plots. What it promises is its options, its output and its exit
 * status; its classes are not offered as a library.
 */
@NullMarked
package io.github.eesrk.cli;

import org.jspecify.annotations.NullMarked;
