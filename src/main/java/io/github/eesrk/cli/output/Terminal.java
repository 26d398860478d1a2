package io.github.eesrk.cli.output;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;

/** Marks a writer that ends on a screen, where a line can be redrawn. */
public final class Terminal extends PrintWriter {

    private static final int FILE_TYPE = 0xF000;
    private static final int CHARACTER_DEVICE = 0x2000;

    Terminal(Writer screen) {
        super(screen, true);
    }

    /** Takes the writer of this process's standard error, and marks it if that is a terminal. */
    public static PrintWriter markIfOne(PrintWriter standardError) {
        return standardErrorIsOne() ? new Terminal(standardError) : standardError;
    }

    private static boolean standardErrorIsOne() {
        try {
            int mode = (Integer) Files.getAttribute(Path.of("/dev/fd/2"), "unix:mode");
            return (mode & FILE_TYPE) == CHARACTER_DEVICE;
        } catch (IOException | UnsupportedOperationException notUnix) {
            // Plain lines are right anywhere.
            return false;
        }
    }
}
