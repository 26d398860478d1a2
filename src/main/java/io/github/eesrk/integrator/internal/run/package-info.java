/** The order of a run, written once for every kind of number and source of steps. Not offered to users. */
@NullMarked
package io.github.eesrk.integrator.internal.run;

import org.jspecify.annotations.NullMarked;
