package io.github.eesrk.benchmarks;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * The results of one JMH class. A case is named by its method, then each parameter's value after a colon, in the
 * alphabetical order of the parameters: {@code ees} or {@code ees:1000}.
 */
final class Timings {

    /** On a virtual machine, first touches of a growing heap can cost more than the code being timed. */
    private static final String[] TOUCHED_HEAP = {"-Xms512m", "-Xmx512m", "-XX:+AlwaysPreTouch"};

    private final Map<String, RunResult> results = new HashMap<>();

    private Timings(Collection<RunResult> runs) {
        for (RunResult run : runs) {
            BenchmarkParams params = run.getParams();
            String method =
                    params.getBenchmark().substring(params.getBenchmark().lastIndexOf('.') + 1);
            String values = params.getParamsKeys().stream()
                    .sorted()
                    .map(key -> ":" + params.getParam(key))
                    .collect(Collectors.joining());
            results.put(method + values, run);
        }
    }

    static Timings measure(Class<?> benchmark, boolean quick, String... jvmArguments) throws RunnerException {
        TimeValue iteration = TimeValue.milliseconds(quick ? 200 : 300);
        return new Timings(new Runner(new OptionsBuilder()
                        .include("^" + Pattern.quote(benchmark.getName() + "."))
                        .mode(Mode.AverageTime)
                        .timeUnit(TimeUnit.NANOSECONDS)
                        .forks(quick ? 1 : 3)
                        .warmupIterations(4)
                        .warmupTime(iteration)
                        .measurementIterations(quick ? 3 : 4)
                        .measurementTime(iteration)
                        .jvmArgsPrepend(TOUCHED_HEAP)
                        .jvmArgsAppend(jvmArguments)
                        .addProfiler(GCProfiler.class)
                        .shouldFailOnError(true)
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .run());
    }

    /** The median time of one operation. */
    double nanos(String name) {
        return result(name).getPrimaryResult().getStatistics().getPercentile(50);
    }

    /** The bytes allocated in one operation. */
    double bytes(String name) {
        return result(name).getSecondaryResults().get("gc.alloc.rate.norm").getScore();
    }

    private RunResult result(String name) {
        RunResult result = results.get(name);
        if (result == null) {
            throw new IllegalArgumentException("no case " + name + " among " + results.keySet());
        }
        return result;
    }
}
