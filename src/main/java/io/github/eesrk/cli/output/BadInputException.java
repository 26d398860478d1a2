package io.github.eesrk.cli.output;

import java.io.Serial;

/** Something the user gave cannot be used. The command ends with this message on one line, and with status 2. */
public final class BadInputException extends RuntimeException {

    @Serial
    private static final long serialVersionUID = 1L;

    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Unless {@code valid}, refuses an option with "{@code rule}, but is {@code value}". */
    public static void require(boolean valid, String rule, double value) {
        if (!valid) {
            throw new BadInputException(rule + ", but is " + Numbers.plain(value));
        }
    }
}
