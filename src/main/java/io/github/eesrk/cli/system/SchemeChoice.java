package io.github.eesrk.cli.system;

import io.github.eesrk.cli.output.FailureReporter;
import io.github.eesrk.ensemble.EnsembleSolver;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.integrator.SplittingIntegrator;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.scheme.SplittingScheme;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.ode.ODEIntegrator;
import picocli.CommandLine.TypeConversionException;

/** A value of {@code --scheme}. */
public sealed interface SchemeChoice {

    String name();

    int stages();

    ODEIntegrator integrator(double step);

    EnsembleSolver ensembleSolver(double step);

    static List<SchemeChoice> all() {
        return Stream.<SchemeChoice>concat(
                        EesScheme.catalogue().stream().map(Ees::new),
                        Stream.of(SplittingScheme.values()).map(Split::new))
                .toList();
    }

    /** Takes what {@link EesScheme#named} does, and a splitting in any case, with or without its underscore. */
    static SchemeChoice named(String text) {
        for (SplittingScheme scheme : SplittingScheme.values()) {
            if (scheme.name().replace("_", "").equalsIgnoreCase(text.replaceAll("[\\s_-]", ""))) {
                return new Split(scheme);
            }
        }
        try {
            return new Ees(EesScheme.named(text));
        } catch (MathIllegalArgumentException refused) {
            throw new TypeConversionException(FailureReporter.describe(refused) + "; the splitting schemes are "
                    + List.of(SplittingScheme.values()));
        }
    }

    /** An EES scheme. */
    record Ees(EesScheme scheme) implements SchemeChoice {

        @Override
        public String name() {
            return scheme.name();
        }

        @Override
        public int stages() {
            return scheme.stages();
        }

        @Override
        public ODEIntegrator integrator(double step) {
            return new EesIntegrator(scheme, step);
        }

        @Override
        public EnsembleSolver ensembleSolver(double step) {
            return new EnsembleSolver(scheme, step);
        }
    }

    /** A splitting scheme, which takes only fixed steps. */
    record Split(SplittingScheme scheme) implements SchemeChoice {

        @Override
        public String name() {
            return scheme.name();
        }

        @Override
        public int stages() {
            return scheme.stages();
        }

        @Override
        public ODEIntegrator integrator(double step) {
            return new SplittingIntegrator(scheme, step);
        }

        @Override
        public EnsembleSolver ensembleSolver(double step) {
            return new EnsembleSolver(scheme, step);
        }
    }
}
