package io.github.eesrk.cli.system;

import io.github.eesrk.cli.input.InputFile;
import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.cli.output.FailureReporter;
import io.github.eesrk.cli.system.Defaults.Spans;
import io.github.eesrk.cli.system.SectionParts.Surface;
import io.github.eesrk.model.CompiledODE;
import io.github.eesrk.model.Quantities;
import io.github.eesrk.model.text.OdeFile;
import io.github.eesrk.model.text.OdeOptions;
import io.github.eesrk.model.text.OdeOptions.PoincareMap;
import io.github.eesrk.section.Section;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.events.ODEEventDetector;

/** The system in an XPPAUT file. */
record FromFile(String name, OdeFile file) implements SystemSource {

    /** XPPAUT's tolerances suit a glance at the screen, and the digits that the commands print deserve more. */
    private static final double LOOSEST_TOLERANCE = 1e-9;

    /** XPPAUT's span, 20, would give a section or a comparison next to nothing. */
    private static final double STEPS_OF_A_LONG_RUN = 200_000;

    static FromFile read(Path path) {
        try {
            return new FromFile(String.valueOf(path.getFileName()).replaceAll("\\p{Cc}", " "), OdeFile.read(path));
        } catch (IOException failed) {
            throw InputFile.unreadable(path, failed);
        } catch (MathIllegalArgumentException refused) {
            throw new BadInputException(path + ": " + FailureReporter.describe(refused), refused);
        }
    }

    @Override
    public SystemSource with(String assignments) {
        return new FromFile(name, file.with(assignments));
    }

    @Override
    public CompiledODE ode() {
        return file.ode();
    }

    @Override
    public List<String> variables() {
        return file.names();
    }

    @Override
    public List<String> auxiliaries() {
        return file.auxiliaryNames();
    }

    @Override
    public double[] auxiliaries(double t, double[] y) {
        return file.auxiliaries().values(t, y, file.parameters());
    }

    @Override
    public List<String> positions() {
        List<String> names = variables();
        return file.model().invariant().isPresent() ? names.subList(0, names.size() / 2) : names;
    }

    @Override
    public Quantities formula(String text) {
        return file.formula(text);
    }

    @Override
    public ODEState start() {
        return file.initialState();
    }

    @Override
    public Optional<Energy> energy() {
        boolean conserved = file.model().isAutonomous() && !file.hasEvents();
        return file.model().invariant().map(hamiltonian -> new Energy(hamiltonian, ode(), conserved));
    }

    @Override
    public Optional<SectionParts> cut() {
        return file.options().poincareMap().map(map -> new SectionParts(surface(map), map.direction(), null));
    }

    @Override
    public List<ODEEventDetector> events() {
        return file.events();
    }

    @Override
    public Defaults defaults() {
        OdeOptions options = file.options();
        double span = options.end() - options.start();
        double longSpan = options.has("total") ? span : Math.copySign(STEPS_OF_A_LONG_RUN * options.step(), span);
        double skip = options.transientDuration();
        List<OdeOptions.Axis> axes = List.of(options.xAxis(), options.yAxis());
        List<String> names = axes.stream().map(OdeOptions.Axis::name).toList();
        return new Defaults(
                options.step(),
                options.tolerance().stream()
                        .map(given -> Math.min(given, LOOSEST_TOLERANCE))
                        .findAny(),
                new Spans(span, longSpan, longSpan, false, skip, skip, options.stride()),
                names,
                names.contains("t") ? List.of() : names,
                axes.stream()
                        .filter(axis -> variables().contains(axis.name()))
                        .filter(axis -> axis.low().isPresent() && axis.high().isPresent())
                        .map(axis -> new Range(
                                axis.name(),
                                axis.low().getAsDouble(),
                                axis.high().getAsDouble()))
                        .toList(),
                turns());
    }

    /** Just below zero, an angle folds to its full turn. */
    private Map<String, Double> turns() {
        List<String> names = variables();
        double[] y = new double[names.size()];
        Arrays.fill(y, -1e-100);
        double[] folded = file.folded(y);
        Map<String, Double> turns = new HashMap<>();
        for (int j = 0; j < y.length; j++) {
            if (folded[j] > 0) {
                turns.put(names.get(j), folded[j]);
            }
        }
        return turns;
    }

    /** The left side of the map's equation is a variable, its derivative, or else holds the time. */
    private Surface surface(PoincareMap map) {
        Section section = file.section().orElseThrow();
        String equation = map.equation().replaceFirst("\\.0$", "");
        String left = equation.substring(0, equation.indexOf('=')).strip();
        int variable = variables().indexOf(left.replace("'", ""));
        if (variable < 0) {
            return new Surface(equation, section, (t, y) -> t, Surface.TIME);
        }
        CompiledODE ode = ode();
        return left.endsWith("'")
                ? new Surface(equation, section, (t, y) -> ode.computeDerivatives(t, y)[variable], Surface.NO_VARIABLE)
                : new Surface(equation, section, (t, y) -> y[variable], variable);
    }
}
