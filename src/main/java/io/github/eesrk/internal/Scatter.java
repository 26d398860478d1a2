package io.github.eesrk.internal;

/** Weights that look random, so that a weighted sum of errors does not cancel, but can be had in any order. */
public final class Scatter {

    private Scatter() {}

    /** A weight of either sign, between 2/3 and 4/3 in size. The mixing is that of SplitMix64. */
    public static double weight(long index) {
        long bits = (index + 1) * 0x9E3779B97F4A7C15L;
        bits = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
        bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
        double uniform = (bits >> 11) * 0x1p-52;
        return (uniform + Math.copySign(1, uniform)) * (2.0 / 3);
    }
}
