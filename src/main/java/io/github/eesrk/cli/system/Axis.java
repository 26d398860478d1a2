package io.github.eesrk.cli.system;

import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.internal.Spelling;
import io.github.eesrk.model.Quantities;
import java.util.List;
import java.util.regex.Matcher;

/**
 * A quantity along an axis of a plot.
 *
 * @param turn the full turn of an angle, which is shown within half a turn of zero; otherwise infinite
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Axis(String label, Quantities quantity, double turn, double[] parameters) {

    /** Reads the items of {@code --axes}. */
    public static List<Axis> of(NamedSystem system, List<String> items) {
        return items.stream().map(item -> of(system, "--axes", item)).toList();
    }

    /** Reads a formula, which may end in {@code mod PERIOD}. */
    public static Axis of(NamedSystem system, String option, String item) {
        Formulas formulas = system.formulas();
        Matcher modulo = Formulas.MODULO.matcher(item);
        boolean periodic = modulo.find();
        String text = periodic ? item.substring(0, modulo.start()) : item;
        int variable = Spelling.indexOf(system.variables(), text);
        double turn =
                variable < 0 ? Double.POSITIVE_INFINITY : system.definition().turn(variable);
        if (periodic) {
            turn = formulas.read(option, item, () -> system.reader().constant(item.substring(modulo.end())))
                    .orElse(Double.NaN);
        }
        if (!(turn > 0)) {
            throw new BadInputException(option + ": the period in '" + item + "' must be a positive constant");
        }
        return new Axis(
                variable < 0 ? text : system.variables().get(variable),
                formulas.read(option, text, () -> system.reader().quantity(text)),
                turn,
                system.ode().parameters());
    }

    /** The same axis for an orbit with other values of the parameters. */
    public Axis withParameters(double[] values) {
        return new Axis(label, quantity, turn, values);
    }

    public double at(double t, double[] y) {
        double value = quantity.value(t, y, parameters);
        return Double.isFinite(turn) ? Math.IEEEremainder(value, turn) : value;
    }
}
