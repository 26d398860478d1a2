/** Reads equations from XPPAUT's {@code .ode} files. Start at {@link io.github.eesrk.model.text.OdeFile}. */
@NullMarked
package io.github.eesrk.model.text;

import org.jspecify.annotations.NullMarked;
