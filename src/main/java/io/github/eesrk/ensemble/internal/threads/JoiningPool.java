package io.github.eesrk.ensemble.internal.threads;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A pool for one run. A terminated pool's threads may still be alive, so closing joins each of them. */
final class JoiningPool implements Executor, AutoCloseable {

    private final List<Thread> threads = new CopyOnWriteArrayList<>();
    private final ExecutorService pool;

    /** Threads start only as tasks come. */
    JoiningPool(int most) {
        pool = Executors.newFixedThreadPool(Math.max(1, most), task -> {
            Thread thread = new Thread(task, "ees-ensemble-" + threads.size());
            threads.add(thread);
            return thread;
        });
    }

    @Override
    public void execute(Runnable task) {
        pool.execute(task);
    }

    @Override
    public void close() {
        pool.shutdown();
        boolean interrupted = false;
        for (Thread thread : threads) {
            while (thread.isAlive()) {
                try {
                    thread.join();
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
