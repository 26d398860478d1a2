package io.github.eesrk.stepping.internal;

import org.jspecify.annotations.Nullable;

/** The stage loop with the equations written into it. It equals {@link StageLoop} bit for bit, and keeps no state. */
public interface WholeStep {

    /** Equations that may bring a stage loop of their own. They must depend on the time and the state alone. */
    interface Source {

        /** Null where the system is too large to gain by it. */
        @Nullable
        WholeStep wholeStep();
    }

    /**
     * Takes one step of signed size h; {@code from} and {@code to} may be one array. With {@code onSlope}, the register
     * holds the derivative at the start, which spares an evaluation. It is left as the last stage leaves it.
     */
    void take(
            Coefficients coefficients,
            TimeGrid span,
            double t,
            double h,
            boolean onSlope,
            double[] from,
            double[] register,
            double[] to);
}
