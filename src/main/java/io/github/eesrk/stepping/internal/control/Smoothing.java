package io.github.eesrk.stepping.internal.control;

/**
 * Over about how many steps the rule spreads a sudden change in y''. A rule that its own steps cannot resolve lets the
 * level wander, or locks the steps to the orbit's phase. The same error then recurs in every period, and the energy
 * drifts although no step is rejected. Smoothing costs steps, so it grows only where that threatens.
 */
final class Smoothing {

    /** Kepler orbits stay below 0.08 at a tolerance of 1e-5. Walls that lock the steps give about 0.4. */
    private static final double ROUGH = 0.15;

    private static final double WIDEST = 6;

    /** Rejections show that the level wanders, but chaos brings them too, and no width helps there. */
    private static final double WIDE_ENOUGH_FOR_REJECTIONS = 2.5;

    private double width = 1;
    private double firstDifference;
    private double secondDifference;

    /** The window's largest third difference of log(1/h). */
    private double roughness;

    double width() {
        return width;
    }

    boolean isWidest() {
        return width == WIDEST;
    }

    boolean isRough() {
        return roughness > ROUGH;
    }

    /** Notes how far log(1/h) rose at a step's end. */
    void note(double rise) {
        double second = rise - firstDifference;
        roughness = Math.max(roughness, Math.abs(second - secondDifference));
        firstDifference = rise;
        secondDifference = second;
    }

    /** Judges a window of steps, and returns whether the width has grown. */
    boolean widen(boolean rejections) {
        double before = width;
        if (isRough() || (rejections && width < WIDE_ENOUGH_FOR_REJECTIONS)) {
            width = Math.min(width * Math.sqrt(2), WIDEST);
        }
        return width > before;
    }

    void openWindow() {
        roughness = 0;
    }
}
