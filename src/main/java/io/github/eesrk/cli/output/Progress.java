package io.github.eesrk.cli.output;

import java.io.PrintWriter;
import java.time.Duration;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarConsumer;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/**
 * A progress bar on standard error, which any thread may advance. It first shows at the first advance, so that input
 * refused before then gets its one line and nothing else.
 */
public final class Progress implements AutoCloseable {

    private static final int WIDTH = 79;
    private static final int REDRAW_MILLIS = 250;

    static {
        // The library logs through SLF4J, which would otherwise complain on standard error that it has no logger.
        System.setProperty("slf4j.internal.verbosity", "ERROR");
    }

    private final PrintWriter err;
    private final String task;
    private final long total;
    private @Nullable ProgressBar bar;

    /** The total is in any unit of work: steps, orbits, tables. */
    public Progress(PrintWriter err, String task, long total) {
        this.err = err;
        this.task = task;
        this.total = total;
    }

    /** Takes a lock: call it some thousands of times in a run, not on every step. */
    public synchronized void advance(long work) {
        if (bar == null) {
            bar = new ProgressBarBuilder()
                    .setTaskName(task)
                    .setInitialMax(total)
                    .startsFrom(Math.min(total, work), Duration.ZERO)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(REDRAW_MILLIS)
                    .setConsumer(new Line(err))
                    .build();
        } else {
            bar.stepTo(Math.min(total, bar.getCurrent() + work));
        }
    }

    /** For work that knows how much of it is done in all. */
    public synchronized void advanceTo(long done) {
        advance(bar == null ? done : done - bar.getCurrent());
    }

    /** Fills the bar, for work that ended before its estimate. */
    public void finish() {
        advance(total);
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
