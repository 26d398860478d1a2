package io.github.eesrk.cli.system;

import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.ensemble.BatchODE;
import io.github.eesrk.problems.DoublePendulum;
import io.github.eesrk.problems.Duffing;
import io.github.eesrk.problems.Galactic;
import io.github.eesrk.problems.GalacticBatch;
import io.github.eesrk.problems.HenonHeiles;
import io.github.eesrk.problems.HenonHeilesBatch;
import io.github.eesrk.problems.Kepler;
import io.github.eesrk.problems.Problem;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A system that the commands know by name, with its defaults. */
public record NamedSystem(
        String name, Problem problem, double step, @Nullable SectionDefaults section) {

    /** How the standard section is run and shown; without a batch form, many orbits run one by one. */
    public record SectionDefaults(
            String surface,
            double until,
            double skip,
            String xAxis,
            String yAxis,
            @Nullable BatchODE batch) {}

    public static final List<NamedSystem> ALL = List.of(
            new NamedSystem(
                    "galactic",
                    new Galactic(),
                    1.0 / 40,
                    new SectionDefaults("q2 = 0 rising, q1 > 0", 1e6, 0, "q1", "q3", new GalacticBatch())),
            new NamedSystem(
                    "henon-heiles",
                    new HenonHeiles(),
                    1.0 / 20,
                    new SectionDefaults("q1 = 0 rising", 3e5, 0, "q2", "p2", new HenonHeilesBatch())),
            new NamedSystem(
                    "double-pendulum",
                    new DoublePendulum(),
                    1.0 / 40,
                    new SectionDefaults("theta1 = 0 rising", 3e5, 0, "theta2", "p2", null)),
            new NamedSystem(
                    "duffing",
                    new Duffing(),
                    1.0 / 20,
                    new SectionDefaults("t = 0 mod 2 pi", 3e5, 200, "x", "v", null)),
            new NamedSystem("kepler", new Kepler(0.3), 1.0 / 40, null));

    /** Finds a system among those that a command offers. */
    public static NamedSystem named(String name, List<NamedSystem> offered) {
        Optional<NamedSystem> found = offered.stream()
                .filter(system -> system.name.equalsIgnoreCase(name))
                .findFirst();
        return found.orElseThrow(() -> new BadInputException("'" + name + "' is not one of this command's systems: "
                + String.join(", ", offered.stream().map(NamedSystem::name).toList())));
    }

    public int component(String componentName) {
        int index = problem.componentNames().indexOf(componentName);
        if (index < 0) {
            throw new BadInputException(name + " has no component '" + componentName + "'; it has "
                    + String.join(", ", problem.componentNames()));
        }
        return index;
    }

    public boolean isAngle(int component) {
        return problem.componentNames().get(component).startsWith("theta");
    }

    /** The components that are not momenta or velocities. */
    public IntStream positions() {
        List<String> names = problem.componentNames();
        return IntStream.range(0, names.size()).filter(j -> !names.get(j).matches("[pv]\\d*"));
    }
}
