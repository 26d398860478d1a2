package io.github.eesrk.section;

/** The way an orbit passes through a surface as physical time increases, whichever way the run goes. */
public enum Direction {
    /** The coordinate, the angle or g increases. */
    INCREASING,
    /** The coordinate, the angle or g decreases. */
    DECREASING,
    /** Either way. */
    BOTH
}
