package io.github.eesrk.adjoint;

import io.github.eesrk.adjoint.internal.sweeps.Discretization;
import io.github.eesrk.internal.Checks;
import io.github.eesrk.stepping.internal.HybridEquations;
import io.github.eesrk.stepping.internal.StateChecks;
import java.util.Arrays;
import java.util.function.Function;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.ode.ODEState;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * Compares a whole gradient with differences of the loss. That finds what {@link VectorJacobianChecker} cannot: a wrong
 * gradient of a loss's term, and an input that acts through a branch, such as a switching time.
 *
 * <p>With fixed steps, such an input moves the loss only when the switch passes a stage. The loss is then a staircase,
 * on which a narrow difference agrees with the useless gradient. So each input is also varied by a tenth of its value,
 * and any jump of the loss in that range fails the check, unless an event passes the time of a term there. It takes
 * about twenty gradients for each input.
 *
 * <p>Through events or adaptive steps, a gradient is exact only to the accuracy of the run. The check then takes finer
 * steps, and allows the difference that they make.
 */
public final class GradientChecker {

    private static final double WIDE = 0.1;
    private static final double NARROW = 1e-3;
    private static final double TOLERANCE = 1e-6;

    /** The rounding error allowed to a loss, as a fraction of its size and of what its inputs contribute. */
    private static final double ROUNDING = 1e-11;

    /** A jump is so many times the rounding, and so many times what the gradient explains. */
    private static final double JUMP = 100;

    /** Bounds the finer run's error by that of the given one, whose tolerance is a thousand times as wide. */
    private static final double NOISE = 0.1;

    private static final int BISECTIONS = 36;
    private static final int NARROWINGS = 8;

    /** The loss, and its derivative by one input, at a value of that input. */
    private record Point(double x, double loss, double derivative, long eventOrder) {}

    /** An interval of one input, over which the derivative must add up to the change of the loss. */
    private record Span(Point low, Point middle, Point high) {

        double width() {
            return high.x - low.x;
        }

        double change() {
            return high.loss - low.loss;
        }

        /** By Simpson's rule. */
        double explained() {
            return width() * (low.derivative + 4 * middle.derivative + high.derivative) / 6;
        }

        double unexplained() {
            return Math.abs(change() - explained());
        }

        /** How far the midpoint rule differs, which bounds the error of Simpson's. */
        double curvature() {
            return Math.abs(explained() - width() * middle.derivative);
        }

        /** The loss may rightly jump where an event comes, goes, or passes the time of a term. */
        boolean reordersEvents() {
            return low.eventOrder != middle.eventOrder || middle.eventOrder != high.eventOrder;
        }

        double steepestChange() {
            return width()
                    * Math.max(
                            Math.abs(middle.derivative), Math.max(Math.abs(low.derivative), Math.abs(high.derivative)));
        }
    }

    private final AdjointSolver given;
    private final AdjointSolver solver;
    private final Function<double[], ? extends DifferentiableODE> family;
    private final Function<double[], Loss> losses;
    private final double time;

    /** Of the initial state that is given; 0 where the model has its own. */
    private final int dimension;

    /** The initial state's components and then the parameters. */
    private final double[] inputs;

    private GradientChecker(
            AdjointSolver solver,
            Function<double[], ? extends DifferentiableODE> family,
            double[] parameters,
            double time,
            @Nullable ODEState start,
            Function<double[], Loss> losses) {
        Checks.finiteParameters(parameters);
        DifferentiableODE equations = family.apply(parameters.clone());
        double[] state = start == null ? new double[0] : StateChecks.components("initial state", start, equations);
        boolean exact =
                solver.discretization instanceof Discretization.Fixed && !HybridEquations.carriesEvents(equations);
        this.given = solver;
        this.solver = exact ? solver : solver.finer();
        this.family = family;
        this.losses = losses;
        this.time = time;
        this.dimension = state.length;
        this.inputs = MathArrays.concatenate(state, parameters);
        StateChecks.dimension("parameters", parameters.length, equations.getParameterCount(), time);
    }

    /**
     * Checks the gradient with respect to the parameters and the initial state, each entry to 1e-6 of its size beyond
     * the error of the differences.
     *
     * @param solver the solver whose gradient is checked
     * @param equations builds the equations from their parameters
     * @param parameters the values at which to check
     * @param initialState the start
     * @param loss the loss
     * @throws MathIllegalStateException if the loss jumps or the gradient is wrong; the message names the input
     * @throws MathIllegalArgumentException if a dimension is wrong, an input is not finite, or the loss is too
     *     sensitive to an input for differences to judge
     */
    public static void verify(
            AdjointSolver solver,
            Function<double[], ? extends DifferentiableODE> equations,
            double[] parameters,
            ODEState initialState,
            Loss loss) {
        verify(solver, equations, parameters, initialState, values -> loss);
    }

    /**
     * The same check, for a hand-written loss that holds the parameters.
     *
     * @param solver the solver whose gradient is checked
     * @param equations builds the equations from their parameters
     * @param parameters the values at which to check
     * @param initialState the start
     * @param loss builds the loss from the same parameters
     */
    public static void verify(
            AdjointSolver solver,
            Function<double[], ? extends DifferentiableODE> equations,
            double[] parameters,
            ODEState initialState,
            Function<double[], Loss> loss) {
        new GradientChecker(solver, equations, parameters, initialState.getTime(), initialState, loss).compare();
    }

