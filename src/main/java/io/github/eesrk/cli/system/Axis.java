package io.github.eesrk.cli.system;

import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.internal.Spelling;
import io.github.eesrk.section.SurfaceFunction;
import java.util.List;
import java.util.regex.Matcher;

/**
 * A quantity along an axis of a plot.
 *
 * @param turn the full turn of an angle, which is shown within half a turn of zero; otherwise infinite
 */
public record Axis(String label, SurfaceFunction quantity, double turn) {

    /** Reads the items of {@code --axes}: each is a formula, which may end in {@code mod PERIOD}. */
    public static List<Axis> of(NamedSystem system, List<String> items) {
        return items.stream().map(item -> of(system, item)).toList();
    }

    public double at(double t, double[] y) {
        return quantity.value(t, y);
    }

    private static Axis of(NamedSystem system, String item) {
        Formulas formulas = system.formulas();
        Matcher modulo = Formulas.MODULO.matcher(item);
        if (modulo.find()) {
            String text = item.substring(0, modulo.start());
            double turn = formulas.read("--axes", item, () -> system.reader().constant(item.substring(modulo.end())))
                    .orElse(Double.NaN);
            if (!(turn > 0)) {
                throw new BadInputException("--axes: the period in '" + item + "' must be a positive constant");
            }
            return centred(text, formulas.quantity("--axes", text), turn);
        }
        int variable = Spelling.indexOf(system.variables(), item);
        String label = variable < 0 ? item : system.variables().get(variable);
        double turn =
                variable < 0 ? Double.POSITIVE_INFINITY : system.definition().turn(variable);
        SurfaceFunction quantity = formulas.quantity("--axes", item);
        return Double.isInfinite(turn) ? new Axis(label, quantity, turn) : centred(label, quantity, turn);
    }

    private static Axis centred(String label, SurfaceFunction angle, double turn) {
        return new Axis(label, (t, y) -> Math.IEEEremainder(angle.value(t, y), turn), turn);
    }
}
