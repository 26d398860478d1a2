/** How crossings are found. Public only for the library's other packages: not offered, and free to change. */
@NullMarked
package io.github.eesrk.section.internal;

import org.jspecify.annotations.NullMarked;
