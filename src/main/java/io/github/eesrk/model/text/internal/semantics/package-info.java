/** From a file's statements to a model and its events. Not part of the API. */
@NullMarked
package io.github.eesrk.model.text.internal.semantics;

import org.jspecify.annotations.NullMarked;
