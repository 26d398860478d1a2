package io.github.eesrk.cli.compare;

import io.github.eesrk.cli.compare.Comparison.MethodResult;
import io.github.eesrk.cli.options.OutputOptions;
import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.cli.output.Numbers;
import io.github.eesrk.cli.output.Progress;
import io.github.eesrk.cli.system.NamedSystem;
import io.github.eesrk.cli.system.SchemeChoice;
import io.github.eesrk.cli.system.StepOptions;
import io.github.eesrk.cli.system.Stepping;
import io.github.eesrk.cli.system.SystemOptions;
import io.github.eesrk.internal.Checks;
import io.github.eesrk.scheme.EesScheme;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.hipparchus.ode.ODEIntegrator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code ees compare}: answers "should I switch?" on one orbit. */
@Command(
        name = "compare",
        description = "Sets our schemes beside RK4, Luther and DOP853 at equal evaluations.",
        footer =
                "%n--step is that of RK4, or --tolerance that of DOP853. Every other method gets as many evaluations as that one then takes. With a tolerance the EES schemes are adaptive too.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class CompareCommand implements Runnable {

    /** Enough for ten steps of the scheme with the most stages. */
    private static final int FEWEST_EVALUATIONS = 350;

    /** Hipparchus's own integrators count evaluations in an int. */
    private static final int MOST_EVALUATIONS = 2_000_000_000;

    @Spec
    private CommandSpec spec;

    @Mixin
    private SystemOptions systemOptions;

    @Option(
            names = "--scheme",
            paramLabel = "S",
            description = "A scheme to enter; repeat it for more. By default, all that take the system.")
    private @Nullable List<SchemeChoice> schemes;

    @Mixin
    private StepOptions stepOptions;

    @Option(names = "--until", paramLabel = "T", description = "The final time; before the start to run backward.")
    private @Nullable Double until;

    @Mixin
    private OutputOptions output = new OutputOptions("compare.png");

    @Override
    public void run() {
        NamedSystem system = systemOptions.load();
        Stepping stepping = stepOptions.stepping(system, null, EesScheme.EES_2_7);
        ComparedOrbit orbit = ComparedOrbit.of(
                system,
                stepping,
                system.finalTime(until, system.defaults().spans().compare()));
        output.check();
        int budget = budget(orbit, stepping);

        List<Supplier<ComparedMethod>> methods = methods(orbit, stepping, budget);
        List<MethodResult> rows = new ArrayList<>();
        Comparison comparison;
        // The reference is one more unit of work.
        try (Progress progress = new Progress(spec.commandLine().getErr(), system.name(), methods.size() + 1L)) {
            progress.advance(0);
            comparison = new Comparison(orbit, stepping);
            for (Supplier<ComparedMethod> method : methods) {
                progress.advance(1);
                rows.add(comparison.measure(method.get()));
            }
            progress.finish();
        }
        if (rows.stream().allMatch(MethodResult::diverged)) {
            throw Checks.failedRun("every method diverged; the orbit may escape to infinity, or need a shorter --step");
        }

        ComparisonReport report = new ComparisonReport(budget, comparison, rows);
        output.plot().ifPresent(file -> file.write(report.chart()));
        output.print(report::json, report::print);
    }

    /** Each is set up when its turn comes, since the search for a tolerance is work too. */
    private List<Supplier<ComparedMethod>> methods(ComparedOrbit orbit, Stepping stepping, int budget) {
        double span = orbit.span();
        List<Supplier<ComparedMethod>> methods = new ArrayList<>();
        for (SchemeChoice scheme : new LinkedHashSet<>(schemes == null ? SchemeChoice.all() : schemes)) {
            Optional<String> refusal = scheme.splitting() != null ? orbit.splittingRefusal() : Optional.empty();
            if (refusal.isEmpty()) {
                methods.add(() -> stepping.isAdaptive() && scheme.ees() != null
                        ? ComparedMethod.adaptiveEes(scheme.requireEes(), orbit, budget)
                        : ComparedMethod.fixed(scheme, span, budget));
            } else if (schemes != null) {
                throw new BadInputException(refusal.get());
            }
        }
        methods.add(() -> ComparedMethod.rk4(span, budget));
        methods.add(() -> ComparedMethod.luther(span, budget));
        methods.add(() -> stepping.isAdaptive()
                ? ComparedMethod.dop853(orbit, stepping.tolerance().getAsDouble(), budget)
                : ComparedMethod.dop853(orbit, budget));
        return methods;
    }

    private static int budget(ComparedOrbit orbit, Stepping stepping) {
        double evaluations = 4 * Math.rint(orbit.span() / stepping.step());
        if (stepping.isAdaptive()) {
            ODEIntegrator baseline = orbit.dop853(0, stepping.tolerance().getAsDouble());
            baseline.setMaxEvaluations(MOST_EVALUATIONS);
            orbit.run(baseline, orbit.start(), orbit.until());
            evaluations = baseline.getEvaluations();
        }
        if (evaluations < FEWEST_EVALUATIONS || evaluations > MOST_EVALUATIONS) {
            throw new BadInputException("--until and " + (stepping.isAdaptive() ? "--tolerance" : "--step")
                    + " give each method " + Numbers.plain(evaluations)
                    + " evaluations, but a comparison takes " + FEWEST_EVALUATIONS + " to " + MOST_EVALUATIONS);
        }
        return (int) evaluations;
    }
}
