package io.github.eesrk.cli.section;

import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.cli.output.FailureReporter;
import io.github.eesrk.cli.output.Numbers;
import io.github.eesrk.cli.section.SectionRun.OrbitSetup;
import io.github.eesrk.cli.system.NamedSystem;
import io.github.eesrk.cli.system.SystemOptions;
import io.github.eesrk.dynamics.Range;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.exception.MathIllegalArgumentException;

/** The values of a parameter in a bifurcation diagram, one for each orbit. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Sweep(Range range, double[] values) {

    double value(int orbit) {
        return values[orbit];
    }

    /** Such as "c = 4.2". */
    String describe(int orbit) {
        return range.name() + " = " + Numbers.rounded(values[orbit]);
    }

    /** Each orbit starts as the single orbit would under {@code --set}, so none depends on another. */
    List<OrbitSetup> setups(SystemOptions options, NamedSystem system, double skip) {
        List<OrbitSetup> setups = new ArrayList<>();
        for (int i = 0; i < values.length; i++) {
            try {
                NamedSystem varied = options.vary(system, range.name(), values[i]);
                setups.add(new OrbitSetup(i, varied, varied.section().skipping(skip), varied.start()));
            } catch (BadInputException | MathIllegalArgumentException refused) {
                throw new BadInputException(
                        "--range, at " + describe(i) + ": " + FailureReporter.describe(refused), refused);
            }
        }
        return setups;
    }
}
