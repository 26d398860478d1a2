package io.github.eesrk.model.text;

import io.github.eesrk.internal.Wording;
import io.github.eesrk.model.text.internal.semantics.StateLayout;
import io.github.eesrk.model.text.internal.syntax.Definition;
import io.github.eesrk.model.text.internal.syntax.Definition.Kind;
import io.github.eesrk.model.text.internal.syntax.Formula.Name;
import io.github.eesrk.model.text.internal.syntax.Settings;
import io.github.eesrk.section.Direction;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** What a file's {@code @} lines say about a run and its picture, with XPPAUT's defaults. Immutable. */
public final class OdeOptions {

    /** The first letters of Gear, QualRK, Stiff, CVODE, the two Dormand-Prince methods and Rosenbrock. */
    private static final String ADAPTIVE_METHODS = "gqsc582";

    /**
     * An axis of the picture.
     *
     * @param name "t", a variable or an auxiliary quantity, spelt as where it is defined
     * @param low its lower end, if the file gives one
     * @param high its upper end, if the file gives one
     */
    public record Axis(String name, OptionalDouble low, OptionalDouble high) {}

    /**
     * The file's Poincaré map, which {@link OdeFile#section()} gives ready for use.
     *
     * @param equation the surface: "x = 1" for a plane, "x' = 0" for extrema, "mod(t, 6.28) = 0" for a period in time
     * @param direction which crossings count
     * @param stops whether the first crossing ends the run
     */
    public record PoincareMap(String equation, Direction direction, boolean stops) {}

    /** The variable of the Poincaré map, which is null for the time, and its level or period. */
    final @Nullable Definition mapVariable;

    final double mapLevel;
    final boolean mapsExtrema;

    final List<String> warnings = new ArrayList<>();

    private final StateLayout layout;
    private final Settings settings;
    private final double signedStep;
    private final double end;
    private final double transientEnd;
    private final int stride;
    private final OptionalDouble tolerance;
    private final OptionalDouble absoluteTolerance;
    private final OptionalDouble maxStep;
    private final @Nullable PoincareMap map;

    OdeOptions(StateLayout layout) {
        this.layout = layout;
        settings = layout.statements.settings;
        signedStep = layout.signedStep;
        end = layout.start + Math.copySign(settings.positive("total", 20), signedStep);
        transientEnd = settings.number("trans", 0);
        stride = Math.max(1, (int) settings.number("nout", 1));
        tolerance = !namesAdaptiveMethod() || !layout.noises.isEmpty()
                ? OptionalDouble.empty()
                : OptionalDouble.of(settings.positive("tol", 1e-3));
        absoluteTolerance = positiveOrIgnored("atol");
        maxStep = positiveOrIgnored("dtmax");
        warnOfMethod();

        char kind = firstLetter("poimap");
        settings.require("poimap", "smo0".indexOf(kind) >= 0, "section, maxmin or off (periods are not supported)");
        boolean mapped = kind == 's' || kind == 'm';
        mapsExtrema = kind == 'm';
        mapLevel = mapped ? settings.number("poipln", 0) : 0;
        mapVariable = mapped ? mapVariable() : null;
        map = mapped ? map() : null;
    }

    /** {@return the initial time: {@code t0}, or 0} */
    public double start() {
        return layout.start;
    }

    /** {@return the final time: {@code total}, or 20, from the start, and before it where {@code dt} is negative} */
    public double end() {
        return end;
    }

    /** {@return the size of {@code dt}, or 0.05} */
    public double step() {
        return Math.abs(signedStep);
    }

    /**
     * {@return whether the file sets an option}
     *
     * @param option its name, such as "dt" or "xp"
     */
    public boolean has(String option) {
        return settings.word(option.toLowerCase(Locale.ROOT)) != null;
    }

    /**
     * {@return {@code tol}, or 0.001, if the file asks for an adaptive method and has no noise} The step is then only the interval of
     * output, and may be far too long for a fixed-step scheme.
     */
    public OptionalDouble tolerance() {
        return tolerance;
    }

    /** {@return {@code atol}, the absolute tolerance of adaptive steps, if the file gives it} */
    public OptionalDouble absoluteTolerance() {
        return absoluteTolerance;
    }

    /** {@return {@code dtmax}, the longest adaptive step, if the file gives it} */
    public OptionalDouble maxStep() {
        return maxStep;
    }

