package io.github.eesrk.adjoint;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.internal.Scatter;
import io.github.eesrk.stepping.internal.StateChecks;
import java.util.Arrays;
import java.util.function.Function;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.ode.ODEState;
import org.hipparchus.util.MathArrays;

/**
 * Compares a hand-written vector-Jacobian product with finite differences of the equations.
 *
 * <p>Every entry of the product must agree to 1e-6 of its size, beyond the estimated error of the differences, and must
 * be added to its sum and not written over it. Choose a state where the equations are smooth and nothing vanishes: a
 * wrong term cannot show where it is zero. Nor does a parameter that acts through a branch, which takes
 * {@link GradientChecker}.
 */
public final class VectorJacobianChecker {

    private static final double TOLERANCE = 1e-6;

    /** Near the cube root of the precision, where a central difference is at its best. */
    private static final double RELATIVE_STEP = 1e-5;

    /** The relative error allowed to one evaluation of the equations. */
    private static final double ROUNDING = 1e-14;

    /** One entry of the product by finite differences; the size is the sum of its terms' absolute values. */
    private record Estimate(double value, double size, double uncertainty) {}

    private final Function<double[], ? extends DifferentiableODE> family;
    private final DifferentiableODE equations;
    private final double time;
    private final double[] state;
    private final double[] parameters;

    private VectorJacobianChecker(
            Function<double[], ? extends DifferentiableODE> family, double[] parameters, ODEState where) {
        Checks.finiteParameters(parameters);
        this.family = family;
        this.equations = family.apply(parameters.clone());
        this.time = where.getTime();
        this.state = StateChecks.components("state", where, equations);
        this.parameters = parameters.clone();
    }

    /**
     * Checks the product with respect to the state and the parameters.
     *
     * @param equations builds the equations from their parameters
     * @param parameters the values at which to check
     * @param where the time and state at which to check
     * @throws MathIllegalStateException if the product is wrong; the message names the first wrong entry
     * @throws MathIllegalArgumentException if a dimension is wrong or an input is not finite
     */
    public static void verify(
            Function<double[], ? extends DifferentiableODE> equations, double[] parameters, ODEState where) {
        VectorJacobianChecker checker = new VectorJacobianChecker(equations, parameters, where);
        StateChecks.dimension("parameters", parameters.length, checker.equations.getParameterCount(), checker.time);
        checker.compare();
    }

    /**
     * Checks the product with respect to the state alone.
     *
     * @param equations the equations
     * @param where the time and state at which to check
     * @throws MathIllegalStateException if the product is wrong; the message names the first wrong entry
     * @throws MathIllegalArgumentException if a dimension is wrong or an input is not finite
     */
    public static void verify(DifferentiableODE equations, ODEState where) {
        new VectorJacobianChecker(none -> equations, new double[0], where).compare();
    }

    private void compare() {
        double[] v = balancedVector();
        double[] stateSum = new double[state.length];
        double[] parameterSum = new double[Checks.parameterCount(equations.getParameterCount())];
        // Built anew, in case the function sets the parameters of one shared object.
        DifferentiableODE checked = initialised(parameters.clone());
        checked.addVectorJacobianProduct(time, state.clone(), v.clone(), stateSum, parameterSum);
        double[] once = MathArrays.concatenate(stateSum, parameterSum);
        checked.addVectorJacobianProduct(time, state.clone(), v.clone(), stateSum, parameterSum);
        double[] twice = MathArrays.concatenate(stateSum, parameterSum);

        for (int input = 0; input < state.length + parameters.length; input++) {
            Estimate expected = estimate(input, v);
            double allowed = TOLERANCE * expected.size + expected.uncertainty;
            if (!Double.isFinite(allowed)) {
                throw Checks.badArgument("the equations are not finite near this value of " + name(input));
            }
            if (!(Math.abs(once[input] - expected.value) <= allowed)) {
                throw Checks.failedRun("the vector-Jacobian product for " + name(input) + " is " + once[input]
                        + ", but finite differences give " + expected.value + " within " + allowed);
            }
            if (!(Math.abs(twice[input] - 2 * once[input]) <= allowed)) {
                throw Checks.failedRun("the vector-Jacobian product for " + name(input)
                        + " must be added to the sum, but two calls left " + twice[input] + " and one " + once[input]);
            }
        }
    }

    /** Weighs each component of f inversely to how much it varies, so that a large one hides no small one. */
    private double[] balancedVector() {
        double[] variation = new double[state.length];
        for (int input = 0; input < state.length + parameters.length; input++) {
            double[] above = derivatives(input, step(input));
            double[] below = derivatives(input, -step(input));
            for (int i = 0; i < variation.length; i++) {
                double change = Math.abs(above[i] - below[i]);
                variation[i] += Double.isFinite(change) ? change / RELATIVE_STEP : 0;
            }
        }
        double[] v = new double[state.length];
        Arrays.setAll(v, i -> Scatter.weight(i) / (variation[i] >= Double.MIN_NORMAL ? variation[i] : 1));
        return v;
    }

    /** An input may be small by its units or by chance. In the second case a step in proportion drowns in rounding. */
    private Estimate estimate(int input, double[] v) {
        Estimate proportional = estimate(input, v, step(input));
        if (step(input) >= RELATIVE_STEP || proportional.uncertainty < TOLERANCE * proportional.size) {
            return proportional;
        }
        Estimate absolute = estimate(input, v, RELATIVE_STEP);
        return absolute.uncertainty < proportional.uncertainty ? absolute : proportional;
    }

    private Estimate estimate(int input, double[] v, double step) {
        double[] above = derivatives(input, step);
        double[] below = derivatives(input, -step);
        double[] farAbove = derivatives(input, 2 * step);
        double[] farBelow = derivatives(input, -2 * step);
        double value = 0;
        double size = 0;
        double uncertainty = 0;
        for (int i = 0; i < v.length; i++) {
            double near = v[i] * (above[i] - below[i]) / (2 * step);
            double far = v[i] * (farAbove[i] - farBelow[i]) / (4 * step);
            value += near;
            size += Math.abs(near);
            // The weight makes the variation of f about 1, which stands for terms of f that cancel.
            uncertainty += Math.abs(far - near) + ROUNDING * (Math.abs(v[i] * above[i]) + 1) / step;
        }
        return new Estimate(value, size, uncertainty);
    }

    private double step(int input) {
        double value = input < state.length ? state[input] : parameters[input - state.length];
        return RELATIVE_STEP * (Math.abs(value) < Double.MIN_NORMAL ? 1 : Math.abs(value));
    }

    /** Evaluates f with one input shifted. The inputs are the state's components and then the parameters. */
    private double[] derivatives(int input, double shift) {
        double[] y = state.clone();
        double[] p = parameters.clone();
        if (input < y.length) {
            y[input] += shift;
        } else {
            p[input - y.length] += shift;
        }
        double[] yDot = initialised(p).computeDerivatives(time, y).clone();
        StateChecks.dimension("derivative", yDot.length, y.length, time);
        return yDot;
    }

    private DifferentiableODE initialised(double[] p) {
        DifferentiableODE member = family.apply(p);
        member.init(time, state.clone(), time);
        return member;
    }

    private String name(int input) {
        return input < state.length ? "component " + input : "parameter " + (input - state.length);
    }
}
