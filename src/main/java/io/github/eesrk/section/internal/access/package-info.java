/** Lets the library's other packages read a section. Not part of the API. */
@NullMarked
package io.github.eesrk.section.internal.access;

import org.jspecify.annotations.NullMarked;
