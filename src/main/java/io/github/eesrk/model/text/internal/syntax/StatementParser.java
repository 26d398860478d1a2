package io.github.eesrk.model.text.internal.syntax;

import static io.github.eesrk.internal.Wording.quoted;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.internal.Spelling;
import io.github.eesrk.model.text.internal.syntax.Definition.Kind;
import io.github.eesrk.model.text.internal.syntax.Formula.Literal;
import io.github.eesrk.model.text.internal.syntax.Formula.Name;
import io.github.eesrk.model.text.internal.syntax.Formula.Unsupported;
import io.github.eesrk.model.text.internal.syntax.Statements.Assignment;
import io.github.eesrk.model.text.internal.syntax.Statements.Global;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Reads one statement of a file. */
public final class StatementParser {

    /** XPPAUT knows a keyword by its first letter or two. */
    private static final Map<String, String> UNSUPPORTED = Map.of(
            "ma", "Markov processes",
            "ta", "tables",
            "sp", "special sums over tables",
            "v", "integral equations and vectors",
            "so", "algebraic equations",
            "ex", "external libraries",
            "op", "option files",
            "gr", "groups");

    private static final List<String> KEYWORDS =
            List.of("par", "param", "number", "init", "aux", "global", "wiener", "done");

    private final Statements statements;
    private final Cursor cursor;

    private StatementParser(Statements statements, Line line) {
        this.statements = statements;
        this.cursor = new Cursor(line);
    }

    public static Statements parse(String text) {
        if (text.length() > TextLimits.SIZE) {
            throw Checks.badArgument("the text has more than " + TextLimits.SIZE + " characters");
        }
        Statements statements = new Statements();
        ArrayExpansion lines = new ArrayExpansion(text);
        for (Line line = lines.next(); line != null && !isDone(line); line = lines.next()) {
            new StatementParser(statements, line).statement();
        }
        return statements;
    }

    private static boolean isDone(Line line) {
        Cursor cursor = new Cursor(line);
        String word = cursor.atName() ? cursor.name().key() : "?";
        return cursor.atEnd()
                ? "done".startsWith(word) || word.equals("done.")
                : word.equals("done") && !cursor.atAnyOf("='(");
    }

    private void statement() {
        TextPosition start = cursor.place();
        if (cursor.accept("@")) {
            statements.settings.read(cursor);
        } else if (cursor.accept("!")) {
            define(Kind.DERIVED, cursor.name(), List.of(), rightSide());
        } else if (cursor.rest().replace(" ", "").startsWith("0=")) {
            throw start.unsupported("algebraic equations", "0=");
        } else if (cursor.atNumber() && !cursor.atName() && statements.definitions.isEmpty()) {
            throw start.refusal("a file that starts with a number is in XPPAUT's old style, which is not supported");
        } else {
            named(cursor.name());
        }
    }

    private void named(Name name) {
        if (cursor.accept("'")) {
            if (cursor.at("'")) {
                throw name.place().refusal("write an equation of second order as two of first order: x'=v and v'=...");
            }
            define(Kind.VARIABLE, name, List.of(), rightSide());
        } else if (name.key().startsWith("d") && name.key().length() > 1 && cursor.accept("/")) {
            cursor.expect("dt");
            define(Kind.VARIABLE, Name.of(name.place(), name.spelling().substring(1)), List.of(), rightSide());
        } else if (cursor.at("=")) {
            define(Kind.FIXED, name, List.of(), rightSide());
        } else if (cursor.at("(") && (!cursor.followsSpace() || cursor.rest().contains("="))) {
            withBrackets(name);
        } else if (cursor.followsSpace() || cursor.atEnd()) {
            command(name);
        } else {
            throw cursor.expected("\"=\" or \"'=\" after " + quoted(name.spelling()));
        }
    }

    private void withBrackets(Name name) {
        if (cursor.rest().replace(" ", "").regionMatches(true, 0, "(t+1)", 0, 5)) {
            throw name.place().unsupported("maps", name.spelling() + "(t+1)");
        }
        TextPosition opened = cursor.place();
        cursor.expect("(");
        if (cursor.accept("0")) {
            cursor.close("(", opened, ")");
            statements.initialValues.add(new Assignment(name, rightSide()));
            return;
        }
        List<Name> arguments = names();
        if (name.key().equals("hamiltonian") && cursor.accept(";")) {
            List<Name> momenta = names();
            cursor.close("(", opened, ")");
            hamiltonian(name, arguments, momenta);
        } else {
            cursor.close("(", opened, ")");
            define(Kind.FUNCTION, name, arguments, rightSide());
        }
    }

    private List<Name> names() {
        List<Name> names = new ArrayList<>();
        do {
            names.add(cursor.name());
        } while (cursor.accept(","));
        return names;
    }

    private void hamiltonian(Name name, List<Name> coordinates, List<Name> momenta) {
        if (coordinates.size() != momenta.size()) {
            throw name.place()
                    .refusal("each coordinate needs its momentum, but there are " + coordinates.size()
                            + " before the semicolon and " + momenta.size() + " after it");
        }
        List<Name> state = new ArrayList<>(coordinates);
        state.addAll(momenta);
        for (Name variable : state) {
            define(Kind.VARIABLE, variable, List.of(), new Literal(variable.place(), 0));
        }
        statements.hamiltonian = define(Kind.FIXED, name, List.of(), rightSide());
        statements.freedoms = coordinates.size();
    }

