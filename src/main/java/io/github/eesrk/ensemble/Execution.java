package io.github.eesrk.ensemble;

import io.github.eesrk.ensemble.internal.threads.Workers;
import io.github.eesrk.internal.Checks;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Where a job runs and who watches it. No setting here changes a result. Immutable.
 *
 * <p>The progress and cancellation callbacks are called only on the thread that runs the job, so they need no locks. If
 * one throws, the run stops and the exception reaches the caller.
 */
public final class Execution {

    private static final int AUTOMATIC = 0;

    private final int threads;
    private final @Nullable Executor executor;
    private final DoubleConsumer progress;
    private final BooleanSupplier cancelled;
    private final int blockSize;

    private Execution(
            int threads,
            @Nullable Executor executor,
            int blockSize,
            DoubleConsumer progress,
            BooleanSupplier cancelled) {
        this.threads = threads;
        this.executor = executor;
        this.blockSize = blockSize;
        this.progress = progress;
        this.cancelled = cancelled;
    }

    /** {@return an execution on as many threads as the JVM has processors} */
    public static Execution allProcessors() {
        return threads(Runtime.getRuntime().availableProcessors());
    }

    /**
     * Runs on the calling thread and on others that are started for each run and have ended when it returns or throws.
     *
     * @param threads the most threads to use, the calling one included
     * @return the execution
     * @throws org.hipparchus.exception.MathIllegalArgumentException if the count is not positive
     */
    public static Execution threads(int threads) {
        return new Execution(positive("number of threads", threads), null, AUTOMATIC, share -> {}, () -> false);
    }

    /**
     * Runs on the caller's executor, which is never shut down. The calling thread waits for the tasks, so it must not
     * be the executor's last free thread. No task does any work after the run has returned or thrown.
     *
     * @param executor runs the tasks
     * @param tasks the most tasks to give it at a time
     * @return the execution
     * @throws org.hipparchus.exception.MathIllegalArgumentException if the count is not positive
     */
    public static Execution on(Executor executor, int tasks) {
        Objects.requireNonNull(executor, "executor");
        return new Execution(positive("number of tasks", tasks), executor, AUTOMATIC, share -> {}, () -> false);
    }

    /**
     * Sets how many members a thread takes at a time. By default a batch's block is sized for the processor's cache.
     *
     * @param members the size of a block
     * @return the changed copy
     * @throws org.hipparchus.exception.MathIllegalArgumentException if the size is not positive
     */
    public Execution blockSize(int members) {
        return new Execution(threads, executor, positive("block size", members), progress, cancelled);
    }

    /**
     * Reports progress about twenty times a second, also in the middle of long orbits.
     *
     * @param listener receives the fraction of the work that is done, which rises and ends on exactly 1
     * @return the changed copy
     */
    public Execution onProgress(DoubleConsumer listener) {
        return new Execution(threads, executor, blockSize, Objects.requireNonNull(listener, "listener"), cancelled);
    }

    /**
     * Stops the run, with a {@link java.util.concurrent.CancellationException}, once a condition holds. Interrupting
     * the calling thread does the same, and leaves its flag set.
     *
     * @param condition asked at the start, before each result is handed over, and about twenty times a second
     * @return the changed copy
     */
    public Execution cancelWhen(BooleanSupplier condition) {
        return new Execution(threads, executor, blockSize, progress, Objects.requireNonNull(condition, "condition"));
    }

    Workers workers() {
        return new Workers(threads, executor, progress, cancelled);
    }

    /** Unless the size was set, blocks no larger than preferred that come out even over the threads. */
    int blockSizeFor(int members, long preferred) {
        if (blockSize != AUTOMATIC) {
            return blockSize;
        }
        long rounds = quotientRoundedUp(members, preferred * threads);
        return (int) quotientRoundedUp(members, rounds * threads);
    }

    private static long quotientRoundedUp(long dividend, long divisor) {
        return Math.max(1, (dividend + divisor - 1) / divisor);
    }

    private static int positive(String role, int value) {
        Checks.require(value >= 1, role + " must be at least 1", value);
        return value;
    }
}
