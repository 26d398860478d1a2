package io.github.eesrk.cli.reproduce.paper;

import static io.github.eesrk.cli.reproduce.paper.GalacticMonitor.Q1;
import static io.github.eesrk.cli.reproduce.paper.GalacticMonitor.Q2;
import static io.github.eesrk.cli.reproduce.paper.GalacticMonitor.Q3;

import io.github.eesrk.analysis.Analysis;
import io.github.eesrk.analysis.Tableau;
import io.github.eesrk.cli.output.Numbers;
import io.github.eesrk.cli.plots.Charts;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.problems.Galactic;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.section.Direction;
import io.github.eesrk.section.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.ode.nonstiff.FixedStepRungeKuttaIntegrator;
import org.knowm.xchart.XYChart;

/** The paper's galactic orbit: its table of methods and its two sections. */
final class GalacticTable {

    private static final double STEP = 1.0 / 40;
    private static final double END = 1e6;
    private static final double QUICK_END = 1e5;
    private static final double TOLERANCE = 1e-15;

    /** The orbit sometimes grazes the plane, and rounding errors decide whether a step end lies beyond it. */
    private static final int GRAZES = 5;

    /**
     * Heun's RK2 drifts onto a chaotic orbit. In an independent program, sixteen starts one ulp apart gave counts of
     * 9454 ± 24 and errors of (1.50 ± 0.06)e-3. These are three standard deviations of the gap between two such runs.
     */
    private static final int CHAOTIC_COUNT = 100;

    private static final double CHAOTIC_ERROR = 2.5e-4;

    private static final String SKIPPED = "a long run";

    private static final Method EES = new Method(
            "EES(2,7;(5-3sqrt2)/14)", step -> new EesIntegrator(EesScheme.EES_2_7, step), 2, 47103, "8.96e-12", false);

    private static final List<Method> CLASSICAL = List.of(
            new Method("Heun's RK2", Baseline.HEUN_2::integrator, 2, 9455, "1.37e-03", true),
            new Method("Heun's RK3", Baseline.HEUN_3::integrator, 3, 47766, "4.90e-04", false),
            new Method("Classic RK4", ClassicalRungeKuttaIntegrator::new, 4, 47004, "1.08e-07", false),
            new Method("Ralston's RK4", Baseline.RALSTON_4::integrator, 4, 46991, "1.18e-07", false),
            new Method("Nystrom's RK5", Baseline.NYSTROM_5::integrator, 5, 47132, "1.66e-08", false));

    private static final int EXACT_POINTS = 47101;

    /** A row of the paper's table. */
    record Method(
            String name,
            DoubleFunction<FixedStepRungeKuttaIntegrator> integrator,
            int order,
            int points,
            String error,
            boolean chaotic) {}

    /** A run's measures, and as much of its section as was asked for. */
    record Orbit(GalacticMonitor monitor, List<double[]> section) {}

    private GalacticTable() {}

    static Supplier<List<Chapter>> plan(Jobs jobs, boolean quick) {
        double sectionEnd = quick ? QUICK_END : END;
        Supplier<Orbit> exact = jobs.add(
                40 * sectionEnd / END,
                progress -> run(
                        new DormandPrince853Integrator(0, 1, TOLERANCE, TOLERANCE), sectionEnd, sectionEnd, progress));
        Supplier<Orbit> ees = jobs.add(10, progress -> run(EES.integrator().apply(STEP), END, sectionEnd, progress));
        List<Supplier<List<Check>>> rows = new ArrayList<>();
        rows.add(() -> List.of(exactRow(exact.get(), quick)));
        for (Method method : CLASSICAL) {
            FixedStepRungeKuttaIntegrator integrator = method.integrator().apply(STEP);
            rows.add(
                    quick
                            ? () -> row(method, Optional.empty())
                            : jobs.add(
                                    8 + 2 * integrator.getNumberOfStages(),
                                    progress -> row(
                                            method,
                                            Optional.of(run(integrator, END, 0, progress)
                                                    .monitor()))));
        }
        rows.add(() -> row(EES, Optional.of(ees.get().monitor())));
        return () -> List.of(new Chapter(
                "A galactic orbit",
                "Steps of 1/40 to t = 1e6. A fixed-step method's crossings are the upward changes of sign in q2 between"
                        + " steps, with q1 > 0; DOP853, at a tolerance of 1e-15, has its crossings found inside its"
                        + " steps. The orbit sometimes grazes the plane, so a count may differ by " + GRAZES + "."
                        + " The computed error is the true mean of |H - 2| over the steps. Heun's RK2 drifts onto"
                        + " a chaotic orbit, so its two values change with the last bit of the start, and its allowances"
                        + " are that scatter.",
                rows.stream().flatMap(row -> row.get().stream()).toList(),
                List.of(figure(exact.get(), ees.get(), quick))));
    }

