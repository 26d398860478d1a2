package io.github.eesrk.cli.chaos;

import java.awt.Color;

/**
 * Colours for values. Those beyond an end take that end's colour.
 *
 * @param mostStable the end opposite the brightest, towards which attracting orbits shade into a dark green
 * @param darkest the value of an orbit whose neighbours neither close in nor part
 */
record ColourBar(String label, double mostStable, double darkest, double brightest) {

    /** They rise evenly in lightness, so that the map reads in grey too. */
    private static final int[] CHAOTIC = {0x0B1040, 0x3B2F8F, 0x96388F, 0xDB5A5A, 0xF79A32, 0xF9E855};

    private static final int[] STABLE = {0x0B1040, 0x0A5250};

    /** The stable part of the bar is at most so many times as long as the chaotic. */
    private static final double LONGEST_STABLE_PART = 3;

    /** For an indicator that rises with chaos. */
    static ColourBar rising(String label, double lowest, double darkest, double brightest) {
        double limit = darkest - LONGEST_STABLE_PART * (brightest - darkest);
        return new ColourBar(label, Math.max(limit, Math.min(lowest, darkest)), darkest, brightest);
    }

    Color colour(double value) {
        double fraction = (value - darkest) / (brightest - darkest);
        double stablePart = Math.max(1, (darkest - mostStable) / (brightest - darkest));
        return fraction >= 0 ? blend(CHAOTIC, fraction) : blend(STABLE, -fraction / stablePart);
    }

    private static Color blend(int[] stops, double fraction) {
        double place = Math.min(1, fraction) * (stops.length - 1);
        int below = Math.min((int) place, stops.length - 2);
        float[] from = new Color(stops[below]).getRGBColorComponents(null);
        float[] to = new Color(stops[below + 1]).getRGBColorComponents(null);
        for (int part = 0; part < from.length; part++) {
            from[part] += (float) (place - below) * (to[part] - from[part]);
        }
        return new Color(from[0], from[1], from[2]);
    }
}
