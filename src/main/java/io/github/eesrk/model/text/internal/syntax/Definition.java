package io.github.eesrk.model.text.internal.syntax;

import io.github.eesrk.model.text.internal.syntax.Formula.Name;
import java.util.List;

/** What a name stands for. No record, since definitions are keys, and must not be compared by their formulas. */
public final class Definition {

    /** The formula of a variable is its derivative, and that of a parameter or a number is its value. */
    public enum Kind {
        TIME,
        VARIABLE,
        PARAMETER,
        NUMBER,
        NOISE,
        DERIVED,
        FIXED,
        FUNCTION,
        AUXILIARY
    }

    public final Kind kind;
    public final Name name;
    public final List<Name> arguments;
    public final Formula formula;

    public Definition(Kind kind, Name name, List<Name> arguments, Formula formula) {
        this.kind = kind;
        this.name = name;
        this.arguments = arguments;
        this.formula = formula;
    }

    /** Whether its formula is written in wherever it is used. */
    public boolean isInlined() {
        return kind.compareTo(Kind.DERIVED) >= 0;
    }
}
