package io.github.eesrk.benchmarks.orekit;

import io.github.eesrk.benchmarks.harness.Report;
import io.github.eesrk.benchmarks.harness.Suite;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.scheme.EesScheme;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.ode.nonstiff.LutherIntegrator;
import org.hipparchus.util.MathArrays;
import org.orekit.forces.gravity.J2OnlyPerturbation;
import org.orekit.frames.FramesFactory;
import org.orekit.orbits.KeplerianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.OrbitType;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.ToleranceProvider;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.time.AbsoluteDate;

/**
 * A low orbit under J2 in Orekit's {@code NumericalPropagator}, after a day and after a year, with every integrator on
 * the same budget of evaluations. The tables are those of docs/orekit.md.
 */
final class OrekitSuite implements Suite {

    private static final double DAY = 86_400;
    private static final double YEAR = 365 * DAY;

    private record Contender(String name, String setting, ODEIntegrator integrator) {}

    private record Outcome(double[] state, int evaluations, long nanos) {}

    private final List<String> lines = new ArrayList<>();

    @Override
    public void run(Report report) throws IOException {
        double[] afterDay = reference(DAY);
        double[] afterYear = reference(YEAR);
        for (Contender warmUp : contenders(OrbitType.CARTESIAN, 15)) {
            propagate(warmUp.integrator(), OrbitType.CARTESIAN, YEAR);
        }
        table(OrbitType.CARTESIAN, 15, afterDay, afterYear);
        table(OrbitType.CARTESIAN, 5, afterDay, afterYear);
        table(OrbitType.EQUINOCTIAL, 30, afterDay, afterYear);
        table(OrbitType.EQUINOCTIAL, 15, afterDay, afterYear);
        Path file = Files.write(report.folder().resolve("orekit.md"), lines);
        report.row("Orekit, a low orbit for a day and a year", "tables", "", file.toString());
    }

    private double[] reference(double span) {
        double[] start = cartesian(orbit());
        double[] best = J2Reference.propagate(start, span, 2);
        double[] check = J2Reference.propagate(start, span, 3);
        lines.add(format(
                "Reference after %.0f d: %.1e m from a run at another step, energy error %.1e.",
                span / DAY, distance(best, check), energyError(best)));
        return best;
    }

    private void table(OrbitType type, double secondsPerEvaluation, double[] afterDay, double[] afterYear) {
        lines.add(format("%n%s, one evaluation for every %.0f s:%n", type, secondsPerEvaluation));
        lines.add("| Integrator | Step | Day: position | energy | evaluations | time"
                + " | Year: position | energy | evaluations | time |");
        lines.add("|---|---|--:|--:|--:|--:|--:|--:|--:|--:|");
        for (Contender contender : contenders(type, secondsPerEvaluation)) {
            // The year goes first, and warms the JIT for the much shorter day.
            Outcome year = propagate(contender.integrator(), type, YEAR);
            Outcome day = Stream.generate(() -> propagate(contender.integrator(), type, DAY))
                    .limit(15)
                    .sorted(Comparator.comparingLong(Outcome::nanos))
                    .toList()
                    .get(7);
            lines.add(format(
                    "| %s | %s | %s | %s |",
                    contender.name(), contender.setting(), cells(day, afterDay), cells(year, afterYear)));
        }
    }

    private static List<Contender> contenders(OrbitType type, double secondsPerEvaluation) {
        List<Contender> contenders = new ArrayList<>();
        for (EesScheme scheme : List.of(EesScheme.EES_4_9, EesScheme.EES_8_17)) {
            double step = scheme.stages() * secondsPerEvaluation;
            contenders.add(new Contender(scheme.name(), seconds(step), new EesIntegrator(scheme, step)));
        }
        double rk4Step = 4 * secondsPerEvaluation;
        double lutherStep = 7 * secondsPerEvaluation;
        contenders.add(new Contender("RK4", seconds(rk4Step), new ClassicalRungeKuttaIntegrator(rk4Step)));
        contenders.add(new Contender("Luther", seconds(lutherStep), new LutherIntegrator(lutherStep)));
        double tolerance = toleranceFor(type, DAY / secondsPerEvaluation);
        contenders.add(new Contender("DOP853", format("dP %.1e m", tolerance), dormandPrince(type, tolerance)));
        return contenders;
    }

    /** Bisects for the position tolerance at which DOP853 spends the given evaluations on a day. */
    private static double toleranceFor(OrbitType type, double evaluations) {
        double tight = 1e-13;
        double loose = 1e3;
        while (loose > 1.01 * tight) {
            double middle = Math.sqrt(tight * loose);
            if (propagate(dormandPrince(type, middle), type, DAY).evaluations() > evaluations) {
                tight = middle;
            } else {
                loose = middle;
            }
        }
        return tight;
    }

    private static ODEIntegrator dormandPrince(OrbitType type, double positionTolerance) {
        double[][] tolerances = ToleranceProvider.getDefaultToleranceProvider(positionTolerance)
                .getTolerances(orbit(), type, NumericalPropagator.DEFAULT_POSITION_ANGLE_TYPE);
        return new DormandPrince853Integrator(1e-6, 3000, tolerances[0], tolerances[1]);
    }

    private static Outcome propagate(ODEIntegrator integrator, OrbitType type, double span) {
        Orbit orbit = orbit();
        NumericalPropagator propagator = new NumericalPropagator(integrator);
        propagator.setOrbitType(type);
        propagator.setInitialState(new SpacecraftState(orbit));
        propagator.addForceModel(
                new J2OnlyPerturbation(J2Reference.MU, J2Reference.RADIUS, J2Reference.J2, orbit.getFrame()));
        long before = System.nanoTime();
        SpacecraftState end = propagator.propagate(orbit.getDate().shiftedBy(span));
        long nanos = System.nanoTime() - before;
        return new Outcome(cartesian(end.getOrbit()), integrator.getEvaluations(), nanos);
    }

    private static Orbit orbit() {
        return OrbitType.CARTESIAN.convertType(new KeplerianOrbit(
                7.1e6,
                0.02,
                1.0,
                0.4,
                0.7,
                0.3,
                PositionAngleType.TRUE,
                FramesFactory.getEME2000(),
                AbsoluteDate.J2000_EPOCH,
                J2Reference.MU));
    }

    private static String cells(Outcome outcome, double[] expected) {
        return format(
                "%.1e m | %.1e | %,d | %s",
                distance(outcome.state(), expected),
                energyError(outcome.state()),
                outcome.evaluations(),
                Report.time(outcome.nanos()));
    }

    private static double[] cartesian(Orbit orbit) {
        return MathArrays.concatenate(
                orbit.getPosition().toArray(),
                orbit.getPVCoordinates().getVelocity().toArray());
    }

    private static double distance(double[] a, double[] b) {
        return Math.hypot(a[0] - b[0], Math.hypot(a[1] - b[1], a[2] - b[2]));
    }

    private static double energyError(double[] y) {
        return Math.abs(J2Reference.energy(y) / J2Reference.energy(cartesian(orbit())) - 1);
    }

    private static String seconds(double step) {
        return format("%.0f s", step);
    }

    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
