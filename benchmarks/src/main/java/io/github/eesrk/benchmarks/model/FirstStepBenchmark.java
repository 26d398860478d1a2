package io.github.eesrk.benchmarks.model;

import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.problems.Galactic;
import io.github.eesrk.scheme.EesScheme;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.openjdk.jmh.annotations.Benchmark;

/** From a definition to the end of its first step. Nothing of the library is loaded beforehand. */
public class FirstStepBenchmark {

    private static final double STEP = 1e-3;

    @Benchmark
    public ODEState galactic() {
        Galactic galactic = new Galactic();
        return firstStep(galactic.equations(), galactic.initialState());
    }

    @Benchmark
    public ODEState bodies() {
        return firstStep(Bodies.model().with(Bodies.masses()), Bodies.start());
    }

    private static ODEState firstStep(OrdinaryDifferentialEquation equations, ODEState start) {
        return new EesIntegrator(EesScheme.EES_2_7, STEP).integrate(equations, start, STEP);
    }
}
