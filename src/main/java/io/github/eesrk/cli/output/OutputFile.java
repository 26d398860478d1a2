package io.github.eesrk.cli.output;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Locale;
import java.util.UUID;

/** A file that a command will write: checked before the work starts, and replaced whole or not at all. */
public final class OutputFile {

    /** Writes a file's bytes. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream stream) throws IOException;
    }

    private final Path given;
    private final Path target;

    private OutputFile(Path given, Path target) {
        this.given = given;
        this.target = target;
    }

    /** Throws {@link BadInputException} unless the file can be written. It leaves no trace. */
    public static OutputFile checked(Path path) {
        if (path.toString().toLowerCase(Locale.ROOT).endsWith(".ode")) {
            throw new BadInputException("cannot write " + path + ": it has the name of a file of equations");
        }
        try {
            // Following a link keeps it a link.
            Path target = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
            if (Files.exists(target) && !Files.isRegularFile(target)) {
                throw new BadInputException("cannot write " + path + ": it is not a regular file");
            }
            if (Files.exists(target) && !Files.isWritable(target)) {
                throw new BadInputException("cannot write " + path + ": it is read-only");
            }
            if (!Files.isDirectory(target.resolveSibling("."))) {
                throw new BadInputException("cannot write " + path + ": its folder does not exist");
            }
            OutputFile file = new OutputFile(path, target);
            Files.delete(Files.createFile(file.draft()));
            return file;
        } catch (IOException refused) {
            throw new BadInputException("cannot write " + path + ": no file can be created in its folder", refused);
        }
    }

    /** The path as the user gave it. */
    public Path path() {
        return given;
    }

    public boolean isSameAs(OutputFile other) {
        return target.normalize().equals(other.target.normalize());
    }

    public void write(String text) {
        write(stream -> stream.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    public void write(Content content) {
        Path draft = draft();
        try {
            try {
                try (OutputStream stream = new BufferedOutputStream(Files.newOutputStream(draft))) {
                    content.writeTo(stream);
                }
                keepPermissions(draft);
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException failed) {
            throw new UncheckedIOException(
                    "cannot write " + given + ": " + rootCause(failed).getMessage(), failed);
        }
    }

    /** The writer of SVG wraps a failure of the disk in two others. */
    private static Throwable rootCause(Throwable failure) {
        Throwable cause = failure.getCause();
        return cause == null ? failure : rootCause(cause);
    }

    /** Beside the target, because a move is atomic only within one file system. */
    private Path draft() {
        return target.resolveSibling(".ees-" + UUID.randomUUID() + ".tmp");
    }

    private void keepPermissions(Path draft) throws IOException {
        if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
            Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
        }
    }
}
