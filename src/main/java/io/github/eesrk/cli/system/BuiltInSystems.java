package io.github.eesrk.cli.system;

import io.github.eesrk.cli.system.Defaults.Spans;
import io.github.eesrk.dynamics.Range;
import io.github.eesrk.model.DynamicalSystem;
import io.github.eesrk.model.text.FormulaReader;
import io.github.eesrk.problems.DoublePendulum;
import io.github.eesrk.problems.Duffing;
import io.github.eesrk.problems.Galactic;
import io.github.eesrk.problems.HenonHeiles;
import io.github.eesrk.problems.Kepler;
import io.github.eesrk.problems.Lorenz;
import io.github.eesrk.problems.ModelProblem;
import io.github.eesrk.problems.RestrictedThreeBody;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/** The systems that the commands know by name, each with the step, the spans and the axes that suit it. */
final class BuiltInSystems {

    static final List<String> NAMES =
            List.of("galactic", "henon-heiles", "double-pendulum", "duffing", "kepler", "three-body", "lorenz");

    private static final double RUN_SPAN = 100;
    private static final double COMPARE_SPAN = 10_000;

    private BuiltInSystems() {}

    /** Records only the system that is asked for, which keeps the start short. */
    static Optional<NamedSystem> named(String name) {
        String key = name.toLowerCase(Locale.ROOT);
        return Optional.ofNullable(
                switch (key) {
                    case "galactic" ->
                        of(
                                key,
                                new Galactic(),
                                new SectionCaption("q2 = 0", "q1 > 0"),
                                defaults(1.0 / 40, 1e6, 0, "q1,q2,q3", "q1,q2", "q1,q3"));
                    case "henon-heiles" ->
                        of(
                                key,
                                new HenonHeiles(),
                                SectionCaption.of("q1 = 0"),
                                defaults(1.0 / 20, 3e5, 0, "q1,q2", "q1,q2", "q2,p2"));
                    case "double-pendulum" ->
                        of(
                                key,
                                new DoublePendulum(),
                                SectionCaption.of("theta1 = 0"),
                                defaults(1.0 / 40, 3e5, 0, "theta1,theta2", "t,theta1,theta2", "theta2,p2"));
                    case "duffing" ->
                        of(
                                key,
                                new Duffing(),
                                SectionCaption.of("t = 0 mod 2 pi"),
                                defaults(1.0 / 20, 3e5, 200, "x", "x,v", "x,v"));
                    case "kepler" ->
                        of(
                                key,
                                new Kepler(0.3),
                                SectionCaption.of("q2 = 0"),
                                defaults(1.0 / 40, 3e4, 0, "q1,q2", "q1,q2", "q1,p1"));
                    case "three-body" ->
                        of(key, new RestrictedThreeBody(), SectionCaption.of("y = 0"), threeBodyDefaults());
                    case "lorenz" ->
                        of(
                                key,
                                new Lorenz(),
                                SectionCaption.of("z = rho - 1"),
                                defaults(1.0 / 200, 3e4, 20, "x,y,z", "x,z", "x,y"));
                    default -> null;
                });
    }

    private static NamedSystem of(String name, ModelProblem problem, SectionCaption caption, Defaults defaults) {
        DynamicalSystem system = problem.system();
        return new NamedSystem(name, system, FormulaReader.of(system), defaults, caption);
    }

    private static Defaults defaults(
            double step, double sectionSpan, double skip, String positions, String runAxes, String sectionAxes) {
        return new Defaults(
                step,
                OptionalDouble.empty(),
                OptionalDouble.empty(),
                OptionalDouble.empty(),
                new Spans(RUN_SPAN, COMPARE_SPAN, sectionSpan, true, skip, 0, 1),
                Formulas.split(positions),
                Formulas.split(runAxes),
                Formulas.split(sectionAxes),
                List.of());
    }

    /** Its orbits pass close to a mass, where the energy bounds no velocity and no fixed step is short enough. */
    private static Defaults threeBodyDefaults() {
        return new Defaults(
                1.0 / 1000,
                OptionalDouble.of(1e-9),
                OptionalDouble.empty(),
                OptionalDouble.empty(),
                new Spans(RUN_SPAN / 10, COMPARE_SPAN / 10, 9e3, true, 0, 0, 1),
                List.of("x", "y"),
                List.of("x", "y"),
                List.of("x", "vx"),
                List.of(new Range("x", -0.8, 0.8), new Range("vx", -2, 2)));
    }
}
