package io.github.eesrk.cli.system;

import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.cli.output.FailureReporter;
import io.github.eesrk.internal.Spelling;
import io.github.eesrk.internal.Wording;
import io.github.eesrk.model.Expression;
import io.github.eesrk.model.Quantities;
import io.github.eesrk.section.SurfaceFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.hipparchus.exception.MathIllegalArgumentException;

/** Reads the names, formulas and equations in options, in the words of one system. */
public final class Formulas {

    /** As a function, mod is followed by a bracket and follows no operand. */
    static final Pattern MODULO = Pattern.compile("(?<=[\\w.)])\\s+mod\\s+", Pattern.CASE_INSENSITIVE);

    private static final int NAMES_LISTED = 12;
    private static final double[] NO_PARAMETERS = {};

    private final NamedSystem system;

    Formulas(NamedSystem system) {
        this.system = system;
    }

    /** Splits a list at the commas that are outside brackets. */
    public static List<String> split(String list) {
        List<String> items = new ArrayList<>();
        int depth = 0;
        int from = 0;
        for (int i = 0; i < list.length(); i++) {
            char c = list.charAt(i);
            depth += c == '(' ? 1 : c == ')' ? -1 : 0;
            if (c == ',' && depth == 0) {
                items.add(list.substring(from, i).strip());
                from = i + 1;
            }
        }
        items.add(list.substring(from).strip());
        return items;
    }

    static String listed(List<String> names) {
        return names.size() <= NAMES_LISTED
                ? String.join(", ", names)
                : String.join(", ", names.subList(0, NAMES_LISTED)) + " and " + (names.size() - NAMES_LISTED) + " more";
    }

    /** The index of a variable. A refusal starts with the option. */
    public int variable(String option, String name) {
        int index = Spelling.indexOf(system.variables(), name);
        if (index < 0) {
            throw new BadInputException(option + ": " + system.name() + " has no variable " + Wording.quoted(name)
                    + ", only " + listed(system.variables()) + Spelling.suggestion(name, system.variables()));
        }
        return index;
    }

    /** What depends on the parameters alone is then computed once, not at each step. */
    SurfaceFunction atParameters(Quantities formula) {
        Expression[] constants = Arrays.stream(system.ode().parameters())
                .mapToObj(Expression::constant)
                .toArray(Expression[]::new);
        Quantities folded =
                Quantities.of(system.variables().size(), 0, (t, y, none) -> formula.evaluate(t, y, constants));
        return (t, y) -> folded.value(t, y, NO_PARAMETERS);
    }

    /** Makes the library's refusal of an option's text bad input that names the option. */
    <T> T read(String option, String text, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (MathIllegalArgumentException refused) {
            throw new BadInputException(
                    option + " " + Wording.quoted(text) + ": " + FailureReporter.describe(refused) + " ("
                            + system.name() + " has " + listed(system.variables()) + ")",
                    refused);
        }
    }
}
