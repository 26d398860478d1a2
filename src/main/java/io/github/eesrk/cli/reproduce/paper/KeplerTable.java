package io.github.eesrk.cli.reproduce.paper;

import io.github.eesrk.cli.output.Numbers;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.problems.Kepler;
import io.github.eesrk.scheme.EesScheme;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.ode.ODEState;
import org.hipparchus.util.MathArrays;

/** The paper's circular orbit, there and back. */
final class KeplerTable {

    private static final Kepler KEPLER = new Kepler();
    private static final double STEP = 0.1;
    private static final int STEPS = 100;
    private static final double END = 10;

    /** What 200 steps of rounding, sheared along the orbit, can add up to. */
    private static final double ROUND_OFF = 1e-13;

    /** The implicit rule returns to its start but for its solver's tolerance, which the paper does not give. */
    private static final double SOLVER_TOLERANCE = 1e-12;

    /** Seconds, error and error back at the start, in the order of {@link PrintedSchemes#ALL}. */
    private static final List<Published> EES_ROWS = List.of(
            new Published("0.0098", "4.9232e-02", "3.2143e-05"),
            new Published("0.0082", "3.0921e-02", "7.8639e-07"),
            new Published("0.0130", "2.3967e-02", "2.1530e-10"),
            new Published("0.0169", "1.5041e-02", "4.9545e-10"));

    private static final Published MIDPOINT_ROW = new Published("0.0635", "1.0063e-01", "1.6939e-13");

    record Published(String seconds, String error, String errorAtStart) {}

    /** Takes a state from one end of the span to the other. */
    interface Flow {
        double[] carry(double[] y, double from, double to);
    }

    private KeplerTable() {}

    static Chapter chapter() {
        List<Check> checks =
                new ArrayList<>(row("Implicit midpoint", MIDPOINT_ROW, KeplerTable::midpoint, SOLVER_TOLERANCE));
        for (int i = 0; i < EES_ROWS.size(); i++) {
            PrintedSchemes.Printed printed = PrintedSchemes.ALL.get(i);
            checks.addAll(row(printed.name(), EES_ROWS.get(i), flow(printed.scheme()), ROUND_OFF));
        }
        double pull = -KEPLER.computeDerivatives(0, new double[] {2, 0, 0, 0})[2];
        double exponent = Math.log(2 / pull) / Math.log(2);
        checks.add(Check.corrected(
                Erratum.KEPLER_EXPONENT,
                "n in y'' = -y/|y|^n",
                "3/2",
                (float) exponent,
                Math.abs(exponent - 3) < ROUND_OFF));
        return new Chapter(
                "Inverse-square attraction",
                "A circular orbit to t = 10 in steps of 0.1, and back. Errors are 2-norms over all four components. The"
                        + " last digits of an error back at the start are round-off, and for the implicit rule all are.",
                checks);
    }

    static Flow flow(EesScheme scheme) {
        EesIntegrator integrator = new EesIntegrator(scheme, STEP);
        return (y, from, to) ->
                integrator.integrate(KEPLER, new ODEState(from, y), to).getPrimaryState();
    }

    static List<Check> row(String method, Published published, Flow flow, double allowanceAtStart) {
        double[] start = KEPLER.initialState().getPrimaryState();
        double[] end = flow.carry(start, 0, END);
        long before = System.nanoTime();
        double[] back = flow.carry(end, END, 0);
        double seconds = (System.nanoTime() - before) / 1e9;
        return List.of(
                Check.unchecked(
                        method + ": seconds",
                        published.seconds(),
                        Numbers.scientific(seconds, 2),
                        "depends on the machine"),
                Check.number(method + ": error", published.error(), error(end, END), 0),
                Check.number(
                        method + ": error back at the start",
                        published.errorAtStart(),
                        MathArrays.distance(back, start),
                        allowanceAtStart));
    }

    /** The distance from the exact circle at a time. */
    static double error(double[] y, double t) {
        return MathArrays.distance(y, new double[] {Math.cos(t), Math.sin(t), -Math.sin(t), Math.cos(t)});
    }

    private static double[] midpoint(double[] start, double from, double to) {
        double step = (to - from) / STEPS;
        double[] y = start;
        for (int i = 0; i < STEPS; i++) {
            y = ImplicitMidpoint.step(KEPLER, from + i * step, y, step);
        }
        return y;
    }
}
