/** Deals blocks of members to threads, and watches over the run. Not part of the API. */
@NullMarked
package io.github.eesrk.ensemble.internal.threads;

import org.jspecify.annotations.NullMarked;
