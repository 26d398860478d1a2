package io.github.eesrk.benchmarks.section;

import static io.github.eesrk.benchmarks.step.StepBenchmark.STEP;
import static io.github.eesrk.benchmarks.step.StepBenchmark.STEPS;

import io.github.eesrk.benchmarks.harness.PlainEquations;
import io.github.eesrk.benchmarks.model.HandGalactic;
import io.github.eesrk.benchmarks.step.StepBenchmark;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.problems.Galactic;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.section.Crossings;
import io.github.eesrk.section.Direction;
import io.github.eesrk.section.Section;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** One step of the galactic orbit through its section, on plain equations. */
@State(Scope.Thread)
@OperationsPerInvocation(StepBenchmark.STEPS)
public class SectionBenchmark {

    private final Galactic galactic = new Galactic();
    private final OrdinaryDifferentialEquation plain = new PlainEquations(new HandGalactic());

    @Benchmark
    public Crossings coordinate() {
        return collect(galactic.section());
    }

    @Benchmark
    public Crossings surface() {
        return collect(
                Section.surface((t, y) -> y[4]).crossing(Direction.INCREASING).where((t, y) -> y[3] > 0));
    }

    private Crossings collect(Section section) {
        return section.collect(
                new EesIntegrator(EesScheme.EES_2_7, STEP), plain, galactic.initialState(), STEPS * STEP);
    }
}
