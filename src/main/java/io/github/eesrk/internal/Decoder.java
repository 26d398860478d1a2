package io.github.eesrk.internal;

import static io.github.eesrk.internal.Checks.badArgument;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;

/** Turns the bytes of a file into text, however it was saved. */
public final class Decoder {

    private Decoder() {}

    /**
     * Reads up to a limit of whole mebibytes, and drops a byte-order mark. Bytes that are not UTF-8 become U+FFFD
     * rather than a guess at a code page: harmless in a title or a comment, and refused in a number. The remedy says
     * what to do with a workbook or an archive.
     */
    public static String read(InputStream stream, int mostBytes, String remedy) throws IOException {
        byte[] bytes = stream.readNBytes(mostBytes + 1);
        if (bytes.length > mostBytes) {
            throw badArgument("the input is larger than " + (mostBytes >> 20) + " MiB");
        }
        String start = new String(bytes, 0, Math.min(4, bytes.length), ISO_8859_1);
        if (start.equals("PK\3\4") || start.equals("\320\317\21\340")) {
            throw badArgument("this is a workbook or an archive, not text; " + remedy);
        }
        String text = new String(bytes, charset(start));
        if (text.indexOf(0) >= 0 || start.equals("%PDF")) {
            throw badArgument("this is not a text file in UTF-8, UTF-16 or UTF-32");
        }
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    /** Goes by the byte-order mark or, without one, by the zero half of a first character in UTF-16. */
    private static Charset charset(String start) {
        if (start.equals("\377\376\0\0") || start.equals("\0\0\376\377")) {
            return Charset.forName("UTF-32");
        }
        if (start.startsWith("\377\376") || start.startsWith("\376\377")) {
            return UTF_16;
        }
        return switch (start.indexOf(0)) {
            case 0 -> UTF_16BE;
            case 1 -> UTF_16LE;
            default -> UTF_8;
        };
    }
}
