package io.github.eesrk.benchmarks.adaptive;

import io.github.eesrk.benchmarks.adaptive.AdaptiveBenchmark.Entrant;
import io.github.eesrk.benchmarks.harness.Report;
import io.github.eesrk.benchmarks.harness.Sample;
import io.github.eesrk.benchmarks.harness.Suite;
import io.github.eesrk.integrator.EesAdaptiveIntegrator;
import io.github.eesrk.problems.ConservativeProblem;
import io.github.eesrk.problems.Kepler;
import io.github.eesrk.problems.RestrictedThreeBody;
import io.github.eesrk.scheme.EesScheme;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.events.Action;

/** Adaptive steps against DOP853, each at its best setting. The figures are those of docs/adaptive.md. */
final class AdaptiveSuite implements Suite {

    private static final double TOLERANCE_RUNG = Math.pow(10, -0.25);

    private record Finish(double setting, double evaluations) {}

    @Override
    public void run(Report report) {
        race(report, Course.KEPLER, 0, 2.5);
        for (Course course : List.of(Course.ARENSTORF, Course.LORENZ, Course.BRUSSELATOR, Course.SQUARE_WAVE)) {
            race(report, course, 3, 1);
        }
        Finish peer = cheapest(Course.MILD_KEPLER, Entrant.DOP853::at, 1e-3, TOLERANCE_RUNG);
        // The first is the orbit's own time scale. Near the second, the leading error in its period cancels.
        for (double power : new double[] {1.5, 1.6}) {
            Finish ours = cheapest(Course.MILD_KEPLER, scale -> following(scale, power), 0.5, Math.pow(2, -1.0 / 16));
            evaluations(report, Course.MILD_KEPLER.label + ", following r^" + power, ours, peer, 0.7);
        }

        Kepler kepler = new Kepler(0.9);
        energy(report, "Kepler, e = 0.9, 1e4 orbits", kepler, kepler.initialState(), 1e4 * 2 * Math.PI);
        ODEState regular = new ODEState(0, new double[] {0.5, 0, 0, 0.1});
        energy(report, "Three bodies to t = 1e4", new RestrictedThreeBody(0.01215), regular, 1e4);

        double period = 2 * Math.PI;
        inCalls(report, "one call", 1e4 * period, 1e4 * period);
        inCalls(report, "a call to each pericentre", period, period);
        inCalls(report, "a call to 0.3 after each pericentre", 0.3, period);
        inCalls(report, "a call for each unit of time", 1, 1);
    }

    /** The energy error at the end of 1e4 orbits, with DOP853 at the tolerance that costs it about as much. */
    private static void inCalls(Report report, String label, double first, double interval) {
        Kepler kepler = new Kepler(0.7);
        List<String> results = new ArrayList<>();
        for (ODEIntegrator integrator :
                List.of(Entrant.EES_6_11.at(1e-7), following(0.17, 1.5), Entrant.DOP853.at(2e-11))) {
            ODEState state = kepler.initialState();
            double evaluations = 0;
            for (int call = 0; state.getTime() < 9999.999 * 2 * Math.PI; call++) {
                state = integrator.integrate(kepler, state, first + call * interval);
                evaluations += integrator.getEvaluations();
            }
            results.add(format("%.1e in %.3g", Math.abs(kepler.energy(state.getPrimaryState()) + 0.5), evaluations));
        }
        report.row(
                "Kepler, e = 0.7, 1e4 orbits, " + label + ", energy error in evaluations",
                results.get(0),
                "",
                "following " + results.get(1) + ", DOP853 " + results.get(2));
    }

    private static ODEIntegrator following(double scale, double power) {
        return EesAdaptiveIntegrator.following(
                EesScheme.EES_6_11, (t, y) -> scale * Math.pow(y[0] * y[0] + y[1] * y[1], power / 2));
    }

    private static void race(Report report, Course course, double mostEvaluations, double leastSpeedup) {
        Finish ours = cheapest(course, Entrant.EES_6_11::at, 1e-3, TOLERANCE_RUNG);
        Finish peer = cheapest(course, Entrant.DOP853::at, 1e-3, TOLERANCE_RUNG);
        evaluations(report, course.label, ours, peer, mostEvaluations);
        report.speedup(
                course.label + ", faster than DOP853",
                nanos(report, course, Entrant.DOP853, peer),
                nanos(report, course, Entrant.EES_6_11, ours),
                leastSpeedup);
    }

    private static void evaluations(Report report, String label, Finish ours, Finish peer, double target) {
        String detail = format(
                "%.0f at %.2g against %.0f at %.2g", ours.evaluations, ours.setting, peer.evaluations, peer.setting);
        report.atMost(label + ", evaluations over DOP853's", ours.evaluations / peer.evaluations, target, "x", detail);
    }

    private static Sample nanos(Report report, Course course, Entrant entrant, Finish finish) {
        return report.cases(AdaptiveBenchmark.class)
                .busy(AdaptiveBenchmark.OtherCourses.class)
                .with("course", course)
                .with("entrant", entrant)
                .with("tolerance", finish.setting)
                .nanos("run");
    }

    /** The first setting on a ladder that meets the goal, as do the next three: errors can cancel by luck. */
    private static Finish cheapest(Course course, DoubleFunction<ODEIntegrator> entrant, double first, double rung) {
        double[] expected = course.expected();
        Finish best = null;
        int good = 0;
        for (double setting = first; good < 4; setting *= rung) {
            if (setting < 1e-16) {
                throw new IllegalStateException("no setting meets the goal of " + course);
            }
            ODEIntegrator integrator = entrant.apply(setting);
            try {
                good = course.error(integrator, expected) <= course.goal ? good + 1 : 0;
            } catch (MathIllegalStateException overflow) {
                good = 0;
            }
            best = good == 1 ? new Finish(setting, integrator.getEvaluations()) : best;
        }
        return best;
    }

    /** DOP853 takes the first tolerance at which it spends at least our evaluations. */
    private static void energy(Report report, String label, ConservativeProblem problem, ODEState start, double end) {
        ODEIntegrator ours = Entrant.EES_6_11.at(1e-7);
        double ourError = largestEnergyError(ours, problem, start, end);
        int budget = ours.getEvaluations();
        ODEIntegrator peer;
        double tolerance = 1e-8;
        do {
            tolerance *= TOLERANCE_RUNG;
            peer = Entrant.DOP853.at(tolerance);
            peer.integrate(problem, start, end / 50);
        } while (50.0 * peer.getEvaluations() < budget);
        double peerError = largestEnergyError(peer, problem, start, end);
        report.row(
                label + ", less energy error than DOP853",
                Report.number(peerError / ourError) + "x",
                "at least 10x" + (peerError >= 10 * ourError ? "" : ": MISSED"),
                format(
                        "%.2g in %.3g evaluations against %.2g in %.3g",
                        ourError, (double) budget, peerError, (double) peer.getEvaluations()));
    }

    private static double largestEnergyError(
            ODEIntegrator integrator, ConservativeProblem problem, ODEState start, double end) {
        double initial = problem.energy(start.getPrimaryState());
        double[] largest = {0};
        integrator.addStepEndHandler((state, forward) -> {
            largest[0] = Math.max(largest[0], Math.abs(problem.energy(state.getPrimaryState()) - initial));
            return Action.CONTINUE;
        });
        integrator.integrate(problem, start, end);
        return largest[0];
    }

    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
