package io.github.eesrk.model.text.internal.semantics;

import static io.github.eesrk.internal.Wording.quoted;

import io.github.eesrk.internal.Spelling;
import io.github.eesrk.model.text.internal.syntax.Definition;
import io.github.eesrk.model.text.internal.syntax.Definition.Kind;
import io.github.eesrk.model.text.internal.syntax.Formula;
import io.github.eesrk.model.text.internal.syntax.Formula.Call;
import io.github.eesrk.model.text.internal.syntax.Formula.Literal;
import io.github.eesrk.model.text.internal.syntax.Formula.Name;
import io.github.eesrk.model.text.internal.syntax.TextPosition;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.jspecify.annotations.Nullable;

/** The names of a file. Auxiliary quantities have their own, which any other definition hides: "aux a=a" is common. */
public final class Symbols {

    static final Definition TIME = builtIn(Kind.TIME, "t", 0);
    private static final Definition PI = builtIn(Kind.NUMBER, "pi", Math.PI);

    private final Map<String, Definition> names = new LinkedHashMap<>();
    private final Map<String, Definition> auxiliaries = new LinkedHashMap<>();
    private final Map<Kind, List<Definition>> rows = new HashMap<>();
    private final Map<Definition, Integer> positions = new HashMap<>();
    private final Map<Definition, Integer> order = new HashMap<>();
    private final Comparator<Definition> inFileOrder = Comparator.comparingInt(found -> order.getOrDefault(found, -1));

    Symbols(List<Definition> definitions) {
        names.put("t", TIME);
        names.put("pi", PI);
        for (Kind kind : Kind.values()) {
            rows.put(kind, new ArrayList<>());
        }
        for (Definition definition : definitions) {
            Name name = definition.name;
            boolean auxiliary = definition.kind == Kind.AUXILIARY;
            Definition earlier = (auxiliary ? auxiliaries : names).putIfAbsent(name.key(), definition);
            if (!auxiliary && (earlier == TIME || earlier == PI || Builtins.isReserved(name.key()))) {
                throw name.place().refusal(quoted(name.spelling()) + " is built in, and cannot be defined");
            }
            if (earlier != null) {
                String note =
                        earlier.name.spelling().equals(name.spelling()) ? "" : "; letter case makes no difference";
                throw name.place()
                        .refusal(quoted(name.spelling()) + " is already defined on line "
                                + earlier.name.place().line() + note);
            }
            List<Definition> row = ofKind(definition.kind);
            positions.put(definition, row.size());
            row.add(definition);
            order.put(definition, order.size());
        }
    }

    private static Definition builtIn(Kind kind, String name, double value) {
        return new Definition(
                kind, Name.of(TextPosition.NOWHERE, name), List.of(), new Literal(TextPosition.NOWHERE, value));
    }

    /** The definitions of a kind, in the file's order. Parameters and numbers share a row, as they do for shift. */
    public List<Definition> ofKind(Kind kind) {
        return rows.getOrDefault(kind == Kind.NUMBER ? Kind.PARAMETER : kind, List.of());
    }

    /** The definition so many places further along its row; null beyond it. */
    @Nullable
    Definition shifted(Definition base, int places) {
        List<Definition> row = ofKind(base.kind);
        long position = positions.getOrDefault(base, Integer.MIN_VALUE) + (long) places;
        return position >= 0 && position < row.size() ? row.get((int) position) : null;
    }

    public @Nullable Definition find(String key) {
        return names.getOrDefault(key, auxiliaries.get(key));
    }

    /** The time, the variable or the auxiliary quantity of that name. */
    public @Nullable Definition outputColumn(String key) {
        Definition found = names.get(key);
        return found != null && (found == TIME || found.kind == Kind.VARIABLE) ? found : auxiliaries.get(key);
    }

    Definition get(Name name) {
        Definition definition = find(name.key());
        if (definition == null) {
            throw unknown(name, List.of());
        }
        return definition;
    }

    /** The file's own function of that name; null for a built-in one, or for none. */
    @Nullable
    Definition function(Name name) {
        Definition definition = names.get(name.key());
        return definition != null && definition.kind == Kind.FUNCTION ? definition : null;
    }

    MathIllegalArgumentException unknown(Name name, Collection<String> others) {
        List<String> candidates = new ArrayList<>(others);
        names.values().forEach(definition -> candidates.add(definition.name.spelling()));
        auxiliaries.values().forEach(definition -> candidates.add(definition.name.spelling()));
        String advice =
                Character.isDigit(name.key().isEmpty() ? ' ' : name.key().charAt(0))
                        ? "; a product needs its \"*\""
                        : Spelling.suggestion(name.spelling(), candidates);
        return name.place().refusal("unknown name " + quoted(name.spelling()) + advice);
    }

    /** All that the formulas use, directly or through other definitions, in the file's order. */
    List<Definition> usedBy(List<Formula> formulas) {
        Set<Definition> used = new HashSet<>();
        Deque<Definition> unread = new ArrayDeque<>();
        for (Formula formula : formulas) {
            collect(formula, List.of(), used, unread);
        }
        while (!unread.isEmpty()) {
            Definition definition = unread.remove();
            collect(definition.formula, definition.arguments, used, unread);
        }
        List<Definition> sorted = new ArrayList<>(used);
        sorted.sort(inFileOrder);
        return sorted;
    }

    private void collect(Formula formula, List<Name> arguments, Set<Definition> used, Deque<Definition> unread) {
        Definition definition = null;
        if (formula instanceof Name name && argumentIndex(name, arguments) < 0) {
            definition = find(name.key());
        } else if (formula instanceof Call call) {
            definition = function(call.function());
        }
        if (definition != null && used.add(definition) && definition.isInlined()) {
            unread.add(definition);
        }
        for (Formula operand : formula.operands()) {
            collect(operand, arguments, used, unread);
        }
    }

    /** Which argument of a function the name means, or -1. "arg2" is the second, whatever it is called. */
    static int argumentIndex(Name name, List<Name> arguments) {
        String key = name.key();
        for (int i = 0; i < arguments.size(); i++) {
            if (arguments.get(i).key().equals(key)) {
                return i;
            }
        }
        int numbered = key.length() == 4 && key.startsWith("arg") ? key.charAt(3) - '1' : -1;
        return numbered >= 0 && numbered < Math.min(9, arguments.size()) ? numbered : -1;
    }
}
