/** {@code ees chaos}: a map of a chaos indicator over a section. */
@NullMarked
package io.github.eesrk.cli.chaos;

import org.jspecify.annotations.NullMarked;
