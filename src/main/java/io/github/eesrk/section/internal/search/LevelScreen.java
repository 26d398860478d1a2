package io.github.eesrk.section.internal.search;

import io.github.eesrk.section.internal.search.Piece.Sample;

/**
 * The last point of the orbit, and the room between the levels around it. It clears steps from their ends alone.
 *
 * <p>The values and derivatives at the ends of two consecutive steps fix a quintic. In the second step that quintic
 * leaves the chord by less than 0.35 of {@code bend + previous bend * r² max(1, r)}, where r is the ratio of the
 * steps, and a step is cleared if the whole of that sum fits between it and the levels. This bounds the cubic output of
 * an order 2 scheme outright, and any other up to its terms of degree six. A step with none before it is never cleared.
 */
final class LevelScreen {

    /** How many times the usual margin a step needs if it turns towards a level. */
    private static final double WARY = 4;

    private final boolean forward;

    // The last point reached, and the bend and duration of the step that led to it.
    private double time;
    private double value;
    private double derivative;
    private double lastBend;
    private double lastDuration;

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
    Piece stepTo(double newTime, double newValue, double newDerivative) {
        return new Piece(new Sample(time, value, derivative, 0), new Sample(newTime, newValue, newDerivative, 0));
    }

    /** How far the last point is from the nearer bound; negative if it is on a level. */
    double room() {
        double above = value - floor;
        double below = ceiling - value;
        return above < below ? above : below;
    }

    /** Goes to a point, from which no step is clear until there are bounds again. */
    void jumpTo(double newTime, double newValue, double newDerivative) {
        time = newTime;
        value = newValue;
        derivative = newDerivative;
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

    /** Takes note of a scanned step. The last of its pieces may show curvature that its ends do not. */
    void scanned(Piece step, Piece lastPiece) {
        double ratio = step.duration() / lastPiece.duration();
        lastBend = Math.max(step.bend(), lastPiece.bend() * ratio * ratio);
        lastDuration = step.duration();
    }

    /** Whether the step holds an extremum that points at a level. */
    boolean turnsTowardsLevel(double newDerivative) {
        boolean falling = derivative < 0;
        return falling != (newDerivative < 0) && Double.isFinite(falling == forward ? floor : ceiling);
    }

    /** Moves on to a step's end if nothing can have happened in the step, and otherwise closes. */
    boolean movesTo(double newTime, double newValue, double newDerivative, boolean wary) {
        double duration = newTime - time;
        double bend = Piece.bend(duration, newValue - value, derivative, newDerivative);
        double ratio = duration / lastDuration;
        double margin = (wary ? WARY : 1) * (bend + lastBend * ratio * ratio * (ratio > 1 ? ratio : 1));
        boolean clear = hasRoom(newValue, margin);
        if (!clear && !(inSurface && newValue == value && derivative == 0 && newDerivative == 0)) {
            close();
            return false;
        }
        moveTo(newTime, newValue, newDerivative, bend);
        return true;
    }

    /** A guess from the last step whether {@link #movesAlong} will reach a time. */
    boolean isLikelyToReach(double newTime) {
        double ratio = (newTime - time) / lastDuration;
        return hasRoom(value + derivative * (newTime - time), 2 * lastBend * ratio * ratio);
    }

    /**
     * Moves on over eight equal steps if nothing can have happened in them, and otherwise changes nothing. Their nine
     * values and the derivatives at both ends fix a polynomial of degree ten. It leaves the chord by at most 3.02 times
     * the largest departure of those values from the chord, plus 0.016 times the bend. The margin is over twice that.
     */
    boolean movesAlong(double newTime, double[] values, double newDerivative) {
        int steps = values.length - 1;
        double rise = values[steps] - value;
        double departure = 0;
        for (int i = 1; i < steps; i++) {
            double distance = Math.abs(values[i] - value - rise / steps * i);
            departure = distance > departure ? distance : departure;
        }
        double bend = Piece.bend(newTime - time, rise, derivative, newDerivative);
        boolean clear = hasRoom(values[steps], 8 * departure + bend / 2);
        if (clear) {
            moveTo(newTime, values[steps], newDerivative, bend);
        }
        return clear;
    }

    /** Whether the chord from here to a value stays a margin away from the levels. */
    private boolean hasRoom(double newValue, double margin) {
        return newValue - margin > floor
                && value - margin > floor
                && newValue + margin < ceiling
                && value + margin < ceiling;
    }

    private void moveTo(double newTime, double newValue, double newDerivative, double bend) {
        lastBend = bend;
        lastDuration = newTime - time;
        time = newTime;
        value = newValue;
        derivative = newDerivative;
    }

    private static double inset(double level, double distance) {
        return Double.isFinite(level) ? level + Math.max(distance, 16 * Math.ulp(level)) : level;
    }
}
