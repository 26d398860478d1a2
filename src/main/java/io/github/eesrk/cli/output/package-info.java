/** What commands write: numbers, tables, JSON, files, progress and errors. */
@NullMarked
package io.github.eesrk.cli.output;

import org.jspecify.annotations.NullMarked;
