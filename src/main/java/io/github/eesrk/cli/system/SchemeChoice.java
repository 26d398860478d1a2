package io.github.eesrk.cli.system;

import io.github.eesrk.cli.output.FailureReporter;
import io.github.eesrk.ensemble.EnsembleSolver;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.integrator.SplittingIntegrator;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.scheme.SplittingScheme;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.ode.ODEIntegrator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.TypeConversionException;

/** A value of {@code --scheme}: either an EES scheme, or a splitting scheme, which takes only fixed steps. */
public record SchemeChoice(
        String name,
        int stages,
        @Nullable EesScheme ees,
        @Nullable SplittingScheme splitting) {

    public static SchemeChoice of(EesScheme scheme) {
        return new SchemeChoice(scheme.name(), scheme.stages(), scheme, null);
    }

    private static SchemeChoice of(SplittingScheme scheme) {
        return new SchemeChoice(scheme.name(), scheme.stages(), null, scheme);
    }

    public static List<SchemeChoice> all() {
        return Stream.concat(
                        EesScheme.catalogue().stream().map(SchemeChoice::of),
                        Stream.of(SplittingScheme.values()).map(SchemeChoice::of))
                .toList();
    }

    /** Takes what {@link EesScheme#named} does, and a splitting in any case, with or without its underscore. */
    public static SchemeChoice named(String text) {
        for (SplittingScheme scheme : SplittingScheme.values()) {
            if (scheme.name().replace("_", "").equalsIgnoreCase(text.replaceAll("[\\s_-]", ""))) {
                return of(scheme);
            }
        }
        try {
            return of(EesScheme.named(text));
        } catch (MathIllegalArgumentException refused) {
            throw new TypeConversionException(FailureReporter.describe(refused) + "; the splitting schemes are "
                    + List.of(SplittingScheme.values()));
        }
    }

    public ODEIntegrator integrator(double step) {
        return splitting == null ? new EesIntegrator(requireEes(), step) : new SplittingIntegrator(splitting, step);
    }

    EnsembleSolver ensembleSolver(double step) {
        return splitting == null ? new EnsembleSolver(requireEes(), step) : new EnsembleSolver(splitting, step);
    }

    public EesScheme requireEes() {
        return Objects.requireNonNull(ees);
    }
}
