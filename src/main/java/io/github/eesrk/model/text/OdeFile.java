package io.github.eesrk.model.text;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.internal.Decoder;
import io.github.eesrk.internal.Wording;
import io.github.eesrk.model.CompiledODE;
import io.github.eesrk.model.DynamicalSystem;
import io.github.eesrk.model.Model;
import io.github.eesrk.model.Quantities;
import io.github.eesrk.model.text.internal.semantics.ModelTranslation;
import io.github.eesrk.model.text.internal.semantics.StateLayout;
import io.github.eesrk.model.text.internal.syntax.Definition;
import io.github.eesrk.model.text.internal.syntax.Formula.Name;
import io.github.eesrk.model.text.internal.syntax.FragmentParser;
import io.github.eesrk.model.text.internal.syntax.StatementParser;
import io.github.eesrk.model.text.internal.syntax.Statements.Assignment;
import io.github.eesrk.model.text.internal.syntax.TextLimits;
import io.github.eesrk.model.text.internal.syntax.TextPosition;
import io.github.eesrk.section.Section;
import io.github.eesrk.section.SideCondition;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.events.ODEEventDetector;

/**
 * The system in an XPPAUT {@code .ode} file: its model, names, values, events and options. Immutable, and threads may
 * share it.
 *
 * <p>Names match in any letter case, and are listed as they are spelt where they are defined. Text that cannot be read
 * gets a {@link org.hipparchus.exception.MathIllegalArgumentException} with the line, the column and the cause. So does
 * all that is no ordinary or stochastic equation, such as delays and maps. The text is never run as code, and opens no other file.
 *
 * <p>A formula given to a method may use all of the file's names. There, comparisons rank below arithmetic and logic
 * below both, as in Java; inside the file they rank as XPPAUT has them.
 */
public final class OdeFile {

    private final StateLayout layout;
    private final OdeOptions options;
    private final ModelTranslation translation;

    /** The values that replace the file's. */
    private final Map<Definition, Double> values;

    private final double[] parameters;
    private final double[] initialState;

    private OdeFile(
            StateLayout layout, OdeOptions options, ModelTranslation translation, Map<Definition, Double> values) {
        this.layout = layout;
        this.options = options;
        this.translation = translation;
        this.values = values;
        this.parameters = translation.parameters(values);
        this.initialState = translation.initialState(values);
    }

    /**
     * Reads a file in UTF-8, UTF-16 or UTF-32. Comments may be in any other encoding that extends ASCII.
     *
     * @param path a file of at most 1 MiB
     * @return its system
     * @throws IOException if the file cannot be opened or read
     */
    public static OdeFile read(Path path) throws IOException {
        try (InputStream in = Files.newInputStream(path)) {
            return parse(Decoder.read(in, TextLimits.SIZE, "save the equations as plain text"));
        }
    }

    /**
     * {@return the system in a text}
     *
     * @param text what a file would hold
     */
    public static OdeFile parse(String text) {
        StateLayout layout = new StateLayout(StatementParser.parse(text));
        return new OdeFile(layout, new OdeOptions(layout), new ModelTranslation(layout, Map.of()), Map.of());
    }

    /** {@return the file's system, with its values, start, events, angles, {@code aux} quantities and Poincaré map} */
    public DynamicalSystem system() {
        DynamicalSystem system = DynamicalSystem.of(ode(), names(), parameterNames())
                .startingAt(layout.start)
                .withAuxiliaries(auxiliaryNames(), auxiliaries());
        for (Definition angle : layout.folded) {
            system = system.withAngle(angle.name.spelling(), layout.period);
        }
        return options.poincareMap().isEmpty() ? system : system.withSection(this::map);
    }

    /** {@return a reader of formulas in all of the file's names, at the present parameters} */
    public FormulaReader formulas() {
        return new FormulaReader(system(), translation::quantity, parameters);
    }

    /**
     * {@return the equations with their events and the start that the text gives} Its invariant is the Hamiltonian, if
     * the file has one. Initial values set by {@link #with} are in the model of {@link #ode} only.
     */
    public Model model() {
        return translation.model;
    }

    /** {@return the equations at the {@link #parameters}, with their events, and the {@link #initialState} as their start} */
    public CompiledODE ode() {
        return translation.startingFrom(values).with(parameters);
    }

    /** {@return the names of the state: the variables in the file's order, then any parameters that events assign} */
    public List<String> names() {
        return spellings(layout.state);
    }

    /**
     * {@return the names of the model's parameters} One that is infinite, or shapes the equations as the bound of a sum
     * does, counts as a {@code number}, and is not among them.
     */
    public List<String> parameterNames() {
        return spellings(layout.parameters);
    }

    /** {@return the values of the parameters, in a new array} */
    public double[] parameters() {
        return parameters.clone();
    }

    /** {@return the initial time and state, after any event of direction 0 whose condition is zero there} */
    public ODEState initialState() {
        return new ODEState(layout.start, initialState);
    }

    /**
     * {@return the same system with another value} The model stays the same object, unless a number changes.
     *
     * @param name a parameter, a number, or a variable for its initial value
     * @param value a finite number
     */
    public OdeFile with(String name, double value) {
        Definition target = layout.settable(Name.of(TextPosition.NOWHERE, name));
        if (!Double.isFinite(value)) {
            throw Checks.badArgument(Wording.quoted(name) + " cannot be " + value);
        }
        return with(target, value);
    }

