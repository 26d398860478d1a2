/** The ways back along a run: by backward steps, audited or corrected, and from checkpoints. */
@NullMarked
package io.github.eesrk.adjoint.internal.sweeps;

import org.jspecify.annotations.NullMarked;
