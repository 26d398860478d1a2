package io.github.eesrk.benchmarks.orekit;

import static io.github.eesrk.scheme.EesScheme.EES_4_7;
import static io.github.eesrk.scheme.EesScheme.EES_4_9;
import static io.github.eesrk.scheme.EesScheme.EES_6_11;

import io.github.eesrk.benchmarks.harness.Report;
import io.github.eesrk.benchmarks.harness.Suite;
import io.github.eesrk.benchmarks.orekit.Contender.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.orbits.OrbitType;

/**
 * The evaluations that each integrator needs to end a mission within 10 m, in Orekit's {@code NumericalPropagator}.
 * The forces take nearly all the time, so nothing is timed. The table is that of docs/orekit.md.
 */
final class OrekitSuite implements Suite {

    private static final Contender TO_A_TOLERANCE = Contender.adaptive(EES_6_11);

    private final List<String> table = new ArrayList<>(List.of(
            "| Orbit | Coordinates | Best of ours | Its evaluations | EES(6,11) to a tolerance | DOP853 | RK4 | Luther |",
            "|---|---|---|--:|--:|--:|--:|--:|"));

    @Override
    public void run(Report report) throws IOException {
        List<Contender> fixed = List.of(Contender.fixed(EES_4_7), Contender.fixed(EES_6_11));
        List<Contender> following = List.of(Contender.following(EES_4_9), Contender.following(EES_6_11));
        race(report, Mission.LOW, OrbitType.EQUINOCTIAL, fixed, 0.5);
        race(report, Mission.LOW, OrbitType.CARTESIAN, fixed, 0);
        race(report, Mission.LOW_WITH_ECLIPSES, OrbitType.EQUINOCTIAL, fixed, 0);
        race(report, Mission.GPS, OrbitType.EQUINOCTIAL, fixed, 0);
        race(report, Mission.MOLNIYA, OrbitType.EQUINOCTIAL, following, 1.5);
        race(report, Mission.MOLNIYA, OrbitType.CARTESIAN, following, 1.5);
        Files.write(report.folder().resolve("orekit.md"), table);
    }

    private void race(Report report, Mission mission, OrbitType coordinates, List<Contender> ours, double target) {
        Vector3D expected = mission.reference();
        Result best = ours.stream()
                .map(contender -> contender.cheapest(mission, coordinates, expected))
                .min(Comparator.comparingDouble(Result::evaluationsPerRevolution))
                .orElseThrow();
        List<Result> others = List.of(TO_A_TOLERANCE, Contender.DOP853, Contender.RK4, Contender.LUTHER).stream()
                .map(contender -> contender.cheapest(mission, coordinates, expected))
                .toList();
        String name = coordinates.name().toLowerCase(Locale.ROOT);
        Result peer = others.get(1);
        for (Result result : List.of(best, others.get(0))) {
            report.atMost(
                    "Orekit, " + mission.name() + ", " + name + ", " + result.name() + ": evaluations over DOP853's",
                    result.evaluationsPerRevolution() / peer.evaluationsPerRevolution(),
                    result.equals(best) ? target : 0,
                    "x",
                    count(result) + " a revolution at " + result.setting() + ", against " + count(peer) + " at "
                            + peer.setting());
        }
        table.add("| " + mission.name() + " | " + name + " | " + best.name() + ", " + best.setting() + " | "
                + count(best) + " | " + others.stream().map(OrekitSuite::count).collect(Collectors.joining(" | "))
                + " |");
    }

    private static String count(Result result) {
        return Report.number(Math.rint(result.evaluationsPerRevolution()));
    }
}
