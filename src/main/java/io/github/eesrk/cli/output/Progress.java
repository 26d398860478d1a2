package io.github.eesrk.cli.output;

import java.io.PrintWriter;
import java.time.Duration;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarConsumer;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/**
 * Progress on standard error, which any thread may advance: a bar on a {@link Terminal}, and elsewhere at most four plain
 * lines. Nothing shows before the first advance, so that input refused before then gets its one line and nothing else.
 */
public final class Progress implements AutoCloseable {

    private static final int WIDTH = 79;
    private static final int REDRAW_MILLIS = 250;
    private static final int QUARTERS = 4;

    /** Work that is over in less than this gets only its last line. */
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    static {
        // The library logs through SLF4J, which would otherwise complain on standard error that it has no logger.
        System.setProperty("slf4j.internal.verbosity", "ERROR");
    }

    private final PrintWriter err;
    private final String task;
    private final long total;
    private final long silentUntil;
    private long done;
    private int quartersShown;
    private @Nullable ProgressBar bar;

    /** The total is in any unit of work: steps, orbits, tables. */
    public Progress(PrintWriter err, String task, long total) {
        this(err, task, total, PATIENCE);
    }

    Progress(PrintWriter err, String task, long total, Duration patience) {
        this.err = err;
        this.task = task;
        this.total = total;
        this.silentUntil = System.nanoTime() + patience.toNanos();
    }

    /** Takes a lock: call it some thousands of times in a run, not on every step. */
    public synchronized void advance(long work) {
        advanceTo(done + work);
    }

    /** For work that knows how much of it is done in all. It never goes back. */
    public synchronized void advanceTo(long reached) {
        done = Math.max(done, Math.min(total, reached));
        if (err instanceof Terminal) {
            redraw();
        } else {
            printLine();
        }
    }

    /** Completes work that ended before its estimate. */
    public void finish() {
        advanceTo(total);
    }

    /** Prints a warning on a line of its own. */
    public synchronized void warn(String message) {
        err.println((bar == null ? "" : "\n") + "ees: warning: " + message);
        err.flush();
    }

    @Override
    public synchronized void close() {
        if (bar != null) {
            bar.close();
            bar = null;
            err.println();
            err.flush();
        }
    }

    private void printLine() {
        int quarters = done == total ? QUARTERS : (int) (QUARTERS * (double) done / (double) total);
        if (quarters > quartersShown && (done == total || System.nanoTime() - silentUntil >= 0)) {
            quartersShown = quarters;
            err.println(task + ": " + (done == total ? 100 : (int) (100 * (double) done / (double) total)) + "%");
            err.flush();
        }
    }

    private void redraw() {
        if (bar == null) {
            bar = new ProgressBarBuilder()
                    .setTaskName(task)
                    .setInitialMax(total)
                    .startsFrom(done, Duration.ZERO)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(REDRAW_MILLIS)
                    .setConsumer(new Line(err))
                    .build();
        } else {
            bar.stepTo(done);
        }
    }

    /** The library's own consumers look for a terminal and write to {@code System.err}. */
    private record Line(PrintWriter err) implements ProgressBarConsumer {

        @Override
        public int getMaxRenderedLength() {
            return WIDTH;
        }

        @Override
        public void accept(String rendered) {
            err.print('\r' + rendered);
            err.flush();
        }

        @Override
        public void close() {
            // The library does not reliably call this, so Progress ends the line.
        }
    }
}
