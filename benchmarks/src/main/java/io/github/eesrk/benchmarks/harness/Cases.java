package io.github.eesrk.benchmarks.harness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * The methods of a JMH class, under chosen conditions. A case is timed when it is first asked for and never again, so
 * suites can share a peer, and what no row needs costs nothing.
 */
public record Cases(Class<?> benchmark, Map<String, String> parameters, List<String> flags, Pace pace, int forks) {

    /** On a virtual machine, first touches of a growing heap can cost more than the code being timed. */
    private static final String[] TOUCHED_HEAP = {"-Xms512m", "-Xmx512m", "-XX:+AlwaysPreTouch"};

    private static final TimeValue ITERATION = TimeValue.milliseconds(300);
    private static final Map<Map.Entry<Cases, String>, RunResult> RESULTS = new HashMap<>();

    /** How a fork spends its time. An iteration lasts for at least one call. */
    public enum Pace {
        /** Warms up, then takes the median of its iterations. */
        STEADY(Mode.AverageTime, 4, 3),
        /** One call with no warm-up: for what happens once in a JVM, or takes so long that warming up is lost in it. */
        FIRST_CALL(Mode.SingleShotTime, 0, 1);

        private final Mode mode;
        private final int warmUps;
        private final int iterations;

        Pace(Mode mode, int warmUps, int iterations) {
            this.mode = mode;
            this.warmUps = warmUps;
            this.iterations = iterations;
        }
    }

    /** Sets a {@code @Param}. Each one that a method depends on must be set, unless it lists a single value. */
    public Cases with(String parameter, Object value) {
        Map<String, String> more = new TreeMap<>(parameters);
        more.put(parameter, value.toString());
        return new Cases(benchmark, more, flags, pace, forks);
    }

    /** Adds an argument of the JVM. */
    public Cases flag(String flag) {
        List<String> more = new ArrayList<>(flags);
        more.add(flag);
        return new Cases(benchmark, parameters, more, pace, forks);
    }

    /** In a {@link BusyJvm}, which also runs the given further work. Each of those needs a public constructor. */
    @SafeVarargs
    public final Cases busy(Class<? extends Runnable>... furtherWork) {
        return flag("-D" + BusyJvm.PROPERTY + "="
                + Arrays.stream(furtherWork).map(Class::getName).collect(Collectors.joining(",")));
    }

    public Cases firstCall() {
        return new Cases(benchmark, parameters, flags, Pace.FIRST_CALL, forks);
    }

    /** For a time that goes into no ratio. */
    public Cases oneFork() {
        return new Cases(benchmark, parameters, flags, pace, 1);
    }

    /** The time of one operation. */
    public Sample nanos(String method) {
        return Sample.of(result(method).getBenchmarkResults().stream()
                .mapToDouble(fork -> fork.getPrimaryResult().getStatistics().getPercentile(50))
                .toArray());
    }

    /** The bytes allocated in one operation. */
    public double bytes(String method) {
        return result(method).getSecondaryResults().get("gc.alloc.rate.norm").getScore();
    }

    private RunResult result(String method) {
        return RESULTS.computeIfAbsent(Map.entry(this, method), key -> measure(method));
    }

    private RunResult measure(String method) {
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include("^" + Pattern.quote(benchmark.getName() + "." + method) + "$")
                .mode(pace.mode)
                .timeUnit(TimeUnit.NANOSECONDS)
                .forks(forks)
                .warmupIterations(pace.warmUps)
                .warmupTime(ITERATION)
                .measurementIterations(pace.iterations)
                .measurementTime(ITERATION)
                .jvmArgsPrepend(TOUCHED_HEAP)
                .jvmArgsAppend(flags.toArray(String[]::new))
                .addProfiler(BusyJvm.class)
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
        parameters.forEach(options::param);
        try {
            List<RunResult> runs = List.copyOf(new Runner(options.build()).run());
            if (runs.size() != 1) {
                throw new IllegalArgumentException(method + " has a parameter that is not set in " + this);
            }
            return runs.get(0);
        } catch (RunnerException failure) {
            throw new IllegalStateException("could not time " + method + " in " + this, failure);
        }
    }
}
