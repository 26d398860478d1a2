package io.github.eesrk.benchmarks.harness;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Runs the suites named on the command line, or all of them, and prints every ratio. */
public final class Race {

    private Race() {}

    public static void main(String[] arguments) throws Exception {
        List<String> wanted = new ArrayList<>(List.of(arguments));
        boolean quick = wanted.remove("--quick");
        Map<String, Class<? extends Suite>> suites = suites();
        if (!suites.keySet().containsAll(wanted)) {
            System.err.println("usage: benchmarks/run [--quick] [SUITE...], with suites from " + suites.keySet());
            System.exit(2);
        }
        Report report = new Report(quick, Path.of("target", "results"));
        boolean complete = true;
        for (String name : wanted.isEmpty() ? suites.keySet() : wanted) {
            complete &= run(name, suites.get(name), report);
            report.save();
        }
        System.exit(complete ? 0 : 1);
    }

    /** A suite that fails must not cost the others their turn. */
    private static boolean run(String name, Class<? extends Suite> suite, Report report) {
        System.err.println("Measuring " + name);
        long start = System.nanoTime();
        try {
            Constructor<? extends Suite> constructor = suite.getDeclaredConstructor();
            constructor.setAccessible(true);
            constructor.newInstance().run(report);
            System.err.println("Measured " + name + " in " + Report.time(System.nanoTime() - start));
            return true;
        } catch (Exception failure) {
            failure.printStackTrace();
            report.row("the suite " + name, "FAILED", "", failure.toString());
            return false;
        }
    }

    private static Map<String, Class<? extends Suite>> suites()
            throws IOException, URISyntaxException, ClassNotFoundException {
        Path classes = Path.of(
                Race.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        Map<String, Class<? extends Suite>> suites = new TreeMap<>();
        try (Stream<Path> files = Files.walk(classes)) {
            for (Path file : files.filter(path -> path.toString().endsWith("Suite.class"))
                    .toList()) {
                String path = classes.relativize(file).toString();
                Class<?> type = Class.forName(path.replace(".class", "").replace(File.separatorChar, '.'));
                if (!type.isInterface()) {
                    String words = type.getSimpleName().replace("Suite", "").replaceAll("\\B(?=[A-Z])", "-");
                    suites.put(words.toLowerCase(Locale.ROOT), type.asSubclass(Suite.class));
                }
            }
        }
        return suites;
    }
}