    /**
     * {@return the same system with other values}
     *
     * @param assignments such as "a=2, x=pi/2"; each may use the parameters as they are by then
     */
    public OdeFile with(String assignments) {
        OdeFile file = this;
        for (Assignment assignment : FragmentParser.assignments(assignments)) {
            Definition target = layout.settable(assignment.target());
            file = file.with(target, file.translation.value(assignment.value(), file.values));
        }
        return file;
    }

    /** {@return the names of the {@code aux} quantities, which may hold any printable character} */
    public List<String> auxiliaryNames() {
        return spellings(layout.auxiliaries);
    }

    /** {@return the {@code aux} quantities, of which there may be none} */
    public Quantities auxiliaries() {
        return translation.auxiliaries;
    }

    /**
     * {@return a copy of a state with the angles that {@code fold} names brought into their first period} That is for
     * pictures: a run keeps the whole turns, as XPPAUT's does without a display.
     *
     * @param y a state
     */
    public double[] folded(double[] y) {
        double[] folded = y.clone();
        for (int i = 0; i < layout.state.size(); i++) {
            if (layout.folded.contains(layout.state.get(i))) {
                folded[i] -= Math.floor(y[i] / layout.period) * layout.period;
            }
        }
        return folded;
    }

    /**
     * {@return one quantity, as a function of the model's time, state and parameters}
     *
     * @param text a formula, or the name of an auxiliary quantity
     */
    public Quantities formula(String text) {
        return formulas().quantity(text);
    }

    /**
     * {@return the left side minus the right, as a function of the model's time, state and parameters}
     *
     * @param text such as "x^2 + y^2 = 1"; a formula alone is equated to 0
     */
    public Quantities equation(String text) {
        return translation.quantity(FragmentParser.equation(text).difference());
    }

    /**
     * {@return the surface of an equation at the present parameters, crossed in both directions} It increases with the
     * left side. A variable equated to a constant gives {@link Section#coordinate}, or {@link Section#angle} if folded.
     *
     * @param equation as for {@link FormulaReader#section}
     */
    public Section section(String equation) {
        return formulas().section(equation);
    }

    /** {@return the file's own Poincaré map, with its direction, its transient and its stop, if it has one} */
    public Optional<Section> section() {
        return system().section();
    }

    /**
     * {@return a condition for {@link Section#where}, at the present parameters}
     *
     * @param text such as "px &gt; 0 &amp; y &lt; 1"; it holds where it is neither 0 nor NaN
     */
    public SideCondition condition(String text) {
        return formulas().condition(text);
    }

    /** {@return whether a {@code global} line can change a run after its start} */
    public boolean hasEvents() {
        return model().hasEvents();
    }

    /**
     * {@return new detectors for the {@code global} lines} They are those of {@link CompiledODE#events()}, which this
     * library's integrators do not need. They look at their conditions at least once in each {@code dt}.
     */
    public List<ODEEventDetector> events() {
        return model().with(parameters).events();
    }

    /** {@return what was left out or read otherwise than XPPAUT reads it, each with its line and column} */
    public List<String> warnings() {
        return Stream.concat(layout.warnings.stream(), options.warnings.stream())
                .toList();
    }

    /**
     * Checks that the derivatives are finite where a run starts. An integrator can only say that they are not.
     *
     * @param start the initial time and state
     * @throws org.hipparchus.exception.MathIllegalArgumentException with the line of the cause, such as a division by
     *     zero
     */
    public void checkStart(ODEState start) {
        double[] y = start.getPrimaryState();
        if (model().hasNoise()
                || Checks.firstNotFinite(model().with(parameters).computeDerivatives(start.getTime(), y)) >= 0) {
            translation.checkDerivatives(start.getTime(), y, parameters);
        }
    }

    /** {@return what the {@code @} lines say} */
    public OdeOptions options() {
        return options;
    }

    private OdeFile with(Definition target, double value) {
        Map<Definition, Double> changed = new HashMap<>(values);
        changed.put(target, value);
        boolean isInput = layout.state.contains(target) || layout.parameters.contains(target);
        return new OdeFile(layout, options, isInput ? translation : new ModelTranslation(layout, changed), changed);
    }

    private Section map(double[] p) {
        OdeOptions.PoincareMap map = options.poincareMap().orElseThrow();
        Section section = mapSurface(p).crossing(map.direction()).skipping(options.transientDuration());
        return map.stops() ? section.stopAfter(1) : section;
    }

    private Section mapSurface(double[] p) {
        Definition variable = options.mapVariable;
        if (variable == null) {
            return Section.stroboscopic(Math.abs(options.mapLevel), 0);
        }
        int index = layout.state.indexOf(variable);
        if (!options.mapsExtrema) {
            return layout.folded.contains(variable)
                    ? Section.angle(index, options.mapLevel, layout.period)
                    : Section.coordinate(index, options.mapLevel);
        }
        CompiledODE ode = model().with(p);
        return Section.surface((t, y) -> ode.computeDerivatives(t, y)[index]);
    }

    private static List<String> spellings(List<Definition> definitions) {
        return definitions.stream()
                .map(definition -> definition.name.spelling())
                .toList();
    }
}
