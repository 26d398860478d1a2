/** Fits a model's parameters and initial values to data. It needs {@code org.hipparchus:hipparchus-optim}. */
@NullMarked
package io.github.eesrk.fit;

import org.jspecify.annotations.NullMarked;
