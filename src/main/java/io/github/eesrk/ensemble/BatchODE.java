package io.github.eesrk.ensemble;

/**
 * Equations for many members at once, with one array for each component, so that the JIT can turn their loops into
 * vector instructions.
 *
 * <p>One instance serves all threads: keep no changing state in it, and take working space from {@link Lanes#scratch}.
 * A lane's derivative must depend only on the time and on that lane's state and parameters. Which member is in which
 * lane changes during a run. If a call throws, each lane is tried again alone, and those that throw then have failed.
 *
 * <p>To be vectorised, a loop must count from 0 to a local bound, use that one index on arrays held in local variables,
 * and have a short body with no branch and no call but the likes of {@code Math.sqrt} and {@code Math.abs}. Split long
 * formulas into several such loops.
 */
public interface BatchODE {

    /** {@return the number of components of one member's state} */
    int getDimension();

    /** {@return the number of parameters that each member has of its own; none unless overridden} */
    default int getParameterCount() {
        return 0;
    }

    /**
     * Writes every component of the derivative, in lanes 0 to {@code lanes.count() - 1}.
     *
     * @param t the time, which all lanes share
     * @param lanes the arrays, which belong to the solver: do not keep them
     */
    void computeDerivatives(double t, Lanes lanes);
}
