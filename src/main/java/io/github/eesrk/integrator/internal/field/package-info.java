/** Carries a field's steps, detectors and handlers through the run on doubles. Not offered to users. */
@NullMarked
package io.github.eesrk.integrator.internal.field;

import org.jspecify.annotations.NullMarked;
