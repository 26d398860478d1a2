package io.github.eesrk.analysis.text.internal.named;

import static io.github.eesrk.internal.Checks.badLine;
import static io.github.eesrk.internal.Wording.quoted;

import io.github.eesrk.analysis.text.internal.cells.Expressions;
import io.github.eesrk.analysis.text.internal.cells.Value;
import io.github.eesrk.analysis.text.internal.cells.Value.Array;
import io.github.eesrk.analysis.text.internal.cells.Value.Scalar;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Puts its value in the place of each name that stands for one number, such as the γ of a diagonally implicit scheme. */
final class Constants {

    private static final Pattern REFERENCE = Pattern.compile("(?![eEdD](?<=[\\d.].)[-+]?\\d)" + StatementSplitter.NAME
            + ")((?:\\[[\\d, ]++]){1,2}+|\\([\\d, ]++\\)|_\\{[\\d, ]++})?");

    /** Far more than any tableau needs, and little enough to write out in a moment. */
    private static final int MOST_CHARACTERS = 1 << 22;

    private final Map<String, List<Scalar>> definitions;
    private final Map<String, String> expanded = new HashMap<>();
    private final Set<String> open = new HashSet<>();
    private int characters;

    Constants(List<Assignment> assignments) {
        definitions = assignments.stream()
                .filter(one -> one.value() instanceof Scalar scalar
                        && !scalar.text().replaceAll("[() ]", "").equals(one.key()))
                .collect(Collectors.groupingBy(
                        Assignment::key, Collectors.mapping(one -> (Scalar) one.value(), Collectors.toList())));
    }

    boolean isUsed(String key) {
        return expanded.containsKey(key);
    }

    Value putInto(Value value) {
        if (value instanceof Array array) {
            return new Array(
                    array.line(), array.items().stream().map(this::putInto).toList(), array.form());
        }
        return value instanceof Scalar scalar ? new Scalar(scalar.line(), putInto(scalar.text())) : value;
    }

    String putInto(String text) {
        return REFERENCE.matcher(text).replaceAll(reference -> Matcher.quoteReplacement(valueOf(reference)));
    }

    private String valueOf(MatchResult reference) {
        String key = new Assignment(reference.group(1), StatementSplitter.indexOf(reference), new Scalar(0, "")).key();
        List<Scalar> values = definitions.get(key);
        if (values == null) {
            return reference.group();
        }
        String text = expanded.containsKey(key) ? expanded.get(key) : expand(key, values);
        characters += text.length();
        if (characters > MOST_CHARACTERS) {
            throw badLine(values.get(0).line(), quoted(key) + " makes the tableau too long to write out");
        }
        return text;
    }

    private String expand(String key, List<Scalar> values) {
        Scalar value = values.get(0);
        for (Scalar other : values) {
            if (!other.text().equals(value.text())) {
                throw badLine(other.line(), quoted(key) + " is given twice; keep one scheme in the file");
            }
        }
        if (!open.add(key) || open.size() > Expressions.MAX_NESTING) {
            throw badLine(value.line(), quoted(key) + " depends on itself, or on too long a chain of names");
        }
        String text = "(" + putInto(value.text()) + ")";
        open.remove(key);
        expanded.put(key, text);
        return text;
    }
}
