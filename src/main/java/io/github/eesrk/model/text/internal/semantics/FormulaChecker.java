package io.github.eesrk.model.text.internal.semantics;

import static io.github.eesrk.internal.Wording.counted;
import static io.github.eesrk.internal.Wording.quoted;

import io.github.eesrk.model.text.internal.syntax.Definition;
import io.github.eesrk.model.text.internal.syntax.Definition.Kind;
import io.github.eesrk.model.text.internal.syntax.Formula;
import io.github.eesrk.model.text.internal.syntax.Formula.Call;
import io.github.eesrk.model.text.internal.syntax.Formula.Name;
import io.github.eesrk.model.text.internal.syntax.Formula.Unsupported;
import io.github.eesrk.model.text.internal.syntax.TextLimits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds unknown names, wrong counts of arguments and circular definitions, also in formulas that nothing uses. */
final class FormulaChecker {

    /** The formulas that must be whole numbers when the model is built, such as the bounds of a sum. */
    final List<Formula> indices = new ArrayList<>();

    private final Symbols symbols;

    /** For each checked definition, whether it depends on the time or the state. */
    private final Map<Definition, Boolean> varies = new HashMap<>();

    /** The checked definitions that cannot be computed, with the cause; and such a cause in the formula in hand. */
    final Map<Definition, Unsupported> uncomputable = new HashMap<>();

    private @Nullable Unsupported obstacle;

    private final List<Definition> inProgress = new ArrayList<>();
    private int depth;

    FormulaChecker(Symbols symbols) {
        this.symbols = symbols;
    }

    void check(Formula formula) {
        obstacle = null;
        visit(formula, List.of(), false);
        if (obstacle != null) {
            throw obstacle.refusal();
        }
    }

    /** Given in the file's order, a long chain of definitions needs no deep stack. */
    void checkInlined(List<Definition> definitions) {
        for (Definition definition : definitions) {
            use(definition, definition.name);
        }
    }

    /** Each method from here on returns whether what it checked depends on the time or the state. */
    private boolean use(Definition definition, Name where) {
        if (!definition.isInlined()) {
            return definition.kind == Kind.TIME || definition.kind == Kind.VARIABLE || definition.kind == Kind.NOISE;
        }
        Boolean known = varies.get(definition);
        if (known != null) {
            obstacle = obstacle == null ? uncomputable.get(definition) : obstacle;
            return known;
        }
        if (inProgress.contains(definition)) {
            throw where.place().refusal(quoted(where.spelling()) + " is defined in a circle: " + circle(definition));
        }
        checkArguments(definition);
        inProgress.add(definition);
        Unsupported outer = obstacle;
        obstacle = null;
        boolean result = visit(definition.formula, definition.arguments, false);
        if (obstacle != null) {
            uncomputable.put(definition, obstacle);
        }
        obstacle = outer == null ? obstacle : outer;
        inProgress.remove(inProgress.size() - 1);
        if (result && definition.kind == Kind.DERIVED) {
            throw definition
                    .name
                    .place()
                    .refusal("a derived parameter cannot depend on the time or on a variable;"
                            + " without its \"!\" it is a fixed quantity, which can");
        }
        varies.put(definition, result);
        return result;
    }

    private String circle(Definition start) {
        List<String> names = new ArrayList<>();
        inProgress
                .subList(inProgress.indexOf(start), inProgress.size())
                .forEach(member -> names.add(member.name.spelling()));
        names.add(start.name.spelling());
        return quoted(String.join(" -> ", names));
    }

    private static void checkArguments(Definition function) {
        List<Name> arguments = function.arguments;
        if (arguments.size() > TextLimits.ARGUMENTS) {
            throw function.name.place().refusal("a function may take at most " + TextLimits.ARGUMENTS + " arguments");
        }
        for (int i = 0; i < arguments.size(); i++) {
            Name argument = arguments.get(i);
            if (Symbols.argumentIndex(argument, arguments) != i) {
                throw argument.place().refusal("two arguments are called " + quoted(argument.spelling()));
            }
        }
    }

    private boolean visit(Formula formula, List<Name> arguments, boolean inSum) {
        if (++depth > TextLimits.DEPTH) {
            throw Evaluator.tooDeep(formula);
        }
        boolean result = false;
        boolean isSum = false;
        if (formula instanceof Name name) {
            result = name(name, arguments, inSum);
        } else if (formula instanceof Call call) {
            result = call(call, arguments);
            isSum = call.function().key().equals("sum");
        } else if (formula instanceof Unsupported unsupported && obstacle == null) {
            obstacle = unsupported;
        }
        List<Formula> operands = formula.operands();
        for (int i = 0; i < operands.size(); i++) {
            result |= visit(operands.get(i), arguments, inSum || (isSum && i == 2));
        }
        depth--;
        return result;
    }

    private boolean name(Name name, List<Name> arguments, boolean inSum) {
        // As in XPPAUT, a function sees the index of the sum that calls it.
        if (name.key().equals(Name.INDEX) && !inSum && arguments.isEmpty()) {
            throw Evaluator.outsideSum(name);
        }
        if (name.key().equals(Name.INDEX) || Symbols.argumentIndex(name, arguments) >= 0) {
            return false;
        }
        Definition definition = symbols.find(name.key());
        if (definition == null ? Builtins.arity(name.key()) > 0 : definition.kind == Kind.FUNCTION) {
            throw name.place().refusal(quoted(name.spelling()) + " is a function, and needs its arguments in brackets");
        }
        if (definition == null) {
            throw symbols.unknown(name, arguments.stream().map(Name::spelling).toList());
        }
        return use(definition, name);
    }

    private boolean call(Call call, List<Name> arguments) {
        Name name = call.function();
        Definition function = symbols.function(name);
        int arity = function == null ? Builtins.arity(name.key()) : function.arguments.size();
        if (arity == 0) {
            throw symbols.find(name.key()) == null && Symbols.argumentIndex(name, arguments) < 0
                    ? symbols.unknown(name, Builtins.names())
                    : name.place().refusal(quoted(name.spelling()) + " is no function; a product needs its \"*\"");
        }
        List<Formula> operands = call.operands();
        if (operands.size() != arity) {
            throw name.place()
                    .refusal(quoted(name.spelling()) + " takes " + counted(arity, "argument", "arguments") + ", not "
                            + operands.size());
        }
        if (function != null) {
            return use(function, name);
        }
        if (name.key().equals("sum")) {
            indices.addAll(operands.subList(0, 2));
        } else if (name.key().startsWith("bessel")) {
            indices.add(operands.get(0));
        } else if (name.key().equals("shift")) {
            if (!(operands.get(0) instanceof Name base) || Symbols.argumentIndex(base, arguments) >= 0) {
                throw name.place().refusal("shift counts from the name of a variable, a parameter or a fixed quantity");
            }
            indices.add(operands.get(1));
        }
        return false;
    }
}
