package io.github.eesrk.benchmarks.accuracy;

import io.github.eesrk.benchmarks.accuracy.Racer.Outcome;
import io.github.eesrk.benchmarks.step.InlinedGalactic;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.problems.ConservativeProblem;
import io.github.eesrk.scheme.EesScheme;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.sampling.StepHandler;
import org.apache.commons.math3.ode.sampling.StepInterpolator;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.ode.nonstiff.GraggBulirschStoerIntegrator;
import org.hipparchus.ode.nonstiff.LutherIntegrator;
import org.jspecify.annotations.Nullable;

/** The field of the race. The adaptive methods get no bound on their steps that would ever hold them back. */
final class Racers {

    static final Racer RK4 = hipparchus("RK4", ClassicalRungeKuttaIntegrator::new);
    static final Racer LUTHER = hipparchus("Luther", LutherIntegrator::new);
    static final Racer DOP853 =
            hipparchus("DOP853", tolerance -> new DormandPrince853Integrator(0, 100, tolerance, tolerance));
    static final Racer GBS = hipparchus("Gragg-Bulirsch-Stoer", Racers::extrapolation);
    static final Racer COMMONS_MATH_RK4 = new Racer("Commons Math RK4", Racers::commonsMath);

    /** For the Kepler problem only: the galactic Hamiltonian is not separable. */
    static final Racer LEAPFROG = new Racer("leapfrog, hand-inlined", Racers::leapfrog);

    private Racers() {}

    static Racer ees(EesScheme scheme) {
        return hipparchus(scheme.name(), step -> new EesIntegrator(scheme, step));
    }

    /** For the galactic problem only. A watcher is served by the library, whose arithmetic is the same. */
    static Racer inlined(EesScheme scheme) {
        InlinedGalactic loop = new InlinedGalactic(scheme);
        return new Racer(scheme + ", hand-inlined", (problem, end, step, watcher) -> {
            if (watcher != null) {
                return ees(scheme).method().run(problem, end, step, watcher);
            }
            int steps = (int) Math.round(end / step);
            double[] state = loop.run(problem.initialState().getPrimaryState(), step, steps);
            return new Outcome(state, (long) steps * scheme.stages());
        });
    }

    /** Only step ends are judged. Left to control its interpolation too, it stalls at the tightest tolerances. */
    private static ODEIntegrator extrapolation(double tolerance) {
        GraggBulirschStoerIntegrator integrator = new GraggBulirschStoerIntegrator(0, 100, tolerance, tolerance);
        integrator.setInterpolationControl(false, -1);
        integrator.setMaxEvaluations(400_000_000);
        return integrator;
    }

    private static Racer hipparchus(String name, DoubleFunction<ODEIntegrator> factory) {
        return new Racer(name, (problem, end, setting, watcher) -> {
            ODEIntegrator integrator = factory.apply(setting);
            if (watcher != null) {
                integrator.addStepHandler(
                        step -> watcher.accept(step.getCurrentState().getPrimaryState()));
            }
            double[] state =
                    integrator.integrate(problem, problem.initialState(), end).getPrimaryState();
            return new Outcome(state, integrator.getEvaluations());
        });
    }

    private static Outcome commonsMath(
            ConservativeProblem problem, double end, double step, @Nullable Consumer<double[]> watcher) {
        var integrator = new org.apache.commons.math3.ode.nonstiff.ClassicalRungeKuttaIntegrator(step);
        if (watcher != null) {
            integrator.addStepHandler(new StepHandler() {
                @Override
                public void init(double t0, double[] y0, double t) {}

                @Override
                public void handleStep(StepInterpolator interpolator, boolean last) {
                    interpolator.setInterpolatedTime(interpolator.getCurrentTime());
                    watcher.accept(interpolator.getInterpolatedState());
                }
            });
        }
        FirstOrderDifferentialEquations equations = new FirstOrderDifferentialEquations() {
            @Override
            public int getDimension() {
                return problem.getDimension();
            }

            @Override
            public void computeDerivatives(double t, double[] y, double[] yDot) {
                problem.computeDerivatives(t, y, yDot);
            }
        };
        double[] y = problem.initialState().getPrimaryState();
        integrator.integrate(equations, 0, y, end, y);
        return new Outcome(y, integrator.getEvaluations());
    }

    private static Outcome leapfrog(
            ConservativeProblem problem, double end, double h, @Nullable Consumer<double[]> watcher) {
        double[] start = problem.initialState().getPrimaryState();
        double q1 = start[0];
        double q2 = start[1];
        double p1 = start[2];
        double p2 = start[3];
        long steps = Math.round(end / h);
        for (long n = 0; n < steps; n++) {
            q1 += h / 2 * p1;
            q2 += h / 2 * p2;
            double radiusSquared = q1 * q1 + q2 * q2;
            double kick = h / (radiusSquared * Math.sqrt(radiusSquared));
            p1 -= kick * q1;
            p2 -= kick * q2;
            q1 += h / 2 * p1;
            q2 += h / 2 * p2;
            if (watcher != null) {
                watcher.accept(new double[] {q1, q2, p1, p2});
            }
        }
        return new Outcome(new double[] {q1, q2, p1, p2}, steps);
    }
}
