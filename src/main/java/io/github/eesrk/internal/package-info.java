/** What the readers of people's files and words share. Not part of the API. */
@NullMarked
package io.github.eesrk.internal;

import org.jspecify.annotations.NullMarked;
