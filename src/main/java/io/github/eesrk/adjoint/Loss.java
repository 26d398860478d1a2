package io.github.eesrk.adjoint;

import io.github.eesrk.adjoint.internal.sweeps.Objective;
import io.github.eesrk.adjoint.internal.sweeps.Terms;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.hipparchus.exception.MathIllegalArgumentException;

/**
 * A sum of terms, each a function of the state at one time. A {@code Model} makes losses that it differentiates itself,
 * and integrals over the run too. Immutable.
 *
 * <p>The run ends at the time farthest from the initial one, and the other times do not move its steps. The state at a
 * time between steps comes from a side step: one shorter step of the same scheme from the preceding step end, which the
 * run does not continue from. A term at the very time of an event or a dose sees the state before it.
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

    /** The terms of a loss that depends on the parameters directly. */
    @FunctionalInterface
    public interface TermWithParameters {

        /**
         * Evaluates one term, as {@link Term} does.
         *
         * @param index the position of this time among those given
         * @param t the time
         * @param y the state
         * @param gradient receives the term's derivatives with respect to y; it holds zeros on entry
         * @param parameterSum is to be increased by the term's partial derivatives with respect to the parameters
         * @return the term's value
         */
        double evaluate(int index, double t, double[] y, double[] gradient, double[] parameterSum);
    }

    final List<Objective.Part> parts;

    private Loss(List<Objective.Part> parts) {
        this.parts = parts;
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
        Objects.requireNonNull(term, "term");
        return withParameters(times, (index, t, y, gradient, parameterSum) -> term.evaluate(index, t, y, gradient));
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

    /**
     * As {@link #at(double[], Term)}, for terms that hold parameters of the equations.
     *
     * @param times the times
     * @param term evaluates the terms, at the same values of the parameters as the equations have
     * @return the loss
     */
    public static Loss withParameters(double[] times, TermWithParameters term) {
        double[] copy = Terms.checked(times);
        Terms.Term own = term::evaluate;
        return of(objective -> objective.add(new Terms(copy, objective.dimension(), own, null)));
    }

    /**
     * {@return the sum of the two losses}
     *
     * @param other the other loss
     */
    public Loss plus(Loss other) {
        return new Loss(Stream.concat(parts.stream(), other.parts.stream()).toList());
    }

    /**
     * Serves this library's models, and is not offered to users.
     *
     * @param part the terms
     * @return the loss
     * @hidden
     */
    @SuppressWarnings("InvalidBlockTag") // Javadoc takes this tag on a method.
    public static Loss of(Objective.Part part) {
        return new Loss(List.of(part));
    }
}
