package io.github.eesrk.adjoint;

import io.github.eesrk.adjoint.internal.sweeps.Totals;
import io.github.eesrk.internal.Checks;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import org.hipparchus.exception.LocalizedCoreFormats;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.util.MathArrays;

/** Sums the gradients of several runs in their own order, so that the number of threads changes no bit. */
final class MiniBatch {

    private MiniBatch() {}

    static Totals sum(int count, int threads, IntFunction<Totals> member) {
        ExecutorService pool = Executors.newFixedThreadPool(Math.min(threads, count));
        try {
            Queue<Future<Totals>> pending = new ArrayDeque<>();
            List<double[]> stateGradients = new ArrayList<>();
            Totals sum = null;
            int submitted = 0;
            for (int k = 0; k < count; k++) {
                // Only a few results wait to be added, since each holds a gradient by all the parameters.
                for (; submitted < count && submitted - k < 2L * threads; submitted++) {
                    int index = submitted;
                    pending.add(pool.submit(() -> member.apply(index)));
                }
                Totals next = await(pending.remove(), k);
                stateGradients.add(next.stateGradient());
                sum = sum == null ? next : sum.plus(next);
            }
            return Objects.requireNonNull(sum).with(MathArrays.concatenate(stateGradients.toArray(double[][]::new)));
        } finally {
            pool.shutdownNow();
        }
    }

    private static Totals await(Future<Totals> result, int index) {
        try {
            return result.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw Checks.failedRun("the gradient of a mini-batch was interrupted");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            Throwable cause = Objects.requireNonNull(e.getCause());
            throw new MathIllegalStateException(
                    cause,
                    LocalizedCoreFormats.SIMPLE_MESSAGE,
                    "start " + index + " of the mini-batch failed: " + cause.getMessage());
        }
    }
}
