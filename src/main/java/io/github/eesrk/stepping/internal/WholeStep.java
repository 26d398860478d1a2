package io.github.eesrk.stepping.internal;

import org.jspecify.annotations.Nullable;

/** The stage loop with the equations written into it. It equals {@link StageLoop} bit for bit, and keeps no state. */
public interface WholeStep {

    /** Equations that may bring a stage loop of their own. They must depend on the time and the state alone. */
    interface Source {

        /** Null where the system is too large to gain by it. */
        @Nullable
        WholeStep wholeStep();

        /** The same for {@link CompensatedLoop}. */
        @Nullable
        WholeStep compensatedStep();
    }

    /**
     * Takes one step of signed size h; {@code from} and {@code to} may be one array. With {@code onDerivative}, the register
     * holds the derivative at the start, which spares an evaluation. It is left as the stage loop leaves it. Only a
     * compensated step reads the remainder, which must then be as long as the state.
     */
    void take(
            Coefficients coefficients,
            TimeGrid span,
            double t,
            double h,
            double[] from,
            double[] to,
            double[] remainder,
            boolean onDerivative,
            double[] register);
}
