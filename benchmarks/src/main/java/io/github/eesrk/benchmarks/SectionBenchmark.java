package io.github.eesrk.benchmarks;

import static io.github.eesrk.benchmarks.StepBenchmark.STEP;

import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.problems.Galactic;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.section.Crossings;
import io.github.eesrk.section.Direction;
import io.github.eesrk.section.Section;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** One step of the galactic orbit through its section, on plain equations. */
@State(Scope.Thread)
@OperationsPerInvocation(SectionBenchmark.STEPS)
public class SectionBenchmark {

    static final int STEPS = 100_000;

    private final Galactic galactic = new Galactic();
    private final OrdinaryDifferentialEquation plain = new PlainEquations(galactic);

    @Benchmark
    public Crossings coordinate() {
        return collect(galactic.section());
    }

    @Benchmark
    public Crossings surface() {
        return collect(
                Section.surface((t, y) -> y[4]).crossing(Direction.INCREASING).where((t, y) -> y[3] > 0));
    }

    @Benchmark
    public long rk4() {
        ODEIntegrator integrator = new ClassicalRungeKuttaIntegrator(STEP);
        CountingDetector detector = new CountingDetector(4);
        integrator.addEventDetector(detector);
        integrator.integrate(plain, galactic.initialState(), STEPS * STEP);
        return detector.count();
    }

    private Crossings collect(Section section) {
        return section.collect(
                new EesIntegrator(EesScheme.EES_2_7, STEP), plain, galactic.initialState(), STEPS * STEP);
    }
}