    /** {@return how long the run goes on before |t| reaches {@code trans}, and its output begins} */
    public double transientDuration() {
        return Math.abs(start()) >= transientEnd ? 0 : transientEnd - Math.signum(signedStep) * start();
    }

    /** {@return the number of steps from one output to the next: {@code nout} or {@code njmp}, or 1} */
    public int stride() {
        return stride;
    }

    /** {@return the horizontal axis: {@code xp}, or the time} */
    public Axis xAxis() {
        return axis("x", "t");
    }

    /** {@return the vertical axis: {@code yp}, or the first variable} */
    public Axis yAxis() {
        return axis("y", layout.state.get(0).name.spelling());
    }

    /** {@return the Poincaré map, if {@code poimap} asks for one} */
    public Optional<PoincareMap> poincareMap() {
        return Optional.ofNullable(map);
    }

    private OptionalDouble positiveOrIgnored(String option) {
        Name word = settings.word(option);
        OptionalDouble value = settings.ifNumber(option);
        if (word == null || value.orElse(0) > 0) {
            return value;
        }
        warnings.add(word.place()
                .message(option + " is ignored, since " + Wording.quoted(word.spelling())
                        + " is not a positive number"));
        return OptionalDouble.empty();
    }

    /** At the file's step, the results of these methods can be far from those of an accurate explicit one. */
    private void warnOfMethod() {
        Name method = settings.word("meth");
        String difference = switch (firstLetter("meth")) {
            case 'e' -> "Euler's method is replaced by a more accurate one, so the results may differ from XPPAUT's";
            case 'b', 'v' -> "this implicit method is replaced by an explicit one, which may need a shorter dt";
            default ->
                namesAdaptiveMethod() && !layout.noises.isEmpty()
                        ? "noise needs fixed steps, so those of dt replace this adaptive method"
                        : null;
        };
        if (method != null && difference != null) {
            warnings.add(method.place().message(difference));
        }
    }

    private boolean namesAdaptiveMethod() {
        return ADAPTIVE_METHODS.indexOf(firstLetter("meth")) >= 0;
    }

    private char firstLetter(String option) {
        Name word = settings.word(option);
        return word == null || word.key().isEmpty() ? '0' : word.key().charAt(0);
    }

    /** XPPAUT passes over a name that it cannot plot. In three dimensions, xlo, xhi, ylo and yhi frame the projection. */
    private Axis axis(String letter, String otherwise) {
        Name wanted = settings.word(letter + "p");
        String name = otherwise;
        if (wanted != null) {
            Definition found = layout.symbols.outputColumn(wanted.key());
            boolean leftOut = found != null && found.kind == Kind.AUXILIARY && !layout.auxiliaries.contains(found);
            name = found == null || leftOut ? otherwise : found.name.spelling();
        }
        boolean threeDimensional = firstLetter("axes") == '3';
        return new Axis(
                name,
                settings.ifNumber(letter + (threeDimensional ? "min" : "lo")),
                settings.ifNumber(letter + (threeDimensional ? "max" : "hi")));
    }

    private @Nullable Definition mapVariable() {
        Name name = settings.word("poivar");
        if (name == null) {
            return layout.symbols.ofKind(Kind.VARIABLE).get(0);
        }
        if (name.key().equals("t") && !mapsExtrema) {
            settings.require("poivar", mapLevel != 0, "a variable, unless poipln gives a period");
            return null;
        }
        return layout.variable(name, "can define the Poincaré map");
    }

    private PoincareMap map() {
        boolean stops = settings.number("poistop", 0) != 0;
        if (mapVariable == null) {
            return new PoincareMap("mod(t, " + Math.abs(mapLevel) + ") = 0", Direction.BOTH, stops);
        }
        // XPPAUT's sign follows the run. At a maximum, which it calls 1, the derivative falls in any run.
        double sign = settings.number("poisgn", 1) * (mapsExtrema ? -1 : Math.signum(signedStep));
        Direction direction = sign == 0 ? Direction.BOTH : sign > 0 ? Direction.INCREASING : Direction.DECREASING;
        String name = mapVariable.name.spelling();
        return new PoincareMap(mapsExtrema ? name + "' = 0" : name + " = " + mapLevel, direction, stops);
    }
}
