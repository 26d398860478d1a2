package io.github.eesrk.model.text.internal.syntax;

import io.github.eesrk.model.text.internal.syntax.Formula.Call;
import io.github.eesrk.model.text.internal.syntax.Formula.Chain;
import io.github.eesrk.model.text.internal.syntax.Formula.Literal;
import io.github.eesrk.model.text.internal.syntax.Formula.Name;
import io.github.eesrk.model.text.internal.syntax.Formula.Unsupported;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a formula. All operators group from the left, and a sign binds just less tightly than a power. */
final class FormulaParser {

    private static final List<String> COMPARISONS = List.of("<=", ">=", "==", "!=", "<", ">");

    /** XPPAUT's ranks, loosest first. A comparison binds as tightly as a power, so a+b<c is a+(b<c). */
    private static final List<List<String>> XPPAUT = List.of(
            List.of("+", "-", "|"), List.of("*", "/", "&"), List.of("^", "**", "<=", ">=", "==", "!=", "<", ">"));

    private static final List<List<String>> USUAL = List.of(
            List.of("||", "|"),
            List.of("&&", "&"),
            COMPARISONS,
            List.of("+", "-"),
            List.of("*", "/"),
            List.of("^", "**"));

    private final Cursor cursor;
    private final boolean usual;
    private final List<List<String>> ranks;
    private int nesting;

    private FormulaParser(Cursor cursor, boolean usual) {
        this.cursor = cursor;
        this.usual = usual;
        this.ranks = usual ? USUAL : XPPAUT;
    }

    /** Reads as much as makes a formula, by XPPAUT's ranks. */
    static Formula inFile(Cursor cursor) {
        return new FormulaParser(cursor, false).chain(0);
    }

    /** The same with comparisons and logic below arithmetic, as whoever types "x + y > 0" means them. */
    static Formula outsideFile(Cursor cursor) {
        return new FormulaParser(cursor, true).chain(0);
    }

    private Formula chain(int rank) {
        Formula first = operand(rank);
        String operator = operator(rank);
        if (operator == null) {
            return first;
        }
        List<Formula> operands = new ArrayList<>(List.of(first));
        List<String> operators = new ArrayList<>();
        for (; operator != null; operator = operator(rank)) {
            if (usual && !operators.isEmpty() && COMPARISONS.contains(operator)) {
                throw first.place().refusal("comparisons do not chain; join them with &, as in 0 < x & x < 1");
            }
            operators.add(operator);
            operands.add(operand(rank));
        }
        return new Chain(operands, operators);
    }

    private @Nullable String operator(int rank) {
        for (String operator : ranks.get(rank)) {
            if (cursor.accept(operator)) {
                return operator;
            }
        }
        return null;
    }

    private Formula operand(int rank) {
        int powers = ranks.size() - 1;
        if (rank < powers - 1) {
            return chain(rank + 1);
        }
        TextPosition place = cursor.place();
        if (!cursor.atAnyOf("+-") && !cursor.at("not")) {
            return rank == powers ? primary() : chain(powers);
        }
        String prefix = cursor.accept("not") ? "not" : cursor.sign() < 0 ? "-" : "+";
        if (usual && prefix.equals("not") && !cursor.at("(")) {
            throw cursor.expected("brackets around what \"not\" denies");
        }
        enter(place);
        Formula operand = operand(rank);
        nesting--;
        return prefix.equals("+") ? operand : new Call(Name.of(place, prefix), List.of(operand));
    }

    private Formula primary() {
        if (cursor.atNumber() && !cursor.atName()) {
            return new Literal(cursor.place(), cursor.number());
        }
        if (cursor.at("(")) {
            return bracketed(false).get(0);
        }
        if (!cursor.atName()) {
            throw cursor.expected("a number, a name or \"(\"");
        }
        Name name = cursor.name();
        if (name.key().equals("i") && cursor.accept("'")) {
            return Name.of(name.place(), Name.INDEX);
        }
        if (name.key().equals("int") && cursor.at("{")) {
            throw name.place().unsupported("integral equations", name.spelling());
        }
        return cursor.at("(") ? call(name) : name;
    }

    private Formula call(Name name) {
        String unsupported = switch (name.key()) {
            case "delay", "del_shft" -> "delays";
            case "ran", "normal", "poisson" -> "random numbers";
            case "ishift", "set" -> throw name.place().unsupported("assignments inside a formula", name.spelling());
            case "hom_bcs" -> "boundary values inside a formula";
            default -> null;
        };
        if (unsupported != null) {
            bracketed(true);
            return new Unsupported(name, unsupported);
        }
        List<Formula> operands = bracketed(!name.key().equals("if"));
        if (name.key().equals("if")) {
            operands.add(part("then"));
            operands.add(part("else"));
        } else if (name.key().equals("sum")) {
            if (operands.size() != 2) {
                throw name.place().refusal("a sum takes 2 bounds, as in sum(1,10)of(i'), not " + operands.size());
            }
            operands.add(part("of"));
        }
        return new Call(name, operands);
    }

    private Formula part(String keyword) {
        cursor.expect(keyword);
        return bracketed(false).get(0);
    }

    private List<Formula> bracketed(boolean several) {
        TextPosition opened = cursor.place();
        cursor.expect("(");
        enter(opened);
        List<Formula> formulas = new ArrayList<>();
        if (!several || !cursor.at(")")) {
            do {
                formulas.add(chain(0));
            } while (several && cursor.accept(","));
        }
        cursor.close("(", opened, ")");
        nesting--;
        return formulas;
    }

    private void enter(TextPosition place) {
        if (++nesting > TextLimits.NESTING) {
            throw place.refusal("brackets and signs may nest at most " + TextLimits.NESTING + " deep");
        }
    }
}
