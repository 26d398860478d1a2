package io.github.eesrk.dynamics.internal.orbits;

import java.io.Serial;
import org.jspecify.annotations.Nullable;

/** Why an arc or a whole search came to nothing. A trial step that meets one is shortened. */
public final class SearchFailure extends RuntimeException {

    @Serial
    private static final long serialVersionUID = 1L;

    /** The reasons that users are told. */
    public enum Kind {
        NO_RETURN,
        NO_CONVERGENCE,
        GRAZING,
        EQUILIBRIUM
    }

    private final Kind kind;

    SearchFailure(Kind kind, String message) {
        this(kind, message, null);
    }

    SearchFailure(Kind kind, String message, @Nullable Throwable cause) {
        super(message, cause, false, false);
        this.kind = kind;
    }

    static SearchFailure equilibrium(double[] near) {
        return new SearchFailure(
                Kind.EQUILIBRIUM,
                "the search fell into an equilibrium near " + describe(near) + "; start farther from it");
    }

    static SearchFailure grazing(double[] near) {
        return new SearchFailure(
                Kind.GRAZING,
                "the search met a grazing crossing near " + describe(near)
                        + ", where the return map has no derivative; start nearer to the orbit, or take a section that"
                        + " it crosses more steeply");
    }

    public Kind kind() {
        return kind;
    }

    private static String describe(double[] y) {
        StringBuilder text = new StringBuilder("(");
        for (int j = 0; j < Math.min(y.length, 8); j++) {
            text.append(j == 0 ? "" : ", ").append((float) y[j]);
        }
        return text.append(y.length > 8 ? ", ...)" : ")").toString();
    }
}
