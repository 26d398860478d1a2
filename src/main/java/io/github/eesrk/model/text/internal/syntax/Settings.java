package io.github.eesrk.model.text.internal.syntax;

import static io.github.eesrk.internal.Wording.quoted;

import io.github.eesrk.model.text.internal.syntax.Formula.Name;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The values on the @ lines that bear on a result or on its axes. The last value of an option holds. */
public final class Settings {

    /** XPPAUT knows an option by its first letters, so "transient" is "trans". Longer prefixes come first. */
    private static final List<String> PREFIXES = List.of(
            "dtmin", "dtmax", "dt", "total", "t0", "trans", "nout", "njmp", "meth", "tol", "atol", "fold", "tor_per",
            "poimap", "poivar", "poipln", "poisgn", "poistop", "axes", "xp", "yp", "xlo", "xhi", "ylo", "yhi", "xmin",
            "xmax", "ymin", "ymax", "dll_");

    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)(e[-+]?\\d++)?");

    private final Map<String, Name> values = new HashMap<>();
    private final List<Name> folded = new ArrayList<>();

    Settings() {}

    void read(Cursor cursor) {
        while (cursor.nextItem()) {
            Name option = Name.of(cursor.place(), cursor.until(" ,;="));
            if (cursor.accept("=")) {
                // A button's keys and a font's name may hold anything but a comma or a space.
                set(option, Name.of(cursor.place(), cursor.until(" ,;")));
            } else if (option.key().matches("[-+*/^.\\d].*") || PREFIXES.contains(key(option.key()))) {
                throw option.place()
                        .refusal("expected an option and its value, as in dt=0.01, not " + quoted(option.spelling()));
            }
        }
    }

    private void set(Name option, Name value) {
        String key = key(option.key());
        if (key.equals("meth") && value.key().startsWith("d")) {
            throw value.place().unsupported("maps", option.spelling() + "=" + value.spelling());
        }
        if (key.equals("dll_")) {
            throw option.place().unsupported("external libraries", option.spelling());
        }
        if (key.equals("range") && !value.key().equals("0")) {
            throw option.place().unsupported("runs over a range", option.spelling() + "=" + value.spelling());
        }
        if (key.equals("fold")) {
            folded.add(value);
        }
        values.put(key, value);
    }

    private static String key(String option) {
        // xp2 and the like belong to further curves.
        boolean numbered = !option.isEmpty() && Character.isDigit(option.charAt(option.length() - 1));
        for (String prefix : PREFIXES) {
            if (option.startsWith(prefix) && !numbered) {
                return prefix.equals("njmp") ? "nout" : prefix;
            }
        }
        return option;
    }

    /** The value as written, under any spelling of the option in lower case. */
    public @Nullable Name word(String option) {
        return values.get(key(option));
    }

    public List<Name> folded() {
        return folded;
    }

    /** The value, if there is one and it is a finite number. */
    public OptionalDouble ifNumber(String option) {
        Name value = word(option);
        double number =
                value != null && NUMBER.matcher(value.key()).matches() ? Double.parseDouble(value.key()) : Double.NaN;
        return Double.isFinite(number) ? OptionalDouble.of(number) : OptionalDouble.empty();
    }

    public double number(String option, double otherwise) {
        require(option, ifNumber(option).isPresent(), "a plain number");
        return ifNumber(option).orElse(otherwise);
    }

    public double positive(String option, double otherwise) {
        double value = number(option, otherwise);
        require(option, value > 0, "positive");
        return value;
    }

    /** Refuses the option's value, if the file gives one, unless it is what it must be. */
    public void require(String option, boolean holds, String what) {
        Name value = word(option);
        if (value != null && !holds) {
            throw value.place().refusal(option + " must be " + what + ", not " + quoted(value.spelling()));
        }
    }
}
