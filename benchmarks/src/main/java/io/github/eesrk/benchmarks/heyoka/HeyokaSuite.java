package io.github.eesrk.benchmarks.heyoka;

import io.github.eesrk.benchmarks.harness.Cases;
import io.github.eesrk.benchmarks.harness.Report;
import io.github.eesrk.benchmarks.harness.Sample;
import io.github.eesrk.benchmarks.harness.Suite;
import io.github.eesrk.model.CompiledODE;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;

/**
 * The race against heyoka's Taylor integrator. Each side takes its cheapest setting that meets a goal, on a ladder from
 * cheap to costly. The next rung must meet the goal too, so that an error that passes through zero does not count.
 */
final class HeyokaSuite implements Suite {

    /** An energy error is the mean over so many times along one orbit. */
    private static final int ENERGY_READINGS = 200;

    /** The ratio of neighbouring steps on our ladder. */
    private static final double RUNG = 1.03;

    private static final int RUNGS = 60;
    private static final int LOWEST_ORDER = 9;
    private static final int HIGHEST_ORDER = 22;

    /** The ladders start from the given settings, which are too coarse for the goal. */
    private record RaceGoal(
            String label,
            Contest contest,
            boolean energy,
            double bound,
            double target,
            Map<RaceEntry, Double> ladders) {

        int readings() {
            return energy && contest != Contest.HENON_HEILES ? ENERGY_READINGS : 1;
        }

        double error(List<double[]> states) {
            return energy ? contest.energyError(states) : contest.positionError(states);
        }
    }

    private record Setting(Contest contest, RaceEntry entry, double setting) {

        List<double[]> states(int readings) {
            return entry.run(contest.equations(), contest.starts(), contest.until, setting, readings);
        }

        Cases cases(Report report) {
            return report.cases(HeyokaBenchmark.class)
                    .with("contest", contest)
                    .with("entry", entry)
                    .with("setting", setting);
        }

        Sample nanos(Report report) {
            return cases(report).busy().nanos("run");
        }

        int evaluations() {
            ODEIntegrator integrator = entry.integrators.apply(setting);
            CompiledODE ode = contest.equations();
            integrator.integrate(ode, new ODEState(0, contest.starts()[0]), contest.until);
            return integrator.getEvaluations();
        }

        String label() {
            return String.format(Locale.ROOT, entry.label, setting);
        }
    }

    private static final RaceGoal PLANETS = new RaceGoal(
            "outer planets, 100,000 years, position 5e-5",
            Contest.PLANETS,
            false,
            5e-5,
            1.5,
            Map.of(RaceEntry.RKN_8, 235.0));

    private static final List<RaceGoal> GOALS = List.of(
            PLANETS,
            new RaceGoal(
                    "Kepler, e = 0.9, 300 orbits, position 1e-6",
                    Contest.KEPLER,
                    false,
                    1e-6,
                    1,
                    Map.of(RaceEntry.RKN_6_FOLLOWING, 0.2, RaceEntry.RKN_8_FOLLOWING, 0.12)),
            new RaceGoal(
                    "galactic to 1e5, position 1e-6",
                    Contest.GALACTIC,
                    false,
                    1e-6,
                    0.8,
                    Map.of(RaceEntry.EES_6_11, 0.16, RaceEntry.EES_6_11_COMPENSATED, 0.16)),
            new RaceGoal(
                    "the same, mean relative energy 1e-11",
                    Contest.GALACTIC,
                    true,
                    1e-11,
                    1.8,
                    Map.of(RaceEntry.EES_2_11, 0.1, RaceEntry.EES_6_11_COMPENSATED, 0.25)),
            new RaceGoal(
                    "Henon-Heiles, a batch of 1024 orbits to 1000, energy 3e-10",
                    Contest.HENON_HEILES,
                    true,
                    3e-10 / 0.125,
                    1.2,
                    Map.of(RaceEntry.RKN_6, 0.6, RaceEntry.RKN_8, 0.55)));

    @Override
    public void run(Report report) throws InterruptedException {
        roundOff(report);
        evaluations(report);
        if (!Heyoka.isInstalled()) {
            report.row("the race against heyoka", "skipped", "", "heyoka.py is not installed; see README.md");
            return;
        }
        GOALS.forEach(goal -> race(report, goal));
        bestAccuracy(
                report,
                "heyoka",
                Stream.of(false, true)
                        .flatMap(compensated -> IntStream.rangeClosed(HIGHEST_ORDER - 4, HIGHEST_ORDER)
                                .mapToObj(order -> new Heyoka(Contest.GALACTIC, order, compensated).states(1)))
                        .toList(),
                0,
                0);
    }

