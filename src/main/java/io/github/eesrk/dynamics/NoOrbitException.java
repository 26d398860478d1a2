package io.github.eesrk.dynamics;

import java.io.Serial;
import org.hipparchus.exception.LocalizedCoreFormats;
import org.hipparchus.exception.MathIllegalStateException;
import org.jspecify.annotations.Nullable;

/** A search found no periodic orbit. The message says why, and what to try. */
public final class NoOrbitException extends MathIllegalStateException {

    @Serial
    private static final long serialVersionUID = 1L;

    /** Why a search failed. */
    public enum Reason {
        /** The guess did not come back to the section often enough within the longest period, or its run failed. */
        NO_RETURN,
        /** The iteration stalled before the orbit closed. */
        NO_CONVERGENCE,
        /** The orbit meets the section almost at a tangent, where the return map has no derivative. */
        GRAZING,
        /** The orbit came to rest, or the iteration shrank it to a point. */
        EQUILIBRIUM
    }

    /** Why the search failed. */
    private final Reason reason;

    NoOrbitException(Reason reason, @Nullable String message, @Nullable Throwable cause) {
        super(cause, LocalizedCoreFormats.SIMPLE_MESSAGE, message);
        this.reason = reason;
    }

    /** {@return why the search failed} */
    public Reason reason() {
        return reason;
    }
}