    /**
     * The same check with respect to the parameters alone, from a model's own start and through it.
     *
     * @param solver the solver whose gradient is checked
     * @param equations the model's {@code with}
     * @param parameters the values at which to check
     * @param initialTime the time of the start
     * @param loss the loss
     */
    public static void verify(
            AdjointSolver solver,
            Function<double[], ? extends DifferentiableODE> equations,
            double[] parameters,
            double initialTime,
            Loss loss) {
        new GradientChecker(solver, equations, parameters, initialTime, null, values -> loss).compare();
    }

    private void compare() {
        Sensitivity result = solve(solver, inputs);
        Sensitivity coarse = solver.equals(given) ? result : solve(given, inputs);
        double[] gradient = whole(result);
        double[] truncation = MathArrays.ebeSubtract(whole(coarse), gradient);
        double size = Math.abs(result.loss());
        for (int input = 0; input < inputs.length; input++) {
            size += Math.abs(gradient[input] * inputs[input]);
        }
        double step = solver.discretization instanceof Discretization.Fixed fixed ? fixed.step() : 0;
        // Adaptive steps change with every input, which makes their truncation error look like rounding.
        double noise = step == 0 ? NOISE * Math.abs(coarse.loss() - result.loss()) : 0;
        // Parameters go first, since a branch on one of them is the likelier cause of a jump.
        for (int n = 0; n < inputs.length; n++) {
            int input = (dimension + n) % inputs.length;
            Point centre = new Point(inputs[input], result.loss(), gradient[input], result.totals.eventOrder());
            double scale = centre.x == 0 ? 1 : Math.abs(centre.x);
            // An input that seems to do nothing may be a time, which must move by a step to pass a stage.
            Span wide = around(input, centre, Math.max(WIDE * scale, centre.derivative == 0 ? step : 0));
            double variation = Math.abs(wide.low.loss - centre.loss) + Math.abs(wide.high.loss - centre.loss);
            double rounding = ROUNDING * (size + variation) + noise;
            refuseJump(input, wide, rounding);
            compareDerivative(input, centre, NARROW * scale, rounding, Math.abs(truncation[input]));
        }
    }

    /** What curvature leaves unexplained vanishes as the span is halved. A jump stays. */
    private void refuseJump(int input, Span wide, double rounding) {
        Span span = wide;
        for (int n = 0; n < BISECTIONS && span.unexplained() > JUMP * rounding; n++) {
            Span lower = between(input, span.low, span.middle);
            Span upper = between(input, span.middle, span.high);
            span = lower.unexplained() > upper.unexplained() ? lower : upper;
        }
        if (!span.reordersEvents() && span.unexplained() > JUMP * Math.max(rounding, span.steepestChange())) {
            throw Checks.failedRun("the loss jumps by " + (float) span.change() + " where " + name(input) + " passes "
                    + (float) span.middle.x
                    + ", so that input acts through a branch, which the gradient does not see: it"
                    + " is " + (float) wide.middle.derivative + ", but a wide difference gives "
                    + (float) (wide.change() / wide.width())
                    + "; smooth the switch, or write a Model that makes it an event or locates it");
        }
    }

    private void compareDerivative(int input, Point centre, double firstReach, double rounding, double truncation) {
        double reach = firstReach;
        for (int n = 0; n < NARROWINGS; n++) {
            Span span = around(input, centre, reach);
            double allowed = TOLERANCE * span.steepestChange() + rounding + truncation * span.width();
            if (span.curvature() <= allowed && !span.reordersEvents()) {
                if (span.unexplained() > allowed + span.curvature()) {
                    throw Checks.failedRun("the gradient for " + name(input) + " is " + centre.derivative
                            + ", but differences of the loss give " + span.change() / span.width());
                }
                return;
            }
            reach /= 10;
        }
        throw Checks.badArgument("the loss is too sensitive to " + name(input)
                + " for differences to judge its gradient; check a shorter run");
    }

    /** Narrows the span while the equations refuse its ends, or the run fails there. */
    private Span around(int input, Point centre, double firstReach) {
        double reach = firstReach;
        for (int n = 1; ; n++) {
            try {
                return new Span(at(input, centre.x - reach), centre, at(input, centre.x + reach));
            } catch (RuntimeException outOfRange) {
                if (n == NARROWINGS || Thread.currentThread().isInterrupted()) {
                    throw outOfRange;
                }
                reach /= 10;
            }
        }
    }

    private Span between(int input, Point low, Point high) {
        return new Span(low, at(input, (low.x + high.x) / 2), high);
    }

    private Point at(int input, double value) {
        double[] varied = inputs.clone();
        varied[input] = value;
        Sensitivity result = solve(solver, varied);
        return new Point(value, result.loss(), whole(result)[input], result.totals.eventOrder());
    }

    private Sensitivity solve(AdjointSolver by, double[] values) {
        double[] parameters = Arrays.copyOfRange(values, dimension, values.length);
        Loss loss = losses.apply(parameters.clone());
        DifferentiableODE equations = family.apply(parameters);
        return dimension == 0
                ? by.gradient(equations, time, loss)
                : by.gradient(equations, new ODEState(time, Arrays.copyOf(values, dimension)), loss);
    }

    private double[] whole(Sensitivity result) {
        return MathArrays.concatenate(
                dimension == 0 ? new double[0] : result.stateGradient(), result.parameterGradient());
    }

    private String name(int input) {
        return input < dimension ? "component " + input + " of the initial state" : "parameter " + (input - dimension);
    }
}
