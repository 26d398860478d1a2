package io.github.eesrk.stepping.internal.control;

/**
 * What a step control asks of a run. Arrays hold the complete state, in a field its real parts, and are lent: only read
 * them.
 */
public interface Attempts {

    double startTime();

    double[] startState();

    double[] startSlope();

    /** Takes a step of signed size from the start, in place of any earlier attempt. Its result may not be finite. */
    void attempt(double size, double end);

    double[] endState();

    double[] endSlope();

    /** The register d as the attempt's last stage left it. */
    double[] register();

    /** Evaluates the equations anywhere. The result is lent until the next evaluation. */
    double[] slopeAt(double t, double[] y);
}
