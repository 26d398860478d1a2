package io.github.eesrk.cli.system;

import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.cli.output.FailureReporter;
import io.github.eesrk.cli.system.SectionParts.Surface;
import io.github.eesrk.internal.Spelling;
import io.github.eesrk.internal.Wording;
import io.github.eesrk.model.CompiledODE;
import io.github.eesrk.model.Expression;
import io.github.eesrk.model.Quantities;
import io.github.eesrk.section.SurfaceFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hipparchus.exception.MathIllegalArgumentException;

/** Reads the names, formulas and equations in options, in the words of one system. */
public final class Formulas {

    /** As a function, mod is followed by a bracket and follows no operand. */
    static final Pattern MODULO = Pattern.compile("(?<=[\\w.)])\\s+mod\\s+", Pattern.CASE_INSENSITIVE);

    private static final Pattern EQUALS = Pattern.compile("(?<![<>!=])=(?!=)");
    private static final int NAMES_LISTED = 12;

    private final SystemSource definition;
    private final CompiledODE ode;

    Formulas(SystemSource definition) {
        this.definition = definition;
        this.ode = definition.ode();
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

    /** The place of a name in any letter case, or -1. */
    static int indexOf(List<String> names, String name) {
        for (int i = 0; i < names.size(); i++) {
            if (names.get(i).equalsIgnoreCase(name.strip())) {
                return i;
            }
        }
        return -1;
    }

    static String listed(List<String> names) {
        return names.size() <= NAMES_LISTED
                ? String.join(", ", names)
                : String.join(", ", names.subList(0, NAMES_LISTED)) + " and " + (names.size() - NAMES_LISTED) + " more";
    }

    /** The index of a variable. A refusal starts with the option. */
    public int variable(String option, String name) {
        int index = indexOf(definition.variables(), name);
        if (index < 0) {
            throw new BadInputException(option + ": " + definition.name() + " has no variable " + Wording.quoted(name)
                    + ", only " + listed(definition.variables()) + Spelling.suggestion(name, definition.variables()));
        }
        return index;
    }

    /** A variable, the time, or any formula of them. Threads may share the result. */
    public SurfaceFunction quantity(String option, String text) {
        int index = indexOf(definition.variables(), text);
        if (index >= 0) {
            return (t, y) -> y[index];
        }
        if (isTime(text)) {
            return (t, y) -> t;
        }
        Quantities formula = withParametersFixed(compile(option, text), ode);
        return (t, y) -> formula.value(t, y);
    }

    /** What depends on the parameters alone is then computed once, not at each step. */
    static Quantities withParametersFixed(Quantities formula, CompiledODE ode) {
        return Quantities.of(ode.getDimension(), 0, (t, y, none) -> formula.evaluate(t, y, constants(ode)));
    }

    private static Expression[] constants(CompiledODE ode) {
        return Arrays.stream(ode.parameters()).mapToObj(Expression::constant).toArray(Expression[]::new);
    }

    Quantities compile(String option, String text) {
        try {
            return definition.formula(text);
        } catch (MathIllegalArgumentException refused) {
            throw new BadInputException(
                    option + " " + Wording.quoted(text) + ": " + FailureReporter.describe(refused) + " ("
                            + definition.name() + " has " + listed(definition.variables()) + ")",
                    refused);
        }
    }

    /** Reads {@code A}, {@code A = B} or {@code A = B mod PERIOD}. What rises or falls through the surface is A - B. */
    Surface surface(String option, String equation) {
        Matcher modulo = MODULO.matcher(equation);
        boolean periodic = modulo.find();
        String[] sides = EQUALS.split(periodic ? equation.substring(0, modulo.start()) : equation, -1);
        if (sides.length > 2) {
            throw new BadInputException(option + " takes one equation, but is " + Wording.quoted(equation));
        }
        String right = sides.length == 2 ? sides[1].strip() : "0";
        String text = sides[0].strip() + " = " + right;
        int variable = indexOf(definition.variables(), sides[0]);
        OptionalDouble value = constant(option, right);
        if (periodic) {
            String period = equation.substring(modulo.end()).strip();
            double turn = constant(option, period).orElse(Double.NaN);
            if (value.isEmpty() || !(turn > 0) || (variable < 0 && !isTime(sides[0]))) {
                throw new BadInputException(option + " with mod takes t or a variable, a constant and a positive"
                        + " period, such as 't = 0 mod 2*pi', but is " + Wording.quoted(equation));
            }
            return variable < 0
                    ? Surface.clock(text + " mod " + period, value.getAsDouble(), turn)
                    : Surface.angle(text + " mod " + period, variable, value.getAsDouble(), turn);
        }
        if (variable >= 0 && value.isPresent()) {
            Double turn =
                    definition.defaults().turns().get(definition.variables().get(variable));
            return turn == null
                    ? Surface.plane(text, variable, value.getAsDouble())
                    : Surface.angle(text, variable, value.getAsDouble(), turn);
        }
        if (value.isPresent() && constant(option, sides[0].strip()).isPresent()) {
            throw new BadInputException(option + " " + Wording.quoted(equation) + " holds no variable");
        }
        SurfaceFunction minuend = quantity(option, sides[0].strip());
        SurfaceFunction subtrahend = quantity(option, right);
        return Surface.zeros(text, (t, y) -> minuend.value(t, y) - subtrahend.value(t, y));
    }

    /** Empty if the formula holds the time or a variable. */
    OptionalDouble constant(String option, String text) {
        Quantities formula = compile(option, text);
        List<Expression> result = new ArrayList<>();
        Quantities.of(definition.variables().size(), 0, (t, y, none) -> {
            result.add(formula.evaluate(t, y, constants(ode))[0]);
            return new Expression[] {t};
        });
        return result.get(0).isConstant() ? OptionalDouble.of(result.get(0).getReal()) : OptionalDouble.empty();
    }

    private static boolean isTime(String text) {
        return text.strip().equalsIgnoreCase("t");
    }
}
