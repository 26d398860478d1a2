/** What all the plumbing of the analysis shares. */
@NullMarked
package io.github.eesrk.analysis.internal;

import org.jspecify.annotations.NullMarked;
