package io.github.eesrk.section;

import java.io.Serializable;
import org.hipparchus.ode.ODEState;

/**
 * How a streamed run ended.
 *
 * @param count the number of crossings that the listener received
 * @param stopReason why the run ended
 * @param finalState where it ended; a run that starts there finds the next crossing, and none twice
 * @serial exclude
 */
@SuppressWarnings("InvalidBlockTag") // Javadoc 17 wants comments on the implicit fields unless the record is excluded.
public record Outcome(long count, StopReason stopReason, ODEState finalState) implements Serializable {}
