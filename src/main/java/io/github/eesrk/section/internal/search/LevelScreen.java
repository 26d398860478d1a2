package io.github.eesrk.section.internal.search;

import io.github.eesrk.section.internal.search.Piece.Sample;

/** The last point of the orbit, and the room between the levels around it. It clears steps from their ends alone. */
final class LevelScreen {

    /** How many times the usual margin a step needs if it is the first, or turns towards a level. */
    private static final double WARY = 4;

    private final boolean forward;

    // The last point reached, and the curvature just before it.
    private double time;
    private double value;
    private double slope;
    private double curvature;

    // Values strictly between these two are clear of every level. The range is empty while there is no side.
    private double floor = Double.POSITIVE_INFINITY;
    private double ceiling = Double.NEGATIVE_INFINITY;

    /** Whether the orbit has lain on a level since it started. */
    private boolean inSurface;

    LevelScreen(boolean forward) {
        this.forward = forward;
    }

    double time() {
        return time;
    }

    double value() {
        return value;
    }

    /** The step from here to a point. */
    Piece stepTo(double newTime, double newValue, double newSlope) {
        return new Piece(new Sample(time, value, slope, 0), new Sample(newTime, newValue, newSlope, 0));
    }

    /** How far the last point is from the nearer bound; negative if it is on a level. */
    double room() {
        double above = value - floor;
        double below = ceiling - value;
        return above < below ? above : below;
    }

    /** Goes to a point, from which no step is clear until there are bounds again. */
    void jumpTo(double newTime, double newValue, double newSlope) {
        time = newTime;
        value = newValue;
        slope = newSlope;
        close();
    }

    void bound(double lowerLevel, double upperLevel, double band) {
        floor = inset(lowerLevel, band);
        ceiling = -inset(-upperLevel, band);
    }

    /** Lets steps pass for as long as the value does not change at all. */
    void restInSurface() {
        inSurface = true;
    }

    /** Clears no step until the next point and bounds are set, however often it is asked. */
    void close() {
        floor = Double.POSITIVE_INFINITY;
        inSurface = false;
    }

    void takeCurvature(Piece piece) {
        curvature = piece.bend() / (piece.duration() * piece.duration());
    }

    /** Whether the step holds an extremum that points at a level. */
    boolean turnsTowardsLevel(double newSlope) {
        boolean falling = slope < 0;
        return falling != (newSlope < 0) && Double.isFinite(falling == forward ? floor : ceiling);
    }

    /** Moves on to a step's end if nothing can have happened in the step, and otherwise closes. */
    boolean movesTo(double newTime, double newValue, double newSlope, boolean wary) {
        double duration = newTime - time;
        double bend = Piece.bend(duration, newValue - value, slope, newSlope);
        // The curvature so far guards against a long step whose ends happen to look alike.
        double margin = (wary ? WARY : 1) * (bend + curvature * duration * duration);
        boolean clear = newValue - margin > floor
                && value - margin > floor
                && newValue + margin < ceiling
                && value + margin < ceiling;
        if (!clear && !(inSurface && newValue == value && slope == 0 && newSlope == 0)) {
            close();
            return false;
        }
        time = newTime;
        value = newValue;
        slope = newSlope;
        curvature = bend / (duration * duration);
        return true;
    }

    private static double inset(double level, double distance) {
        return Double.isFinite(level) ? level + Math.max(distance, 16 * Math.ulp(level)) : level;
    }
}
