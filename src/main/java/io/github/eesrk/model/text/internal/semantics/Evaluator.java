package io.github.eesrk.model.text.internal.semantics;

import static io.github.eesrk.internal.Wording.quoted;
import static io.github.eesrk.model.Expression.constant;

import io.github.eesrk.model.Expression;
import io.github.eesrk.model.text.internal.syntax.Definition;
import io.github.eesrk.model.text.internal.syntax.Definition.Kind;
import io.github.eesrk.model.text.internal.syntax.Formula;
import io.github.eesrk.model.text.internal.syntax.Formula.Call;
import io.github.eesrk.model.text.internal.syntax.Formula.Chain;
import io.github.eesrk.model.text.internal.syntax.Formula.Literal;
import io.github.eesrk.model.text.internal.syntax.Formula.Name;
import io.github.eesrk.model.text.internal.syntax.Formula.Unsupported;
import io.github.eesrk.model.text.internal.syntax.TextLimits;
import io.github.eesrk.model.text.internal.syntax.TextPosition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.jspecify.annotations.Nullable;

/** Turns checked formulas into expressions, writing out functions and sums. On constants, that computes them. */
final class Evaluator {

    /** The terms that may still be written out, shared by all the formulas of a file. */
    static final class TermBudget {

        private int left = TextLimits.TERMS;

        void spend(int terms, TextPosition place) {
            left -= terms;
            if (left < 0) {
                throw place.refusal(
                        "written out, the functions and sums come to more than " + TextLimits.TERMS + " terms");
            }
        }
    }

    /** What a formula sees besides the file's names: a function's arguments, and the index of a sum. */
    private record Frame(
            List<Name> names,
            List<Expression> arguments,
            @Nullable Expression index) {}

    private static final Frame OUTERMOST = new Frame(List.of(), List.of(), null);

    /** About how many operations a special function takes. */
    private static final int SPECIAL_TERMS = 500;

    private final Symbols symbols;
    private final Map<Definition, Double> values;
    private final TermBudget budget;
    private final Map<Definition, Expression> known = new HashMap<>();
    private int depth;

    /** The divisor that was zero, if one made the value in hand infinite or NaN; and the same for the known names. */
    private @Nullable Formula zeroDivisor;

    private final Map<Definition, Formula> zeroDivisors = new HashMap<>();

    /** Parameters and numbers that are not {@link #bind bound} have the given values, or else the file's. */
    Evaluator(Symbols symbols, Map<Definition, Double> values, TermBudget budget) {
        this.symbols = symbols;
        this.values = values;
        this.budget = budget;
    }

    static MathIllegalArgumentException tooDeep(Formula formula) {
        return formula.place()
                .refusal("definitions nest more than " + TextLimits.DEPTH
                        + " levels deep here, or form a circle by a shift");
    }

    static MathIllegalArgumentException outsideSum(Name index) {
        return index.place().refusal("i' is the index of a sum, and has no value outside one");
    }

    void bind(Definition definition, Expression value) {
        known.put(definition, value);
    }

    /** Fixes the quantities that the formulas use. In the file's order, a long chain of them needs no deep stack. */
    void prepare(List<Formula> formulas) {
        for (Definition definition : symbols.usedBy(formulas)) {
            if (definition.kind == Kind.FIXED || definition.kind == Kind.DERIVED) {
                lookUp(definition, definition.name);
            }
        }
    }

    Expression[] evaluate(List<Formula> formulas) {
        prepare(formulas);
        Expression[] results = new Expression[formulas.size()];
        for (int i = 0; i < results.length; i++) {
            results[i] = evaluate(formulas.get(i));
        }
        return results;
    }

    Expression evaluate(Formula formula) {
        return evaluate(formula, OUTERMOST);
    }

    /** Evaluates a formula, and refuses a constant that is not finite. */
    Expression finite(Formula formula, String what) {
        zeroDivisor = null;
        Expression value = evaluate(formula);
        if (value.isConstant() && !value.isFinite()) {
            throw zeroDivisor == null
                    ? formula.place().refusal(what + " comes to " + value.getReal())
                    : zeroDivisor.place().refusal("a division by zero makes " + what + " " + value.getReal());
        }
        return value;
    }

    Expression lookUp(Definition definition, Name where) {
        Expression value = known.get(definition);
        if (value == null) {
            if (definition.kind == Kind.VARIABLE) {
                throw where.place()
                        .refusal("a value given before the run cannot depend on the variable "
                                + quoted(definition.name.spelling()));
            }
            if (definition.kind == Kind.NOISE) {
                throw where.place()
                        .refusal(quoted(definition.name.spelling())
                                + " is white noise, which has no value outside a differential equation");
            }
            Double given = values.get(definition);
            Formula outer = zeroDivisor;
            zeroDivisor = null;
            value = given == null ? evaluate(definition.formula) : constant(given);
            known.put(definition, value);
            if (zeroDivisor != null) {
                zeroDivisors.put(definition, zeroDivisor);
            }
            zeroDivisor = outer;
        }
        zeroDivisor = zeroDivisor == null ? zeroDivisors.get(definition) : zeroDivisor;
        return value;
    }

