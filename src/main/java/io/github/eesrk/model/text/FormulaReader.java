package io.github.eesrk.model.text;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.internal.Spelling;
import io.github.eesrk.internal.Wording;
import io.github.eesrk.model.DynamicalSystem;
import io.github.eesrk.model.Expression;
import io.github.eesrk.model.Quantities;
import io.github.eesrk.model.text.internal.semantics.SystemScope;
import io.github.eesrk.model.text.internal.syntax.Formula;
import io.github.eesrk.model.text.internal.syntax.Formula.Name;
import io.github.eesrk.model.text.internal.syntax.FragmentParser;
import io.github.eesrk.model.text.internal.syntax.FragmentParser.Equation;
import io.github.eesrk.model.text.internal.syntax.Statements.Assignment;
import io.github.eesrk.section.Section;
import io.github.eesrk.section.SideCondition;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.Function;

/**
 * Reads formulas, sections and conditions in the names of a system, with the functions of XPPAUT files. Comparisons rank
 * below arithmetic, and logic below both, as in Java. Immutable, and threads may share it.
 *
 * <p>Text that cannot be read gets a {@link org.hipparchus.exception.MathIllegalArgumentException} with the column and
 * the cause.
 */
public final class FormulaReader {

    private final DynamicalSystem system;
    private final Function<Formula, Quantities> compiler;
    private final double[] parameters;

    FormulaReader(DynamicalSystem system, Function<Formula, Quantities> compiler, double[] parameters) {
        this.system = system;
        this.compiler = compiler;
        this.parameters = parameters;
    }

    /**
     * {@return a reader that knows t, pi, the variables, the parameters, the auxiliary quantities and "energy"} That of
     * {@link OdeFile#formulas()} knows all the names of its file instead.
     *
     * @param system the system
     */
    public static FormulaReader of(DynamicalSystem system) {
        return new FormulaReader(
                system, new SystemScope(system)::quantity, system.ode().parameters());
    }

    /**
     * {@return the value of a formula that holds no name but pi}
     *
     * @param text such as "2*pi" or "1/sqrt(3)", whose value must be finite
     */
    public static double number(String text) {
        double value = SystemScope.number(FragmentParser.formula(text)).getReal();
        Checks.require(Double.isFinite(value), "value of " + Wording.quoted(text) + " must be a finite number", value);
        return value;
    }

    /**
     * {@return a reader whose constants, sections and conditions take other values of the parameters}
     *
     * @param values a value for each parameter
     */
    public FormulaReader at(double... values) {
        return new FormulaReader(
                system, compiler, system.ode().model().with(values).parameters());
    }

    /**
     * {@return one quantity, as a function of the model's time, state and parameters}
     *
     * @param text a formula, or the name of an auxiliary quantity, which may hold any character
     */
    public Quantities quantity(String text) {
        int auxiliary = Spelling.indexOf(system.auxiliaryNames(), text);
        if (auxiliary < 0 || Spelling.indexOf(system.names(), text) >= 0 || isTime(text.strip())) {
            return compiler.apply(FragmentParser.formula(text));
        }
        return Quantities.of(system.names().size(), parameters.length, (t, y, p) ->
                new Expression[] {system.auxiliaries().evaluate(t, y, p)[auxiliary]});
    }

    /**
     * {@return the value of a formula, unless it depends on the time or the state}
     *
     * @param text such as "2*pi/omega"
     */
    public OptionalDouble constant(String text) {
        return constant(FragmentParser.formula(text), parameters);
    }

    /**
     * {@return the surface of an equation, crossed in both directions} It increases with the left side. A variable
     * equated to a constant gives {@link Section#coordinate}, or {@link Section#angle} if it is an angle.
     *
     * @param equation such as "x^2 + y^2 = 1"; a formula alone is equated to 0. The time or a variable may be equated to
     *     a constant modulo a period, as in "t = 0 mod 2*pi".
     */
    public Section section(String equation) {
        Equation sides = FragmentParser.periodicEquation(equation);
        String left = sides.left() instanceof Name name ? name.spelling() : "";
        int variable = Spelling.indexOf(system.names(), left);
        OptionalDouble level = constant(sides.right(), parameters);
        if (sides.period() != null) {
            double period = constant(sides.period(), parameters).orElse(Double.NaN);
            if (level.isEmpty() || !(period > 0) || (variable < 0 && !isTime(left))) {
                throw Checks.badArgument("an equation with mod takes t or a variable, a constant and a positive period,"
                        + " such as t = 0 mod 2*pi");
            }
            return variable < 0
                    ? Section.stroboscopic(period, level.getAsDouble())
                    : Section.angle(variable, level.getAsDouble(), period);
        }
        if (variable >= 0 && level.isPresent()) {
            return Double.isFinite(system.turn(variable))
                    ? Section.angle(variable, level.getAsDouble(), system.turn(variable))
                    : Section.coordinate(variable, level.getAsDouble());
        }
        if (level.isPresent() && constant(sides.left(), parameters).isPresent()) {
            throw Checks.badArgument("the equation holds no variable");
        }
        Quantities g = compiler.apply(sides.difference());
        double[] p = parameters;
        return Section.surface((t, y) -> g.value(t, y, p));
    }

    /**
     * {@return a condition for {@link Section#where}}
     *
     * @param text such as "px &gt; 0 &amp; y &lt; 1"; it holds where it is neither 0 nor NaN
     */
    public SideCondition condition(String text) {
        Quantities truth = quantity(text);
        double[] p = parameters;
        return (t, y) -> Math.abs(truth.value(t, y, p)) > 0;
    }

    /**
     * {@return the reader's system with other values of parameters, or of variables at the start}
     *
     * @param assignments such as "a=2, x=pi/2"; each may use the parameters as they are by then
     */
    public DynamicalSystem assign(String assignments) {
        DynamicalSystem changed = system;
        for (Assignment assignment : FragmentParser.assignments(assignments)) {
            double value = constant(assignment.value(), changed.ode().parameters())
                    .orElseThrow(() -> assignment
                            .value()
                            .place()
                            .refusal("a value given before the run cannot depend on the time or on a variable"));
            changed = changed.with(assignment.target().spelling(), value);
        }
        return changed;
    }

    /** With constants for the parameters, recording the formula folds it to a constant if it is one. */
    private OptionalDouble constant(Formula formula, double[] values) {
        Quantities quantity = compiler.apply(formula);
        Expression[] constants =
                Arrays.stream(values).mapToObj(Expression::constant).toArray(Expression[]::new);
        Expression[] result = new Expression[1];
        Quantities.of(system.names().size(), 0, (t, y, none) -> {
            result[0] = quantity.evaluate(t, y, constants)[0];
            return result;
        });
        return result[0].isConstant() ? OptionalDouble.of(result[0].getReal()) : OptionalDouble.empty();
    }

    private static boolean isTime(String name) {
        return name.equalsIgnoreCase("t");
    }
}
