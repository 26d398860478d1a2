package io.github.eesrk.benchmarks;

import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.problems.DoublePendulum;
import io.github.eesrk.problems.Duffing;
import io.github.eesrk.problems.HenonHeiles;
import io.github.eesrk.problems.Kepler;
import io.github.eesrk.problems.Problem;
import io.github.eesrk.scheme.EesScheme;
import java.util.List;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;

/** Gives the JIT the mixed profile of a real application, so that it can no longer count on one system or scheme. */
final class BusyJvm {

    private static final double STEP = 0.01;
    private static final double SPAN = 20;

    private BusyJvm() {}

    static void runOtherSystems() {
        for (EesScheme scheme : EesScheme.catalogue()) {
            for (Problem problem : List.of(new Kepler(), new HenonHeiles(), new DoublePendulum(), new Duffing())) {
                for (OrdinaryDifferentialEquation form : List.of(problem, new PlainEquations(problem))) {
                    runBareAndWatched(new EesIntegrator(scheme, STEP), form, problem);
                    runBareAndWatched(new ClassicalRungeKuttaIntegrator(STEP), form, problem);
                }
            }
        }
    }

    private static void runBareAndWatched(
            ODEIntegrator integrator, OrdinaryDifferentialEquation form, Problem problem) {
        integrator.integrate(form, problem.initialState(), SPAN);
        integrator.addEventDetector(new CountingDetector(1));
        integrator.integrate(form, problem.initialState(), SPAN);
        integrator.addStepHandler(step -> step.getCurrentState().getPrimaryState());
        integrator.integrate(form, problem.initialState(), SPAN);
    }
}
