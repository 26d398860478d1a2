package io.github.eesrk.ensemble.internal.threads;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One run of a job: assigns blocks to workers, and hands their results to the caller in member order.
 *
 * <p>A worker that gets too far ahead of the consumer ends instead of waiting, and the calling thread starts another
 * when there is room. So no executor's thread is ever blocked, and an executor that runs tasks on the calling thread
 * works like any other.
 */
public final class Dispatcher<T> {

    private static final int NO_BLOCK = -1;

    private final BlockSolver<T> solver;
    private final Workers workers;
    private final Supervisor supervisor;
    private final int first;
    private final int members;
    private final int blockSize;
    private final int blocks;
    private final long window;

    // Guarded by this.
    private final Map<Integer, List<T>> finished = new HashMap<>();
    private final List<WorkerProgress> blocksUnderWay = new ArrayList<>();
    private int assigned;
    private int delivered;
    private int membersFinished;
    private int running;

    /** At most {@code window} blocks are under way or waiting for the consumer. */
    public Dispatcher(BlockSolver<T> solver, int first, int members, int blockSize, long window, Workers workers) {
        this.solver = solver;
        this.workers = workers;
        this.supervisor = new Supervisor(workers, this::fractionDone);
        this.first = first;
        this.members = members;
        this.blockSize = blockSize;
        this.blocks = (int) ((members + (long) blockSize - 1) / blockSize);
        this.window = window;
    }

    public void run(Consumer<? super T> consumer) {
        Executor executor = workers.executor();
        if (executor != null) {
            runOn(executor, consumer);
        } else {
            try (JoiningPool threads = new JoiningPool(workers.threads() - 1)) {
                runOn(threads, consumer);
            }
        }
        supervisor.conclude();
    }

    private void runOn(Executor executor, Consumer<? super T> consumer) {
        supervisor.stopOnFailure(() -> coordinate(executor, consumer));
        awaitBlocksUnderWay();
    }

    private void coordinate(Executor executor, Consumer<? super T> consumer) {
        supervisor.checkCancelled();
        int block = 0;
        while (block < blocks) {
            supervisor.checkpoint();
            for (int wanted = reserveWorkers(); wanted > 0; wanted--) {
                executor.execute(this::work);
            }
            List<T> results = take(block);
            if (results != null) {
                for (T result : results) {
                    supervisor.checkCancelled();
                    consumer.accept(result);
                }
                markDelivered(++block);
            } else if (!callerWorks() || !solveNextBlock()) {
                awaitBlock(block, executor);
            }
        }
    }

    /** A caller that only waited would have to be woken for each block, on a processor taken from a worker. */
    private boolean callerWorks() {
        return workers.executor() == null;
    }

    private synchronized int reserveWorkers() {
        long vacancies = Math.min(workers.threads() - running, blocksInReach());
        int wanted = (int) Math.max(0, callerWorks() ? vacancies - 1 : vacancies);
        running += wanted;
        return wanted;
    }

    private synchronized @Nullable List<T> take(int block) {
        return finished.remove(block);
    }

    private synchronized long blocksInReach() {
        return Math.min(blocks, delivered + window) - assigned;
    }

    /** Waits for one polling interval at most. */
    @SuppressWarnings("WaitNotInLoop") // The loop is in coordinate, which polls between waits.
    private synchronized void awaitBlock(int block, Executor executor) {
        if (!finished.containsKey(block) && !supervisor.isStopping()) {
            if (executor instanceof ExecutorService service && service.isTerminated()) {
                throw new CancellationException("the executor was shut down before the ensemble's run ended");
            }
            try {
                wait(Supervisor.POLL_MILLIS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private synchronized void markDelivered(int count) {
        delivered = count;
    }

    /** A task that has not started yet needs no waiting for: it will be assigned nothing. */
    private synchronized void awaitBlocksUnderWay() {
        boolean interrupted = false;
        while (!blocksUnderWay.isEmpty()) {
            try {
                wait();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void work() {
        do {
            solveNextBlock();
        } while (keepsWorking());
    }

    private synchronized boolean keepsWorking() {
        if (canAssign()) {
            return true;
        }
        running--;
        return false;
    }

    /** Returns whether there was a block to solve. */
    private boolean solveNextBlock() {
        WorkerProgress progress = new WorkerProgress(supervisor);
        int block = assignBlock(progress);
        if (block == NO_BLOCK) {
            return false;
        }
        try {
            int offset = block * blockSize;
            store(block, progress, solver.solve(first + offset, Math.min(blockSize, members - offset), progress));
        } catch (Throwable reason) {
            supervisor.stop(reason);
            release(progress);
        }
        return true;
    }

    private synchronized boolean canAssign() {
        return !supervisor.isStopping() && blocksInReach() > 0;
    }

    private synchronized int assignBlock(WorkerProgress progress) {
        if (!canAssign()) {
            return NO_BLOCK;
        }
        blocksUnderWay.add(progress);
        return assigned++;
    }

    private synchronized void store(int block, WorkerProgress progress, List<T> results) {
        finished.put(block, results);
        membersFinished += results.size();
        release(progress);
    }

    private synchronized void release(WorkerProgress progress) {
        blocksUnderWay.remove(progress);
        notifyAll();
    }

    private synchronized double fractionDone() {
        double underWay =
                blocksUnderWay.stream().mapToDouble(WorkerProgress::membersDone).sum();
        return (membersFinished + underWay) / members;
    }
}
