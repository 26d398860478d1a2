/** Finds the crossings of one orbit, step by step. Not part of the API. */
@NullMarked
package io.github.eesrk.section.internal.search;

import org.jspecify.annotations.NullMarked;
