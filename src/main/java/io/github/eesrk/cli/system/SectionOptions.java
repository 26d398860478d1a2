package io.github.eesrk.cli.system;

import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.model.DynamicalSystem;
import io.github.eesrk.model.text.FormulaReader;
import io.github.eesrk.section.Direction;
import io.github.eesrk.section.Section;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that give a Poincaré section, or change a part of the system's own. */
public final class SectionOptions {

    private static final Pattern EQUALS = Pattern.compile("\\s*(?<![<>!=])=(?!=)\\s*");

    @Option(
            names = "--section",
            paramLabel = "EQUATION",
            description = "The surface, such as 'x = 0', 'x*u + y*v = 0' or 't = 0 mod 2*pi'.")
    private @Nullable String equation;

    @Option(
            names = "--direction",
            paramLabel = "DIRECTION",
            description = "How the left side passes the right: rising, falling or both.")
    private @Nullable String direction;

    @Option(
            names = "--where",
            paramLabel = "CONDITION",
            description = "Count only the crossings where this holds, such as 'y > 0'.")
    private @Nullable String condition;

    /** The section is read again for any other values of the parameters, so it follows them in a sweep. */
    NamedSystem applyTo(NamedSystem system) {
        SectionCaption caption = equation == null ? system.caption() : SectionCaption.of(tidy(equation));
        if (caption == null) {
            return system;
        }
        DynamicalSystem definition = system.definition().withSection(parameters -> section(system, parameters));
        // Refuses bad text now, before any work.
        definition.section();
        return new NamedSystem(
                system.name(),
                definition,
                system.reader(),
                system.defaults(),
                condition == null ? caption : new SectionCaption(caption.surface(), condition.strip()));
    }

    private Section section(NamedSystem system, double[] parameters) {
        FormulaReader reader = system.reader().at(parameters);
        String surface = equation;
        String side = condition;
        Section section = surface == null
                ? system.definition().withParameters(parameters).section().orElseThrow()
                : system.formulas()
                        .read("--section", surface, () -> reader.section(surface))
                        .crossing(Direction.INCREASING);
        if (direction != null) {
            section = section.crossing(direction(direction));
        }
        return side == null
                ? section
                : section.withoutConditions()
                        .where(system.formulas().read("--where", side, () -> reader.condition(side)));
    }

    private static Direction direction(String word) {
        return switch (word.toLowerCase(Locale.ROOT)) {
            case "rising" -> Direction.INCREASING;
            case "falling" -> Direction.DECREASING;
            case "both" -> Direction.BOTH;
            default -> throw new BadInputException("--direction is rising, falling or both, not '" + word + "'");
        };
    }

    /** With both sides written out, and spaces around the sign. */
    private static String tidy(String equation) {
        String[] parts = Formulas.MODULO.split(equation.strip(), 2);
        String[] sides = EQUALS.split(parts[0], 2);
        return sides[0] + " = " + (sides.length == 2 ? sides[1] : "0") + (parts.length == 2 ? " mod " + parts[1] : "");
    }
}
