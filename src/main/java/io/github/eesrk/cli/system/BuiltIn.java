package io.github.eesrk.cli.system;

import io.github.eesrk.cli.system.Defaults.Spans;
import io.github.eesrk.cli.system.SectionParts.Side;
import io.github.eesrk.cli.system.SectionParts.Surface;
import io.github.eesrk.model.CompiledODE;
import io.github.eesrk.model.Expression;
import io.github.eesrk.model.Quantities;
import io.github.eesrk.model.text.OdeFile;
import io.github.eesrk.problems.ConservativeProblem;
import io.github.eesrk.problems.DoublePendulum;
import io.github.eesrk.problems.Duffing;
import io.github.eesrk.problems.Galactic;
import io.github.eesrk.problems.HenonHeiles;
import io.github.eesrk.problems.Kepler;
import io.github.eesrk.problems.Lorenz;
import io.github.eesrk.problems.ModelProblem;
import io.github.eesrk.problems.RestrictedThreeBody;
import io.github.eesrk.section.Direction;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.events.ODEEventDetector;
import org.hipparchus.util.MathUtils;

/** A system that the commands know by name. */
record BuiltIn(
        String name,
        ModelProblem problem,
        CompiledODE ode,
        ODEState start,
        Function<double[], SectionParts> standardCut,
        Defaults defaults)
        implements SystemSource {

    static final List<String> NAMES =
            List.of("galactic", "henon-heiles", "double-pendulum", "duffing", "kepler", "three-body", "lorenz");

    private static final double RUN_SPAN = 100;
    private static final double COMPARE_SPAN = 10_000;

    /** Records only the system that is asked for, which keeps the start short. */
    static Optional<SystemSource> named(String name) {
        String key = name.toLowerCase(Locale.ROOT);
        return Optional.ofNullable(
                switch (key) {
                    case "galactic" ->
                        of(key, new Galactic(), p -> galacticCut(), 1.0 / 40, spans(1e6, 0), "q1,q2", "q1,q3");
                    case "henon-heiles" ->
                        of(key, new HenonHeiles(), p -> axis("q1", 0), 1.0 / 20, spans(3e5, 0), "q1,q2", "q2,p2");
                    case "double-pendulum" ->
                        of(
                                key,
                                new DoublePendulum(),
                                p -> down(),
                                1.0 / 40,
                                spans(3e5, 0),
                                "t,theta1,theta2",
                                "theta2,p2");
                    case "duffing" -> of(key, new Duffing(), p -> peaks(), 1.0 / 20, spans(3e5, 200), "x,v", "x,v");
                    case "kepler" ->
                        of(key, new Kepler(0.3), p -> axis("q2", 1), 1.0 / 40, spans(3e4, 0), "q1,q2", "q1,p1");
                    case "three-body" -> threeBody(key);
                    case "lorenz" -> of(key, new Lorenz(), BuiltIn::lorenzCut, 1.0 / 200, spans(3e4, 20), "x,z", "x,y");
                    default -> null;
                });
    }

    @Override
    public SystemSource with(String assignments) {
        OdeFile changed = scope().with(assignments);
        return new BuiltIn(
                name, problem, ode.model().with(changed.parameters()), changed.initialState(), standardCut, defaults);
    }

    @Override
    public List<String> variables() {
        return problem.componentNames();
    }

    @Override
    public double[] auxiliaries(double t, double[] y) {
        return new double[0];
    }

    @Override
    public List<String> auxiliaries() {
        return List.of();
    }

    @Override
    public List<String> positions() {
        return variables().stream()
                .filter(variable -> !variable.matches("[pv].?"))
                .toList();
    }

    @Override
    public Quantities formula(String text) {
        return energy().filter(known -> text.strip().equalsIgnoreCase("energy"))
                .map(Energy::formula)
                .orElseGet(() -> scope().formula(text));
    }

    @Override
    public Optional<Energy> energy() {
        return ode().model()
                .invariant()
                .or(() -> problem instanceof Duffing ? Optional.of(freeOscillator()) : Optional.empty())
                .map(formula -> new Energy(formula, ode, problem instanceof ConservativeProblem));
    }

    @Override
    public Optional<SectionParts> cut() {
        return Optional.of(standardCut.apply(ode.parameters()));
    }

    @Override
    public List<ODEEventDetector> events() {
        return List.of();
    }

    private static BuiltIn of(
            String name,
            ModelProblem problem,
            Function<double[], SectionParts> cut,
            double step,
            Spans spans,
            String runAxes,
            String sectionAxes) {
        Map<String, Double> turns = problem.componentNames().stream()
                .filter(variable -> variable.startsWith("theta"))
                .collect(Collectors.toMap(variable -> variable, variable -> MathUtils.TWO_PI));
        List<String> run = Formulas.split(runAxes);
        Defaults defaults =
                new Defaults(step, OptionalDouble.empty(), spans, run, Formulas.split(sectionAxes), List.of(), turns);
        return new BuiltIn(name, problem, problem.equations(), problem.initialState(), cut, defaults);
    }

    /** Its orbits pass close to a mass, where the energy bounds no velocity and no fixed step is short enough. */
    private static BuiltIn threeBody(String name) {
        Defaults defaults = new Defaults(
                1.0 / 1000,
                OptionalDouble.of(1e-9),
                new Spans(RUN_SPAN / 10, COMPARE_SPAN / 10, 9e3, true, 0, 0, 1),
                List.of("x", "y"),
                List.of("x", "vx"),
                List.of(new Range("x", -0.8, 0.8), new Range("vx", -2, 2)),
                Map.of());
        ModelProblem problem = new RestrictedThreeBody();
        return new BuiltIn(name, problem, problem.equations(), problem.initialState(), p -> axis("y", 1), defaults);
    }

    private static Spans spans(double section, double skip) {
        return new Spans(RUN_SPAN, COMPARE_SPAN, section, true, skip, 0, 1);
    }

    private static SectionParts axis(String variable, int index) {
        return SectionParts.rising(Surface.plane(variable + " = 0", index, 0));
    }

    private static SectionParts galacticCut() {
        return new SectionParts(
                Surface.plane("q2 = 0", 4, 0), Direction.INCREASING, new Side("q1 > 0", (t, y) -> y[3] > 0));
    }

    private static SectionParts down() {
        return SectionParts.rising(Surface.angle("theta1 = 0", 0, 0, MathUtils.TWO_PI));
    }

    private static SectionParts peaks() {
        return SectionParts.rising(Surface.clock("t = 0 mod 2 pi", 0, MathUtils.TWO_PI));
    }

    private static SectionParts lorenzCut(double[] parameters) {
        return new SectionParts(Surface.plane("z = rho - 1", 2, parameters[1] - 1), Direction.DECREASING, null);
    }

    /** A file with this system's names and values, in which the reader can make sense of formulas. */
    private OdeFile scope() {
        StringBuilder text = new StringBuilder();
        for (int k = 0; k < ode.getParameterCount(); k++) {
            text.append("par " + problem.parameterNames().get(k) + "=" + ode.parameters()[k] + "\n");
        }
        for (int j = 0; j < ode.getDimension(); j++) {
            String variable = variables().get(j);
            text.append(variable + "'=0\ninit " + variable + "=" + start.getPrimaryState()[j] + "\n");
        }
        return OdeFile.parse(text.toString());
    }

    private Quantities freeOscillator() {
        return Quantities.of(2, ode.getParameterCount(), (t, y, p) -> new Expression[] {
            y[1].square()
                    .subtract(y[0].square())
                    .divide(2)
                    .add(y[0].square().square().divide(4))
        });
    }
}
