package io.github.eesrk.ensemble.internal.lanes;

import io.github.eesrk.ensemble.internal.threads.MemberStart;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * The members of a batch, as the lanes see them.
 *
 * @param equations binds the equations to the columns that hold a block's parameters
 * @param halves gives the same for the two halves of a splitting, or throws if the equations do not split
 * @param starts gives a member's start
 * @param parameters gives a member's parameters
 */
public record Batch(
        int dimension,
        int parameterCount,
        Function<double[][], Equations> equations,
        Supplier<SplitBatch<Function<double[][], Equations>>> halves,
        IntFunction<MemberStart> starts,
        IntFunction<double[]> parameters) {

    /** Writes the derivative of the first {@code count} lanes. */
    @FunctionalInterface
    public interface Equations {
        void evaluate(int count, double t, double[][] state, double[][] derivative);
    }
}
