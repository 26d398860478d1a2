package io.github.eesrk.cli.input;

import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.cli.output.FailureReporter;
import io.github.eesrk.internal.Decoder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.hipparchus.exception.MathIllegalArgumentException;

/** Reads a text file that the user names, however it was saved. */
public final class InputFile {

    private InputFile() {}

    /** Makes something of a file. */
    @FunctionalInterface
    public interface Parser<T> {
        T parse(Path path) throws IOException;
    }

    /** The text of a table, up to a limit of whole mebibytes. */
    public static String read(Path path, int mostBytes) {
        return read(path, file -> {
            try (InputStream stream = Files.newInputStream(file)) {
                return Decoder.read(stream, mostBytes, "save it as CSV");
            }
        });
    }

    /** Any failure is bad input, and names the file. */
    public static <T> T read(Path path, Parser<T> parser) {
        try {
            return parser.parse(path);
        } catch (IOException failed) {
            throw unreadable(path.toString(), failed);
        } catch (MathIllegalArgumentException refused) {
            throw new BadInputException(path + ": " + FailureReporter.describe(refused), refused);
        }
    }

    public static BadInputException unreadable(String path, Exception failed) {
        String cause = failed instanceof NoSuchFileException
                ? "there is no such file"
                : failed instanceof AccessDeniedException ? "permission is denied" : failed.getMessage();
        return new BadInputException("cannot read " + path + ": " + cause, failed);
    }
}
