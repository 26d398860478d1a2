package io.github.eesrk.ensemble.internal.threads;

import java.util.concurrent.TimeUnit;

/**
 * Lets a worker report how far it has come, and learn whether to go on. Inner loops may ask {@link #isDue} as often as
 * they like, since the clock is read only about once a millisecond, whatever the equations cost.
 */
public final class WorkerProgress {

    private static final long PERIOD = TimeUnit.MILLISECONDS.toNanos(1);

    /** Bounds the delay when cheap equations suddenly turn costly. */
    private static final int LONGEST_STRIDE = 1024;

    private final Supervisor supervisor;
    private volatile double membersDone;
    private int stride = 1;
    private int countdown = 1;
    private long lastReport = System.nanoTime();

    WorkerProgress(Supervisor supervisor) {
        this.supervisor = supervisor;
    }

    public boolean isDue() {
        return --countdown <= 0;
    }

    /** Reports how much of the current block is done, counted in members, and throws if the run is stopping. */
    public void report(double done) {
        membersDone = done;
        long now = System.nanoTime();
        stride = now - lastReport < PERIOD ? Math.min(2 * stride, LONGEST_STRIDE) : Math.max(1, stride / 4);
        countdown = stride;
        lastReport = now;
        supervisor.checkpoint();
    }

    /** Returns the exception to record for a member, or throws if the exception came of stopping the run. */
    public Exception memberFailure(Exception cause) {
        supervisor.checkpoint();
        return supervisor.failures().compact(cause);
    }

    /** Calls a listener of the user's, one thread at a time. What it throws ends the run, not a member. */
    public void callListener(Runnable listener) {
        supervisor.callExclusively(listener);
    }

    double membersDone() {
        return membersDone;
    }
}
