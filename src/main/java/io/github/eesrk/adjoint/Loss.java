package io.github.eesrk.adjoint;

import io.github.eesrk.adjoint.internal.sweeps.Terms;
import io.github.eesrk.internal.Checks;
import org.hipparchus.exception.MathIllegalArgumentException;

/**
 * A sum of terms, each a function of the state at one time. Immutable.
 *
 * <p>The run ends at the time farthest from the initial one, and the other times do not move its steps. The state at a
 * time between steps comes from a side step: one shorter step of the same scheme from the preceding step end, which the
 * run does not continue from.
 */
public final class Loss {

    /** The terms of a loss. */
    @FunctionalInterface
    public interface Term {

        /**
         * Evaluates one term. The solver calls this once for each time, in the order of the run, and keeps 8 MB of the
         * gradients; it asks for any others again on the way back. Both arrays belong to the solver: do not keep them.
         *
         * @param index the position of this time among those given
         * @param t the time
         * @param y the state
         * @param gradient receives the term's derivatives with respect to y; it holds zeros on entry
         * @return the term's value
         */
        double evaluate(int index, double t, double[] y, double[] gradient);
    }

    final Terms terms;

    private Loss(double[] times, Term term) {
        this.terms = new Terms(times, term::evaluate);
    }

    /**
     * A loss with one term for each time.
     *
     * @param times in any order, with repeats or the initial time if wanted, but all on one side of the initial time
     * @param term evaluates the terms
     * @return the loss
     * @throws MathIllegalArgumentException if there is no time, or one is not finite
     */
    public static Loss at(double[] times, Term term) {
        double[] copy = times.clone();
        if (copy.length == 0) {
            throw Checks.badArgument("a loss needs at least one time");
        }
        int bad = Checks.firstNotFinite(copy);
        if (bad >= 0) {
            throw Checks.badArgument("loss time " + bad + " must be finite, but is " + copy[bad]);
        }
        return new Loss(copy, term);
    }

    /**
     * A loss on the state at one time.
     *
     * @param time the time
     * @param term evaluates the loss
     * @return the loss
     * @throws MathIllegalArgumentException if the time is not finite
     */
    public static Loss at(double time, Term term) {
        return at(new double[] {time}, term);
    }
}
