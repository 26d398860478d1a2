/** Surfaces, their levels, and the rest of what a stored section or result names. Not part of the API. */
@NullMarked
package io.github.eesrk.section.internal;

import org.jspecify.annotations.NullMarked;
