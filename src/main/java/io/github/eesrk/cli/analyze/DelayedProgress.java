package io.github.eesrk.cli.analyze;

import io.github.eesrk.cli.output.Progress;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.function.DoubleConsumer;

/** Progress that shows only once the work has proved slow: most analyses take a moment. */
final class DelayedProgress implements AutoCloseable {

    private static final int STEPS = 100;

    private final Progress progress;
    private final long silentUntil;
    private boolean shown;

    DelayedProgress(PrintWriter err, Duration patience) {
        progress = new Progress(err, "Analysing", STEPS);
        silentUntil = System.nanoTime() + patience.toNanos();
    }

    /** Takes the fraction that is done of one among equal parts of the work. */
    DoubleConsumer part(int index, int count) {
        return done -> {
            shown |= System.nanoTime() - silentUntil >= 0;
            if (shown) {
                progress.advanceTo(Math.min(STEPS - 1, (long) (STEPS * (index + done) / count)));
            }
        };
    }

    void finish() {
        if (shown) {
            progress.finish();
        }
    }

    @Override
    public void close() {
        progress.close();
    }
}
