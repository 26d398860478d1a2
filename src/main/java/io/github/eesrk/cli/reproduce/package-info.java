/** {@code ees reproduce}: the report on the paper's tables and figures. */
@NullMarked
package io.github.eesrk.cli.reproduce;

import org.jspecify.annotations.NullMarked;