    private Expression evaluate(Formula formula, Frame frame) {
        budget.spend(1, formula.place());
        if (++depth > TextLimits.DEPTH) {
            throw tooDeep(formula);
        }
        Formula earlierDivisor = zeroDivisor;
        Expression value;
        if (formula instanceof Literal literal) {
            value = constant(literal.value());
        } else if (formula instanceof Name name) {
            value = name(name, frame);
        } else if (formula instanceof Chain chain) {
            value = chain(chain, frame);
        } else if (formula instanceof Unsupported unsupported) {
            throw unsupported.refusal();
        } else {
            value = call((Call) formula, frame);
        }
        if (!value.isConstant() || value.isFinite()) {
            zeroDivisor = earlierDivisor;
        }
        depth--;
        return value;
    }

    private Expression chain(Chain chain, Frame frame) {
        Expression value = evaluate(chain.operands().get(0), frame);
        for (int i = 0; i < chain.operators().size(); i++) {
            String operator = chain.operators().get(i);
            Expression operand = evaluate(chain.operands().get(i + 1), frame);
            if (zeroDivisor == null && operator.equals("/") && operand.isConstant() && operand.isZero()) {
                zeroDivisor = chain.operands().get(i + 1);
            }
            value = Builtins.apply(operator, value, operand);
        }
        return value;
    }

    private Expression name(Name name, Frame frame) {
        if (name.key().equals(Name.INDEX)) {
            if (frame.index == null) {
                throw outsideSum(name);
            }
            return frame.index;
        }
        int argument = Symbols.argumentIndex(name, frame.names);
        return argument >= 0 ? frame.arguments.get(argument) : lookUp(symbols.get(name), name);
    }

    private Expression call(Call call, Frame frame) {
        Definition function = symbols.function(call.function());
        List<Formula> operands = call.operands();
        if (function != null) {
            List<Expression> arguments = new ArrayList<>();
            for (Formula operand : operands) {
                arguments.add(evaluate(operand, frame));
            }
            return evaluate(function.formula, new Frame(function.arguments, arguments, frame.index));
        }
        String name = call.function().key();
        if (name.startsWith("bessel") || name.equals("lgamma")) {
            budget.spend(SPECIAL_TERMS, call.place());
        }
        return switch (name) {
            case "if" -> choice(operands, frame);
            case "sum" -> sum(operands, frame);
            case "shift" -> shift((Name) operands.get(0), whole(operands.get(1), frame));
            case "besselj" -> SpecialFunctions.besselJ(order(call, frame), evaluate(operands.get(1), frame));
            case "bessely" -> SpecialFunctions.besselY(order(call, frame), evaluate(operands.get(1), frame));
            case "besseli" -> SpecialFunctions.besselI(order(call, frame), evaluate(operands.get(1), frame));
            default ->
                operands.size() == 1
                        ? Builtins.apply(name, evaluate(operands.get(0), frame))
                        : Builtins.apply(name, evaluate(operands.get(0), frame), evaluate(operands.get(1), frame));
        };
    }

    /** A branch that is never taken may shift beyond the end of an array. */
    private Expression choice(List<Formula> operands, Frame frame) {
        Expression condition = evaluate(operands.get(0), frame);
        return condition.isConstant()
                ? evaluate(operands.get(condition.isZero() ? 2 : 1), frame)
                : Expression.select(condition, evaluate(operands.get(1), frame), evaluate(operands.get(2), frame));
    }

    private Expression sum(List<Formula> operands, Frame frame) {
        int first = whole(operands.get(0), frame);
        int last = whole(operands.get(1), frame);
        Expression sum = constant(0);
        for (long i = first; i <= last; i++) {
            Frame inner = new Frame(frame.names, frame.arguments, constant((double) i));
            Expression term = evaluate(operands.get(2), inner);
            sum = i == first ? term : sum.add(term);
        }
        return sum;
    }

    private Expression shift(Name base, int places) {
        Definition target = base.key().equals(Name.INDEX) ? null : symbols.shifted(symbols.get(base), places);
        if (target == null) {
            throw base.place()
                    .refusal("nothing of its kind is defined " + places + " places from " + quoted(base.spelling()));
        }
        return lookUp(target, base);
    }

    private int order(Call bessel, Frame frame) {
        int order = whole(bessel.operands().get(0), frame);
        if (order < -SpecialFunctions.HIGHEST_ORDER || order > SpecialFunctions.HIGHEST_ORDER) {
            throw bessel.place().refusal("a Bessel function's order may be at most " + SpecialFunctions.HIGHEST_ORDER);
        }
        return order;
    }

    /** Cut towards zero, as XPPAUT does. */
    private int whole(Formula formula, Frame frame) {
        Expression value = evaluate(formula, frame);
        if (!value.isConstant() || !(Math.abs(value.getReal()) < Integer.MAX_VALUE)) {
            throw formula.place()
                    .refusal("a sum's bound, a shift or a Bessel function's order must be a whole number that is known"
                            + " before the run; a parameter that reaches it as an argument must be a \"number\"");
        }
        return (int) value.getReal();
    }
}
