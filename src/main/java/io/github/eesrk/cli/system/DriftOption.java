package io.github.eesrk.cli.system;

import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.cli.output.Numbers;
import io.github.eesrk.internal.Checks;
import io.github.eesrk.section.SurfaceFunction;
import java.io.PrintWriter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that says how far an orbit's invariant may drift before the orbit counts as ruined. */
public final class DriftOption {

    private static final double FRACTION_OF_SCALE = 1e-3;
    private static final double NUDGE = 1e-6;
    private static final int STARTS_SAMPLED = 101;

    @Option(
            names = "--max-drift",
            paramLabel = "D",
            description = "Fail an orbit whose energy or invariant moves by more than D.")
    private @Nullable Double given;

    /**
     * The bound for some orbits.
     *
     * @param strict whether the user gave it. Otherwise it is a guess, which never ends a command with nothing to show.
     */
    public record Bound(double value, boolean strict) {

        public boolean isPassedBy(double drift) {
            return !(drift <= value) && Double.isFinite(value);
        }

        public String complaint(double drift) {
            return "its energy drifted by " + Numbers.scientific(drift, 2) + ", beyond " + Numbers.scientific(value, 2);
        }

        /** For a command whose every orbit has drifted: fails it, or warns. */
        public void failOrWarn(String cause, PrintWriter err) {
            String message = cause + "; take a shorter --step or a smaller --tolerance, or raise --max-drift";
            if (strict) {
                throw Checks.failedRun(message);
            }
            err.println("ees: warning: " + message);
        }

        /** Judges a command's only orbit. */
        public void check(RunMonitor monitor, PrintWriter err) {
            double drift = monitor.largestError().orElse(0);
            if (isPassedBy(drift)) {
                failOrWarn("the orbit is not to be trusted: " + complaint(drift), err);
            }
        }
    }

    public Bound bound(NamedSystem system, double[]... starts) {
        if (given != null && !system.isConservative()) {
            throw new BadInputException("--max-drift needs an --invariant, since " + system.name() + " has none");
        }
        if (given != null) {
            BadInputException.require(given > 0, "--max-drift must be positive", given);
            return new Bound(given, true);
        }
        double[] scales = system.invariant().stream()
                .flatMapToDouble(energy -> Arrays.stream(starts)
                        .limit(STARTS_SAMPLED)
                        .mapToDouble(y -> scale(energy, system.start().getTime(), y)))
                .filter(scale -> scale > 0)
                .sorted()
                .toArray();
        return new Bound(
                scales.length == 0 ? Double.POSITIVE_INFINITY : FRACTION_OF_SCALE * scales[scales.length / 2], false);
    }

    /** The larger of |H| and the sum of |y ∂H/∂y|, which stays a fair size where the terms of H cancel. */
    private static double scale(SurfaceFunction energy, double t, double[] y) {
        double value = energy.value(t, y);
        double[] moved = y.clone();
        double sum = 0;
        for (int j = 0; j < y.length; j++) {
            moved[j] = y[j] * (1 + NUDGE);
            sum += Math.abs(energy.value(t, moved) - value) / NUDGE;
            moved[j] = y[j];
        }
        return Math.max(Math.abs(value), sum);
    }
}
