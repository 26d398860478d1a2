package io.github.eesrk.ensemble.internal.threads;

/** Checks one member at each step's end. */
@FunctionalInterface
public interface MemberCheck {

    /** Returns whether the member ends here, and throws if it has failed. The array is neither kept nor changed. */
    boolean ends(double t, double[] y);
}
