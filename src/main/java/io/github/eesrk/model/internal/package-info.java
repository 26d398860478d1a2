/** What the library's other packages ask of a model. Not offered to users: any release may change it. */
@NullMarked
package io.github.eesrk.model.internal;

import org.jspecify.annotations.NullMarked;
