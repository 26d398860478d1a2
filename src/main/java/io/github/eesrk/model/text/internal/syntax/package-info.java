/** From a file's text to its statements. Not part of the API. */
@NullMarked
package io.github.eesrk.model.text.internal.syntax;

import org.jspecify.annotations.NullMarked;
