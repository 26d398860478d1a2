/** What a scheme is: its tableau, its two-register form, and the catalogue. */
@NullMarked
package io.github.eesrk.scheme;

import org.jspecify.annotations.NullMarked;
