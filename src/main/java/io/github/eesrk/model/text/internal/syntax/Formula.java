package io.github.eesrk.model.text.internal.syntax;

import java.util.List;
import java.util.Locale;
import org.hipparchus.exception.MathIllegalArgumentException;

/** A formula as written. */
public sealed interface Formula {

    TextPosition place();

    default List<Formula> operands() {
        return List.of();
    }

    /** A number. */
    record Literal(TextPosition place, double value) implements Formula {}

    /** A name, whose key is the same in any letter case. */
    record Name(TextPosition place, String spelling, String key) implements Formula {

        /** The index of a sum. */
        public static final String INDEX = "i'";

        public static Name of(TextPosition place, String spelling) {
            return new Name(place, spelling, spelling.toLowerCase(Locale.ROOT));
        }
    }

    /** A function of its operands. "-", "not", "if" and "sum" are among the functions. */
    record Call(Name function, List<Formula> operands) implements Formula {

        @Override
        public TextPosition place() {
            return function.place();
        }
    }

    /** A part of XPPAUT's language that is no plain ODE, such as a delay. It is refused where its value is needed. */
    record Unsupported(Name function, String kind) implements Formula {

        @Override
        public TextPosition place() {
            return function.place();
        }

        public MathIllegalArgumentException refusal() {
            return place().unsupported(kind, function.spelling());
        }
    }

    /** Operands with operators of one rank between them, taken from the left. A list keeps a long sum shallow. */
    record Chain(List<Formula> operands, List<String> operators) implements Formula {

        @Override
        public TextPosition place() {
            return operands.get(0).place();
        }
    }
}
