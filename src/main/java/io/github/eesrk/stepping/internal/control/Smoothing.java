package io.github.eesrk.stepping.internal.control;

/**
 * Over about how many steps the rule blurs a sudden change in y''. A rule that its own steps cannot resolve lets the level
 * wander, or locks the steps to the orbit's phase. The same error then recurs in every period, and the energy drifts
 * although no step is rejected. Blurring costs steps, so it grows only where that threatens.
 */
final class Smoothing {

    /** A shorter window may be all of a run, or its unsettled start. */
    private static final int SETTLED = 512;

    /** Kepler orbits stay below 0.08 at a tolerance of 1e-5. Walls that lock the steps give about 0.4. */
    private static final double ROUGH = 0.15;

    private static final double WIDEST = 6;

    private double width = 1;
    private double lastRise;
    private double lastChange;

    /** The window's largest third difference of log(1/h). */
    private double roughness;

    double width() {
        return width;
    }

    /** Notes how far log(1/h) rose at a step's end. */
    void note(double rise) {
        double change = rise - lastRise;
        roughness = Math.max(roughness, Math.abs(change - lastChange));
        lastRise = rise;
        lastChange = change;
    }

    /** Judges a window of steps, and returns whether the width has grown. Rejections show that the level wanders. */
    boolean widen(long steps, boolean rejections) {
        boolean needed = steps >= SETTLED && width < WIDEST && (rejections || roughness > ROUGH);
        width = needed ? Math.min(width * Math.sqrt(2), WIDEST) : width;
        return needed;
    }

    void openWindow() {
        roughness = 0;
    }
}
