package io.github.eesrk.stepping.internal;

import org.jspecify.annotations.Nullable;

/** Equations as a splitting scheme takes them. Each half reads the whole state, and writes from index 0 on. */
public interface SplitEquations {

    /** Equations that know their own structure. */
    interface Source {

        /** Throws a {@link Partition#refusal} if they do not split. */
        SplitEquations split();
    }

    /** The {@link SplittingLoop} with the equations written into it. It gives the same bits, and keeps no state. */
    interface WholeSplitting {

        void take(Splitting weights, TimeGrid span, double t, double h, double[] from, double[] to, double[] remainder);
    }

    Partition partition();

    /** Writes the derivatives of the positions. */
    void velocities(double[] y, double[] rates);

    /** Writes the derivatives of the velocities. */
    void forces(double t, double[] y, double[] rates);

    default @Nullable WholeSplitting wholeStep() {
        return null;
    }
}
