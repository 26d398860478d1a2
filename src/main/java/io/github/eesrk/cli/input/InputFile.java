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

    public static String read(Path path, int mostBytes) {
        try (InputStream stream = Files.newInputStream(path)) {
            byte[] bytes = stream.readNBytes(mostBytes + 1);
            if (bytes.length > mostBytes) {
                throw new BadInputException(path + " is larger than " + mostBytes + " bytes");
            }
            String text = Decoder.decode(bytes, "save it as CSV");
            return text.startsWith("\uFEFF") ? text.substring(1) : text;
        } catch (IOException failed) {
            throw unreadable(path, failed);
        } catch (MathIllegalArgumentException refused) {
            throw new BadInputException(path + ": " + FailureReporter.describe(refused), refused);
        }
    }

    public static BadInputException unreadable(Path path, IOException failed) {
        String cause = failed instanceof NoSuchFileException
                ? "there is no such file"
                : failed instanceof AccessDeniedException ? "permission is denied" : failed.getMessage();
        return new BadInputException("cannot read " + path + ": " + cause, failed);
    }
}
