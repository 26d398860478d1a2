package io.github.eesrk.integrator;

import static io.github.eesrk.Equations.ode;
import static io.github.eesrk.integrator.Systems.state;
import static io.github.eesrk.scheme.EesScheme.EES_6_11;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.eesrk.scheme.EesScheme;
import java.util.List;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each step's true error, by DOP853 from the step's start, on systems that have no symmetry to keep. */
class ToleranceTest {

    private static final double UNBOUNDED = Double.POSITIVE_INFINITY;

    private record Case(String name, OrdinaryDifferentialEquation equations, ODEState start, double end) {}

    private static final Case VAN_DER_POL = new Case(
            "van der Pol",
            ode(2, (t, y) -> new double[] {y[1], 5 * (1 - y[0] * y[0]) * y[1] - y[0]}),
            state(0, 2, 0),
            12);

    private static final Case SQUARE_WAVE = new Case(
            "square wave",
            ode(2, (t, y) -> new double[] {y[1], Math.signum(Math.sin(2.4 * t + 0.1)) - y[0] - 0.1 * y[1]}),
            state(0, 1, 0),
            6);

    private static final List<Case> CASES = List.of(
            VAN_DER_POL,
            SQUARE_WAVE,
            new Case("forced, from rest", ode(1, (t, y) -> new double[] {Math.sin(3 * t) - y[0]}), state(0, 0), 6),
            new Case("quadrature, backwards", ode(1, (t, y) -> new double[] {Math.cos(t)}), state(0, 0), -12),
            new Case("corner", ode(2, (t, y) -> new double[] {y[1], -Math.max(y[0], 0) - 0.2}), state(0, 1, 0), 15));

    @ParameterizedTest
    @MethodSource("io.github.eesrk.scheme.EesScheme#catalogue")
    void everyStepMeetsTheToleranceAndTheErrorFallsWithIt(EesScheme scheme) {
        double loose = scheme.order() == 2 ? 1e-3 : 1e-5;
        for (Case given : CASES) {
            double[] exact = exact(given.equations, given.start, given.end);
            double coarse = MathArrays.distance(checkedRun(scheme, given, loose), exact);
            double fine = MathArrays.distance(checkedRun(scheme, given, loose / 1000), exact);
            assertThat(fine).as(given.name).isLessThan(coarse / 10);
        }
    }

    @ParameterizedTest
    @MethodSource("io.github.eesrk.scheme.EesScheme#catalogue")
    void constantAndRestingSystemsAreCrossedInAFewSteps(EesScheme scheme) {
        for (double slope : new double[] {0, 3}) {
            EesAdaptiveIntegrator integrator = new EesAdaptiveIntegrator(scheme, 0, UNBOUNDED, 1e-10, 1e-10);
            ODEState end = integrator.integrate(ode(1, (t, y) -> new double[] {slope}), state(0, 0), 1e6);
            assertThat(Math.abs(end.getPrimaryState()[0] - slope * 1e6)).isLessThan(1e-8);
            assertThat(integrator.getAcceptedSteps()).isLessThan(20);
            assertThat(integrator.getRejectedSteps()).isZero();
        }
    }

    /** Without its tests for dissipation and for jumps, the control would keep to the hardest moment's step. */
    @Test
    void costsLittleMoreThanDormandPrinceWhereThereIsNoSymmetryToKeep() {
        for (Case given : List.of(VAN_DER_POL, SQUARE_WAVE, CASES.get(4))) {
            ODEIntegrator ours = new EesAdaptiveIntegrator(EES_6_11, 0, UNBOUNDED, 1e-8, 1e-8);
            ODEIntegrator theirs = new DormandPrince853Integrator(0, 100, 1e-8, 1e-8);
            ours.integrate(given.equations, given.start, 20 * given.end);
            theirs.integrate(given.equations, given.start, 20 * given.end);
            assertThat(ours.getEvaluations()).as(given.name).isLessThan(3 * theirs.getEvaluations());
        }
    }

    private static double[] checkedRun(EesScheme scheme, Case given, double tolerance) {
        EesAdaptiveIntegrator integrator = new EesAdaptiveIntegrator(scheme, 0, UNBOUNDED, tolerance, tolerance);
        integrator.setCubicForHandlers(true);
        List<ODEStateInterpolator> steps = Subject.recordSteps(integrator);
        double[] end =
                integrator.integrate(given.equations, given.start, given.end).getPrimaryState();
        assertThat(steps).hasSize((int) integrator.getAcceptedSteps());
        double worst = 0;
        for (ODEStateInterpolator step : steps) {
            double[] from = step.getPreviousState().getPrimaryState();
            double[] to = step.getCurrentState().getPrimaryState();
            double[] exact = exact(
                    given.equations,
                    step.getPreviousState(),
                    step.getCurrentState().getTime());
            double sum = 0;
            for (int j = 0; j < to.length; j++) {
                sum += Math.pow((to[j] - exact[j]) / (1 + Math.max(Math.abs(from[j]), Math.abs(to[j]))), 2);
            }
            worst = Math.max(worst, Math.sqrt(sum / to.length));
        }
        assertThat(worst).as("%s at %s", given.name, tolerance).isLessThan(tolerance);
        return end;
    }

    private static double[] exact(OrdinaryDifferentialEquation equations, ODEState start, double end) {
        DormandPrince853Integrator reference = new DormandPrince853Integrator(0, 0.1, 1e-13, 1e-13);
        reference.setInitialStepSize(Math.abs(end - start.getTime()) / 2);
        return reference.integrate(equations, start, end).getPrimaryState();
    }
}