    private static void roundOff(Report report) {
        for (RaceEntry entry : List.of(RaceEntry.EES_6_11, RaceEntry.EES_6_11_COMPENSATED)) {
            boolean compensated = entry != RaceEntry.EES_6_11;
            List<List<double[]>> runs = DoubleStream.of(0.025, 0.028, 0.031, 0.034, 0.037)
                    .mapToObj(step -> new Setting(Contest.GALACTIC, entry, step).states(1))
                    .toList();
            bestAccuracy(report, entry.name(), runs, compensated ? 2e-9 : 0, compensated ? 1e-14 : 0);
        }
        compensationCost(report, RaceEntry.EES_6_11_COMPENSATED, RaceEntry.EES_6_11);
        compensationCost(report, RaceEntry.EES_2_11_COMPENSATED, RaceEntry.EES_2_11);
    }

    private static void compensationCost(Report report, RaceEntry compensated, RaceEntry plain) {
        report.cost(
                "compensated summation, " + plain + " on the galactic model",
                new Setting(Contest.GALACTIC, compensated, 0.134).nanos(report),
                new Setting(Contest.GALACTIC, plain, 0.134).nanos(report),
                1.15);
    }

    /** Round-off is random, so this is the median of runs at settings too fine for any other error. */
    private static void bestAccuracy(
            Report report, String name, List<List<double[]>> runs, double positionTarget, double energyTarget) {
        Sample position = Sample.of(
                runs.stream().mapToDouble(Contest.GALACTIC::positionError).toArray());
        Sample energy = Sample.of(
                runs.stream().mapToDouble(Contest.GALACTIC::energyError).toArray());
        String label = "galactic to 1e5, round-off of " + name;
        report.atMost(label + " in position", position.median(), positionTarget, "", range(position));
        report.atMost(label + " in relative energy", energy.median(), energyTarget, "", range(energy));
    }

    private static void evaluations(Report report) {
        Setting ours = cheapest(PLANETS, RaceEntry.RKN_8, PLANETS.ladders.get(RaceEntry.RKN_8), RUNG);
        // Its cost goes with the eighth root of the tolerance.
        Setting peer = cheapest(PLANETS, RaceEntry.DOP853, 3e-13, Math.pow(RUNG, 8));
        report.atMost(
                PLANETS.label + ", our evaluations over DOP853's",
                (double) ours.evaluations() / peer.evaluations(),
                0.5,
                "",
                ours.evaluations() + " against " + peer.evaluations() + " (" + peer.label() + ")");
    }

    private static void race(Report report, RaceGoal goal) {
        Setting ours = goal.ladders.entrySet().stream()
                .map(ladder -> cheapest(goal, ladder.getKey(), ladder.getValue(), RUNG))
                .min(Comparator.comparingDouble(choice -> choice.nanos(report).median()))
                .orElseThrow();
        Heyoka peer = firstOfTwo(
                IntStream.rangeClosed(LOWEST_ORDER, HIGHEST_ORDER)
                        .mapToObj(order -> new Heyoka(goal.contest, order, false)),
                heyoka -> goal.error(heyoka.states(goal.readings())) <= goal.bound);
        List<double[]> times =
                Stream.generate(peer::nanos).limit(report.forks()).toList();
        Sample compiling = Sample.of(times.stream().mapToDouble(pair -> pair[0]).toArray());
        Sample running = Sample.of(times.stream().mapToDouble(pair -> pair[1]).toArray());
        Sample steady = ours.nanos(report);
        report.speedup(
                goal.label + ": " + ours.label() + ", against heyoka at " + peer.label(), running, steady, goal.target);
        double first = ours.cases(report).firstCall().oneFork().nanos("run").median();
        report.row(
                "the same, compiling",
                Report.time(Math.max(0, first - steady.median())),
                "",
                "what a fresh JVM's first run takes more, against heyoka's " + Report.time(compiling.median()));
    }

    private static Setting cheapest(RaceGoal goal, RaceEntry entry, double start, double rung) {
        return firstOfTwo(
                IntStream.range(0, RUNGS).mapToObj(n -> new Setting(goal.contest, entry, start / Math.pow(rung, n))),
                choice -> goal.error(choice.states(goal.readings())) <= goal.bound);
    }

    /** The first of the first two neighbours that both meet a goal. */
    private static <T> T firstOfTwo(Stream<T> ladder, Predicate<T> meets) {
        T candidate = null;
        for (T rung : ladder.toList()) {
            if (!meets.test(rung)) {
                candidate = null;
            } else if (candidate == null) {
                candidate = rung;
            } else {
                return candidate;
            }
        }
        throw new IllegalStateException("no setting meets the goal");
    }

    private static String range(Sample sample) {
        return "the median of runs from " + Report.number(sample.low()) + " to " + Report.number(sample.high());
    }
}
