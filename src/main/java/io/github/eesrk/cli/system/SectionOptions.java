package io.github.eesrk.cli.system;

import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.cli.system.SectionParts.Side;
import io.github.eesrk.section.Direction;
import io.github.eesrk.section.SurfaceFunction;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that give a Poincaré section, or change a part of the system's own. */
public final class SectionOptions {

    @Option(
            names = "--section",
            paramLabel = "EQUATION",
            description = "The surface, such as 'x = 0', 'x*u + y*v = 0' or 't = 0 mod 2*pi'.")
    private @Nullable String equation;

    @Option(
            names = "--direction",
            paramLabel = "WAY",
            description = "How the left side passes the right: rising, falling or both.")
    private @Nullable String way;

    @Option(
            names = "--where",
            paramLabel = "CONDITION",
            description = "Count only the crossings where this holds, such as 'y > 0'.")
    private @Nullable String condition;

    Optional<SectionParts> applyTo(Optional<SectionParts> standard, Formulas formulas) {
        Optional<SectionParts> cut =
                equation == null ? standard : Optional.of(SectionParts.rising(formulas.surface("--section", equation)));
        return cut.map(given -> new SectionParts(given.surface(), direction(given), side(given, formulas)));
    }

    private Direction direction(SectionParts given) {
        if (way == null) {
            return given.direction();
        }
        return switch (way.toLowerCase(Locale.ROOT)) {
            case "rising" -> Direction.INCREASING;
            case "falling" -> Direction.DECREASING;
            case "both" -> Direction.BOTH;
            default -> throw new BadInputException("--direction is rising, falling or both, not '" + way + "'");
        };
    }

    private @Nullable Side side(SectionParts given, Formulas formulas) {
        if (condition == null) {
            return given.side();
        }
        SurfaceFunction truth = formulas.quantity("--where", condition);
        return new Side(condition.strip(), (t, y) -> Math.abs(truth.value(t, y)) > 0);
    }
}
