package io.github.eesrk.ensemble.internal.threads;

import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** Watches one run: reports its progress, and holds the first reason why it must stop. */
final class Supervisor {

    static final long POLL_MILLIS = 50;

    private final Workers workers;
    private final DoubleSupplier fractionDone;
    private final Thread caller = Thread.currentThread();
    private final AtomicReference<@Nullable Throwable> reasonToStop = new AtomicReference<>();
    private final Object listenerLock = new Object();
    private final FailureCompactor failures = new FailureCompactor();

    // Only the calling thread touches these two.
    private long lastPoll = System.nanoTime();
    private double reported;

    Supervisor(Workers workers, DoubleSupplier fractionDone) {
        this.workers = workers;
        this.fractionDone = fractionDone;
    }

    FailureCompactor failures() {
        return failures;
    }

    void stop(Throwable reason) {
        reasonToStop.compareAndSet(null, reason);
    }

    boolean isStopping() {
        return reasonToStop.get() != null;
    }

    /** Unwinds whichever thread calls it if the run is stopping. On the calling thread it also runs the callbacks. */
    void checkpoint() {
        if (Thread.currentThread().isInterrupted()) {
            stop(new CancellationException("the ensemble's run was interrupted"));
        } else if (Thread.currentThread().equals(caller) && !isStopping() && isPollDue()) {
            stopOnFailure(this::poll);
        }
        unwindIfStopping();
    }

    /** Asks the cancellation condition now. For the calling thread only. */
    void checkCancelled() {
        stopOnFailure(this::askCondition);
        unwindIfStopping();
    }

    void callExclusively(Runnable listener) {
        synchronized (listenerLock) {
            unwindIfStopping();
            stopOnFailure(listener);
        }
        unwindIfStopping();
    }

    /** Ends the run on the calling thread, once no worker is left. */
    void conclude() {
        Throwable reason = reasonToStop.get();
        if (reason != null) {
            Supervisor.<RuntimeException>rethrow(reason);
        }
        workers.progress().accept(1);
    }

    /** Runs code whose failure is the whole run's. */
    void stopOnFailure(Runnable action) {
        try {
            action.run();
        } catch (Throwable reason) {
            stop(reason);
        }
    }

    private boolean isPollDue() {
        return System.nanoTime() - lastPoll >= TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS);
    }

    private void poll() {
        double fraction = fractionDone.getAsDouble();
        if (fraction > reported && fraction < 1) {
            reported = fraction;
            workers.progress().accept(fraction);
        }
        askCondition();
        lastPoll = System.nanoTime();
    }

    private void askCondition() {
        if (workers.cancelled().getAsBoolean()) {
            stop(new CancellationException("the ensemble's run was cancelled"));
        }
    }

    private void unwindIfStopping() {
        if (isStopping()) {
            throw new CancellationException("the ensemble's run is stopping");
        }
    }

    /** The caller gets its callback's own exception, even a checked one from another JVM language. */
    @SuppressWarnings("unchecked")
    private static <E extends Throwable> void rethrow(Throwable reason) throws E {
        throw (E) reason;
    }
}
