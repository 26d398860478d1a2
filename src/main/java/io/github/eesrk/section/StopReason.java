package io.github.eesrk.section;

/** Why a run through a section ended. */
public enum StopReason {
    /** It reached the final time. */
    FINAL_TIME,
    /** It found as many crossings as {@link Section#stopAfter} asks for. */
    CROSSING_LIMIT,
    /** No crossing came within the time that {@link Section#waitingAtMost} allows. */
    WAIT_EXCEEDED,
    /** The orbit lay in the surface until the final time or the end of the wait, so it has no crossings. */
    IN_SURFACE,
    /** One of the integrator's own event or step-end handlers stopped it. */
    OTHER_EVENT
}
