package io.github.eesrk.cli.reproduce.paper;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** Work that is first listed, so that its total is known, and then shared among the cores. */
final class Jobs {

    private record Job(double cost, Consumer<DoubleConsumer> work) {}

    private final List<Job> jobs = new ArrayList<>();

    /**
     * Lists a job. Its result may be asked for once {@link #run} has returned.
     *
     * @param cost its rough duration in seconds
     * @param work is given something to tell which fraction of it is done
     */
    <T> Supplier<T> add(double cost, Function<DoubleConsumer, T> work) {
        CompletableFuture<T> result = new CompletableFuture<>();
        jobs.add(new Job(cost, progress -> result.complete(work.apply(progress))));
        return result::join;
    }

    /** Runs the longest first, so that no core is left with a long job at the end. The first failure ends the run. */
    void run(DoubleConsumer fractionDone) {
        double total = jobs.stream().mapToDouble(Job::cost).sum();
        DoubleAdder done = new DoubleAdder();
        ExecutorService pool = Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
        try {
            CompletionService<Job> finished = new ExecutorCompletionService<>(pool);
            jobs.sort(Comparator.comparingDouble(Job::cost).reversed());
            DoubleConsumer costDone = seconds -> {
                done.add(seconds);
                fractionDone.accept(done.sum() / total);
            };
            List<Future<Job>> submitted = jobs.stream()
                    .map(job -> finished.submit(() -> perform(job, costDone)))
                    .toList();
            for (int left = submitted.size(); left > 0; left--) {
                finished.take().get();
            }
        } catch (ExecutionException failed) {
            throw new IllegalStateException("an experiment failed: " + failed.getCause(), failed);
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted", stopped);
        } finally {
            pool.shutdownNow();
        }
    }

    private static Job perform(Job job, DoubleConsumer costDone) {
        double[] reported = {0};
        DoubleConsumer progress = fraction -> {
            costDone.accept(job.cost() * (fraction - reported[0]));
            reported[0] = fraction;
        };
        job.work().accept(progress);
        progress.accept(1);
        return job;
    }
}