    private void command(Name keyword) {
        String word = keyword.key();
        String two = word.substring(0, Math.min(2, word.length()));
        String unsupported = UNSUPPORTED.getOrDefault(two, UNSUPPORTED.get(word.substring(0, 1)));
        if (unsupported != null && !cursor.atEnd()) {
            throw keyword.place().unsupported(unsupported, keyword.spelling());
        }
        // Sets of parameters, columns for output, and boundary values.
        if (two.equals("se") || two.equals("on") || word.equals("end") || isBoundary(word)) {
            return;
        }
        switch (cursor.atEnd() && !KEYWORDS.contains(word) ? '?' : word.charAt(0)) {
            case 'p' -> values(Kind.PARAMETER);
            case 'n' -> values(Kind.NUMBER);
            case 'i' -> values(Kind.VARIABLE);
            case 'w' -> values(Kind.NOISE);
            case 'g' -> global();
            default -> {
                if (!two.equals("au")) {
                    throw keyword.place()
                            .refusal("unknown keyword " + quoted(keyword.spelling())
                                    + Spelling.suggestion(word, KEYWORDS));
                }
                auxiliary();
            }
        }
    }

    private boolean isBoundary(String word) {
        return word.startsWith("b") && !cursor.atEnd() && !cursor.rest().contains("=");
    }

    private void values(Kind kind) {
        while (cursor.nextItem()) {
            Name name = cursor.name();
            if (kind == Kind.VARIABLE && cursor.accept("(")) {
                cursor.expect("0");
                cursor.expect(")");
            }
            Literal value = cursor.accept("=") ? plainNumber(kind, name) : new Literal(name.place(), 0);
            if (kind == Kind.VARIABLE) {
                statements.initialValues.add(new Assignment(name, value));
            } else {
                define(kind, name, List.of(), value);
            }
        }
    }

    /** XPPAUT reads a=1/2 as 1, in silence. Either reading would surprise somebody. */
    private Literal plainNumber(Kind kind, Name name) {
        TextPosition place = cursor.place();
        int sign = cursor.sign();
        boolean infinite = cursor.accept("inf") || cursor.accept("infinity");
        if (infinite || (!cursor.atName() && !cursor.at("("))) {
            double value = sign * (infinite ? Double.POSITIVE_INFINITY : cursor.number());
            if (cursor.atEnd() || cursor.atAnyOf(",;") || (cursor.followsSpace() && cursor.atName())) {
                return new Literal(place, value);
            }
        }
        String form = kind == Kind.VARIABLE ? name.spelling() + "(0)=..." : "!" + name.spelling() + "=...";
        throw place.refusal("the value of " + quoted(name.spelling()) + " must be a plain number here; give a formula"
                + " a line of its own, as " + quoted(form));
    }

    /** The name is only a column's title, so it may be "P.E." or "log(N)". A repeated line counts once. */
    private void auxiliary() {
        if (!cursor.atName()) {
            throw cursor.expected("a name");
        }
        Name name = Name.of(cursor.place(), cursor.until(" ="));
        String statement = name.key() + " " + cursor.rest().replace(" ", "").toLowerCase(Locale.ROOT);
        // The # of a convolution starts a comment here, so the rest of such a line cannot be read.
        Formula formula = statement.contains("int{")
                ? new Unsupported(Name.of(name.place(), "int"), "integral equations")
                : rightSide();
        if (!statements.auxiliaryLines.add(statement)) {
            return;
        }
        int count = statements.auxiliaryCounts.merge(name.key(), 1, Integer::sum);
        Name title = count == 1 ? name : Name.of(name.place(), name.spelling() + "#" + count);
        if (count > 1) {
            statements.warnings.add(name.place()
                    .message("another aux is called " + quoted(name.spelling()) + " already, so this one is "
                            + quoted(title.spelling())));
        }
        define(Kind.AUXILIARY, title, List.of(), formula);
    }

    private void global() {
        TextPosition start = cursor.place();
        double sign = cursor.sign() * (cursor.atNumber() ? cursor.number() : Double.NaN);
        if (Math.abs(sign) != 1 && sign != 0) {
            throw start.refusal("an event starts with its direction: 1, -1 or 0");
        }
        if (statements.globals.size() == TextLimits.EVENTS) {
            throw start.refusal("a file may have at most " + TextLimits.EVENTS + " events");
        }
        TextPosition opened = cursor.place();
        boolean braced = cursor.accept("{");
        Formula condition = FormulaParser.inFile(cursor);
        if (braced) {
            cursor.close("{", opened, "}");
        }
        opened = cursor.place();
        cursor.expect("{");
        List<Assignment> assignments = new ArrayList<>();
        while (cursor.nextItem() && !cursor.at("}")) {
            Name target = cursor.name();
            cursor.expect("=");
            assignments.add(new Assignment(target, FormulaParser.inFile(cursor)));
            if (!cursor.atEnd() && !cursor.atAnyOf(",;}")) {
                throw cursor.expected("an operator, \";\" or \"}\"");
            }
        }
        cursor.close("{", opened, "}");
        cursor.expectEnd();
        statements.globals.add(new Global((int) sign, condition, assignments));
    }

    private Formula rightSide() {
        cursor.expect("=");
        Formula formula = FormulaParser.inFile(cursor);
        cursor.accept(";");
        cursor.expectEnd();
        return formula;
    }

    private Definition define(Kind kind, Name name, List<Name> arguments, Formula formula) {
        if (statements.definitions.size() == TextLimits.DEFINITIONS) {
            throw name.place().refusal("a file may define at most " + TextLimits.DEFINITIONS + " names");
        }
        Definition definition = new Definition(kind, name, arguments, formula);
        statements.definitions.add(definition);
        return definition;
    }
}