    static Orbit run(ODEIntegrator integrator, double end, double sectionEnd, DoubleConsumer progress) {
        Galactic galaxy = new Galactic();
        GalacticMonitor monitor = new GalacticMonitor(progress);
        integrator.addStepEndHandler(monitor);
        List<double[]> points = new ArrayList<>();
        if (sectionEnd > 0) {
            integrator.addEventDetector(Section.coordinate(Q2, 0)
                    .crossing(Direction.INCREASING)
                    .where((t, y) -> y[Q1] > 0 && t <= sectionEnd)
                    .detector((t, y) -> points.add(y)));
        }
        integrator.integrate(galaxy, galaxy.initialState(), end);
        return new Orbit(monitor, points);
    }

    private static Check exactRow(Orbit orbit, boolean quick) {
        String subject = "DOP853: points";
        return quick
                ? Check.unchecked(subject, Integer.toString(EXACT_POINTS), "", SKIPPED)
                : points(subject, EXACT_POINTS, orbit.section().size(), GRAZES);
    }

    static List<Check> row(Method method, Optional<GalacticMonitor> run) {
        String name = method.name();
        Tableau tableau = Tableau.ofArrays(method.integrator().apply(STEP));
        Check order = Check.same(
                name + ": order", method.order(), Analysis.of(tableau).order());
        if (run.isEmpty()) {
            return List.of(
                    order,
                    Check.unchecked(name + ": points", Integer.toString(method.points()), "", SKIPPED),
                    Check.unchecked(name + ": energy error", method.error(), "", SKIPPED));
        }
        GalacticMonitor monitor = run.get();
        return List.of(
                order,
                points(
                        name + ": points",
                        method.points(),
                        monitor.crossings(),
                        method.chaotic() ? CHAOTIC_COUNT : GRAZES),
                Check.number(
                                name + ": energy error",
                                method.error(),
                                monitor.notebookError(),
                                method.chaotic() ? CHAOTIC_ERROR : 0)
                        .explaining(
                                Erratum.ENERGY_ERRORS,
                                Numbers.scientific(monitor.meanError(), 3),
                                "the notebook's sum gives"));
    }

    private static Check points(String subject, int published, long crossings, int allowance) {
        return Check.number(subject, Integer.toString(published), crossings + 1.0, allowance)
                .explaining(Erratum.START_COUNTED, Long.toString(crossings), "with the start");
    }

    private static Figure figure(Orbit exact, Orbit ees, boolean quick) {
        String span = " to t = " + (quick ? "1e5" : "1e6");
        return new Figure(
                "galactic-sections",
                "The section q2 = 0 of the exact orbit and of the EES scheme's.",
                () -> List.of(panel("DOP853" + span, exact), panel("EES(2,7;(5-3√2)/14)" + span, ees)));
    }

    private static XYChart panel(String title, Orbit orbit) {
        XYChart chart = Charts.create(title, "q1", "q3", 760, 760);
        chart.getStyler().setMarkerSize(2).setLegendVisible(false);
        chart.getStyler().setDecimalPattern(Figure.TICKS);
        // The two sections are to be compared, so they get one frame.
        chart.getStyler().setXAxisMin(1.65).setXAxisMax(2.75).setYAxisMin(-0.3).setYAxisMax(0.3);
        double[] across = orbit.section().stream().mapToDouble(y -> y[Q1]).toArray();
        double[] up = orbit.section().stream().mapToDouble(y -> y[Q3]).toArray();
        Charts.addDots(chart, "crossings", across, up);
        return chart;
    }
}
