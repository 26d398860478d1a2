package io.github.eesrk.benchmarks.detest;

import io.github.eesrk.benchmarks.harness.Report;
import io.github.eesrk.benchmarks.harness.Suite;
import io.github.eesrk.integrator.EesAdaptiveIntegrator;
import io.github.eesrk.scheme.EesScheme;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;

/** Evaluations at equal error on the DETEST problems, over DOP853's. Nothing is timed. The figures are in docs/adaptive.md. */
final class DetestSuite implements Suite {

    /** The largest error of a component at the end, over 1 plus its size. */
    private static final double[] GOALS = {1e-4, 1e-6, 1e-8, 1e-10};

    /** From 1e-2 to 1e-13, in quarters of a decade. */
    private static final double[] TOLERANCES = IntStream.rangeClosed(8, 52)
            .mapToDouble(k -> Math.pow(10, -k / 4.0))
            .toArray();

    @Override
    public void run(Report report) {
        List<DetestProblem> problems = DetestProblem.all();
        double[][] ratios = new double[problems.size()][GOALS.length];
        for (int i = 0; i < ratios.length; i++) {
            DetestProblem problem = problems.get(i);
            double[] expected = solve(problem, new DormandPrince853Integrator(0, 0.02, 1e-15, 1e-15));
            double[] ours = costs(problem, expected, t -> new EesAdaptiveIntegrator(EesScheme.EES_6_11, 0, 100, t, t));
            double[] peer = costs(problem, expected, t -> new DormandPrince853Integrator(0, 100, t, t));
            Arrays.setAll(ratios[i], goal -> ours[goal] / peer[goal]);
            report.atMost(problem.name() + ", evaluations over DOP853's", median(ratios[i]), 0, "x", each(ratios[i]));
        }
        double[] byGoal = IntStream.range(0, GOALS.length)
                .mapToDouble(goal -> median(
                        Arrays.stream(ratios).mapToDouble(row -> row[goal]).toArray()))
                .toArray();
        double[] all = Arrays.stream(ratios).flatMapToDouble(Arrays::stream).toArray();
        report.atMost("DETEST, median of evaluations over DOP853's", median(all), 1.5, "x", each(byGoal));
    }

    /**
     * The evaluations that reach each goal. Errors can cancel by luck, so the runs' costs and errors are sorted apart,
     * which makes the curve monotonic. It is interpolated in logarithms.
     */
    private static double[] costs(DetestProblem problem, double[] expected, DoubleFunction<ODEIntegrator> entrant) {
        double[] logCosts = new double[TOLERANCES.length];
        double[] digits = new double[TOLERANCES.length];
        for (int k = 0; k < TOLERANCES.length; k++) {
            ODEIntegrator integrator = entrant.apply(TOLERANCES[k]);
            try {
                digits[k] = -Math.log10(error(solve(problem, integrator), expected));
                logCosts[k] = Math.log(integrator.getEvaluations());
            } catch (MathIllegalStateException overflow) {
                // DOP853 overflows at the loosest tolerances. NaNs sort last, and are never reached.
                digits[k] = Double.NaN;
                logCosts[k] = Double.NaN;
            }
        }
        Arrays.sort(logCosts);
        Arrays.sort(digits);
        return Arrays.stream(GOALS)
                .map(goal -> Math.exp(interpolate(digits, logCosts, -Math.log10(goal))))
                .toArray();
    }

    private static double interpolate(double[] x, double[] y, double at) {
        for (int k = 0; k < x.length; k++) {
            if (x[k] >= at) {
                return k == 0 ? y[0] : y[k - 1] + (y[k] - y[k - 1]) * (at - x[k - 1]) / (x[k] - x[k - 1]);
            }
        }
        throw new IllegalStateException("no tolerance gives " + at + " digits");
    }

    private static double[] solve(DetestProblem problem, ODEIntegrator integrator) {
        return integrator
                .integrate(problem, new ODEState(0, problem.start()), DetestProblem.END)
                .getPrimaryState();
    }

    private static double error(double[] y, double[] expected) {
        return IntStream.range(0, y.length)
                .mapToDouble(j -> Math.abs(y[j] - expected[j]) / (1 + Math.abs(expected[j])))
                .reduce(Math.ulp(0.5), Math::max);
    }

    private static double median(double[] values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    }

    private static String each(double[] ratios) {
        return IntStream.range(0, GOALS.length)
                .mapToObj(goal -> Report.number(ratios[goal]) + " at 1e" + Math.round(Math.log10(GOALS[goal])))
                .collect(Collectors.joining(", "));
    }
}
