/** What watches a run, and the order in which it hears of a step. Not offered to users. */
@NullMarked
package io.github.eesrk.integrator.internal.events;

import org.jspecify.annotations.NullMarked;
