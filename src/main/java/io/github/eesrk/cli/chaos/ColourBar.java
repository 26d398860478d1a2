package io.github.eesrk.cli.chaos;

import java.awt.Color;

/** Colours for values. Those beyond an end take that end's colour. */
record ColourBar(String label, double darkest, double brightest) {

    /** They rise evenly in lightness, so that the map reads in grey too. */
    private static final int[] STOPS = {0x0B1040, 0x3B2F8F, 0x96388F, 0xDB5A5A, 0xF79A32, 0xF9E855};

    Color colour(double value) {
        double share = Math.max(0, Math.min(1, (value - darkest) / (brightest - darkest)));
        double place = share * (STOPS.length - 1);
        int below = Math.min((int) place, STOPS.length - 2);
        float[] from = new Color(STOPS[below]).getRGBColorComponents(null);
        float[] to = new Color(STOPS[below + 1]).getRGBColorComponents(null);
        for (int part = 0; part < from.length; part++) {
            from[part] += (float) (place - below) * (to[part] - from[part]);
        }
        return new Color(from[0], from[1], from[2]);
    }
}
