package io.github.eesrk.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs the suites named on the command line, or all of them, and prints every ratio. */
public final class Race {

    private static final List<Suite> SUITES = new ArrayList<>();

    static {
        SUITES.add(new StepSuite(false));
        SUITES.add(new StepSuite(true));
        SUITES.add(new WaveSuite());
        SUITES.add(new FieldSuite());
        SUITES.add(new CommonsMathSuite());
        SUITES.add(new OrekitSuite());
        SUITES.add(new ScalingSuite());
        SUITES.add(new GoalSuite());
        SUITES.add(new WorkPrecisionSuite());
        SUITES.add(new AnalysisSuite());
        SUITES.add(new EnsembleSuite(false));
        SUITES.add(new EnsembleSuite(true));
        SUITES.add(new SectionSuite());
        SUITES.add(new GradientSuite());
        SUITES.add(new GradientPeersSuite());
        SUITES.add(new SmallHeapSuite());
    }

    private Race() {}

    public static void main(String[] arguments) throws Exception {
        List<String> wanted = new ArrayList<>(List.of(arguments));
        boolean quick = wanted.remove("--quick");
        List<String> names = SUITES.stream().map(Suite::name).toList();
        if (!names.containsAll(wanted)) {
            System.err.println("usage: benchmarks/run [--quick] [SUITE...], with suites from " + names);
            System.exit(2);
        }
        Report report = new Report(quick, Path.of("target", "results"));
        for (Suite suite : SUITES) {
            if (wanted.isEmpty() || wanted.contains(suite.name())) {
                System.err.println("Measuring " + suite.name());
                suite.run(report);
            }
        }
        report.save();
    }
}
