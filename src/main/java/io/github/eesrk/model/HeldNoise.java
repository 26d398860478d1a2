package io.github.eesrk.model;

import io.github.eesrk.stepping.internal.WienerPath;

/** The noise ΔW/h of one run. It keeps two steps' worth, since dense output looks at both sides of a step's end. */
final class HeldNoise {

    private final double step;
    private final long key;
    private final double[][] inputs;
    private final long[] cells = {Long.MIN_VALUE, Long.MIN_VALUE};

    HeldNoise(WienerPath path, double signedStep, int dimension) {
        this.step = signedStep;
        this.key = path.key();
        this.inputs = new double[2][dimension + path.count()];
    }

    /** The state and then the noise, in an array that is lent until the next call. */
    double[] after(double t, double[] y) {
        long cell = WienerPath.cell(t, step);
        int slot = (int) (cell & 1);
        double[] all = inputs[slot];
        if (cells[slot] != cell) {
            cells[slot] = cell;
            double scale = WienerPath.scale(step);
            for (int j = y.length; j < all.length; j++) {
                all[j] = scale * WienerPath.normal(key, j - y.length, cell);
            }
        }
        System.arraycopy(y, 0, all, 0, y.length);
        return all;
    }
}
