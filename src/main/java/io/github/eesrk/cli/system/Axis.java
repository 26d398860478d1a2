package io.github.eesrk.cli.system;

import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.internal.Spelling;
import io.github.eesrk.model.Quantities;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.stream.DoubleStream;
import org.hipparchus.ode.ODEState;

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

    /** The point of a state, with a coordinate for each axis. */
    public static double[] point(List<Axis> axes, ODEState state) {
        double[] y = state.getPrimaryState();
        double[] point = new double[axes.size()];
        Arrays.setAll(point, i -> axes.get(i).at(state.getTime(), y));
        return point;
    }

    /** The first coordinate of the points and another, with a gap where an angle wraps round or a quantity has no value. */
    public static double[][] curve(List<Axis> axes, List<double[]> points, int up) {
        DoubleStream.Builder x = DoubleStream.builder();
        DoubleStream.Builder y = DoubleStream.builder();
        double[] previous = points.get(0);
        for (double[] point : points) {
            boolean finite = Double.isFinite(point[0]) && Double.isFinite(point[up]);
            if (!finite
                    || axes.get(0).wraps(previous[0], point[0])
                    || axes.get(up).wraps(previous[up], point[up])) {
                x.add(Double.NaN);
                y.add(Double.NaN);
            }
            if (finite) {
                x.add(point[0]);
                y.add(point[up]);
            }
            previous = point;
        }
        return new double[][] {x.build().toArray(), y.build().toArray()};
    }

    private boolean wraps(double from, double to) {
        return Math.abs(to - from) > turn / 2;
    }

    public double at(double t, double[] y) {
        double value = quantity.value(t, y, parameters);
        return Double.isFinite(turn) ? Math.IEEEremainder(value, turn) : value;
    }
}
