package io.github.eesrk.benchmarks.harness;

import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.problems.Duffing;
import io.github.eesrk.problems.HenonHeiles;
import io.github.eesrk.problems.Kepler;
import io.github.eesrk.problems.Problem;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.section.Section;
import io.github.eesrk.stepping.InPlaceODE;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;

/**
 * Gives the JIT the mixed profile of a real application, so that it can no longer count on one system, scheme or
 * section. It is a profiler because that is JMH's way to run code in a fork before any benchmark's own.
 */
public final class BusyJvm implements InternalProfiler {

    /** Set in a busy fork, to the names of the classes with further work. */
    static final String PROPERTY = "ees.busy";

    private static final double STEP = 0.01;
    private static final double SPAN = 10;

    /** Few and many stages, with and without earlier step ends in their dense output. */
    public static final List<EesScheme> SCHEMES = List.of(EesScheme.EES_2_7, EesScheme.EES_4_9, EesScheme.EES_8_17);

    /** One of each kind, none of them a section that is timed. */
    public static final List<Section> SECTIONS = List.of(
            Section.coordinate(0, 0), Section.stroboscopic(1, 0), Section.surface((t, y) -> y[0] - y[1] * y[1]));

    @Override
    public String getDescription() {
        return "Runs other work first";
    }

    @Override
    public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
        String furtherWork = System.clearProperty(PROPERTY);
        if (furtherWork != null) {
            runOtherSystems();
            Arrays.stream(furtherWork.split(","))
                    .filter(name -> !name.isEmpty())
                    .forEach(BusyJvm::run);
        }
    }

    @Override
    public List<Result<?>> afterIteration(
            BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
        return List.of();
    }

    private static void run(String name) {
        try {
            Class.forName(name)
                    .asSubclass(Runnable.class)
                    .getConstructor()
                    .newInstance()
                    .run();
        } catch (ReflectiveOperationException failure) {
            throw new IllegalArgumentException(name + " must be public, with a public constructor", failure);
        }
    }

    private static void runOtherSystems() {
        List<Problem> problems = List.of(new Kepler(), new HenonHeiles(), new Duffing());
        // A model takes its own compiled step, so the stage loop needs systems that hide theirs, each of its own class.
        List<InPlaceODE> opaque =
                List.of(new Opaque(problems.get(0)) {}, new Opaque(problems.get(1)) {}, new Opaque(problems.get(2)) {});
        for (EesScheme scheme : SCHEMES) {
            for (int i = 0; i < problems.size(); i++) {
                Problem problem = problems.get(i);
                for (OrdinaryDifferentialEquation form : List.of(problem, opaque.get(i), new PlainEquations(problem))) {
                    runBareAndWatched(new EesIntegrator(scheme, STEP), form, problem);
                    runBareAndWatched(new ClassicalRungeKuttaIntegrator(STEP), form, problem);
                }
            }
        }
    }

    private static void runBareAndWatched(
            ODEIntegrator integrator, OrdinaryDifferentialEquation form, Problem problem) {
        integrator.integrate(form, problem.initialState(), SPAN);
        SECTIONS.forEach(section -> section.collect(integrator, form, problem.initialState(), SPAN / 2));
        integrator.addEventDetector(new CountingDetector(1));
        integrator.integrate(form, problem.initialState(), SPAN);
        integrator.addStepHandler(step -> step.getCurrentState().getPrimaryState());
        integrator.integrate(form, problem.initialState(), SPAN);
    }

    private abstract static class Opaque implements InPlaceODE {

        private final InPlaceODE equations;

        Opaque(InPlaceODE equations) {
            this.equations = equations;
        }

        @Override
        public int getDimension() {
            return equations.getDimension();
        }

        @Override
        public void computeDerivatives(double t, double[] y, double[] yDot) {
            equations.computeDerivatives(t, y, yDot);
        }
    }
}
