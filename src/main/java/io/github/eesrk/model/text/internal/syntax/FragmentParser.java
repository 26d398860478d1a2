package io.github.eesrk.model.text.internal.syntax;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.model.text.internal.syntax.Formula.Literal;
import io.github.eesrk.model.text.internal.syntax.Formula.Name;
import io.github.eesrk.model.text.internal.syntax.Statements.Assignment;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads what is given outside a file, such as the values of a command's options. */
public final class FragmentParser {

    /** Two sides, of which the right is 0 where none was written, and the period that follows "mod". */
    public record Equation(
            Formula left, Formula right, @Nullable Formula period) {

        public Formula difference() {
            return new Formula.Chain(List.of(left, right), List.of("-"));
        }
    }

    private FragmentParser() {}

    public static Formula formula(String text) {
        Cursor cursor = cursor(text);
        Formula formula = FormulaParser.outsideFile(cursor);
        cursor.expectEnd();
        return formula;
    }

    public static Equation equation(String text) {
        return equation(text, false);
    }

    /** An equation that may end in "mod PERIOD". */
    public static Equation periodicEquation(String text) {
        return equation(text, true);
    }

    private static Equation equation(String text, boolean periodic) {
        Cursor cursor = cursor(text);
        Formula left = FormulaParser.outsideFile(cursor);
        // A condition is a step function, which never changes sign.
        if (left instanceof Formula.Chain chain
                && "<>=!&|".indexOf(chain.operators().get(0).charAt(0)) >= 0) {
            throw left.place().refusal("this is a condition, where an equation such as x = 0 is needed");
        }
        Formula right = cursor.accept("=") ? FormulaParser.outsideFile(cursor) : new Literal(cursor.place(), 0);
        Formula period = periodic && cursor.accept("mod") ? FormulaParser.outsideFile(cursor) : null;
        cursor.expectEnd();
        return new Equation(left, right, period);
    }

    public static List<Assignment> assignments(String text) {
        Cursor cursor = cursor(text);
        List<Assignment> assignments = new ArrayList<>();
        do {
            Name target = cursor.name();
            cursor.expect("=");
            assignments.add(new Assignment(target, FormulaParser.outsideFile(cursor)));
            if (!cursor.atAnyOf(",;") && !cursor.followsSpace()) {
                cursor.expectEnd();
            }
        } while (cursor.nextItem());
        return assignments;
    }

    private static Cursor cursor(String text) {
        if (text.length() > TextLimits.SIZE) {
            throw Checks.badArgument("a formula may have at most " + TextLimits.SIZE + " characters");
        }
        return new Cursor(ArrayExpansion.single(text));
    }
}
