package io.github.eesrk.problems;

import io.github.eesrk.adjoint.DifferentiableODE;
import io.github.eesrk.internal.Checks;
import io.github.eesrk.model.CompiledODE;
import io.github.eesrk.stepping.InPlaceODE;
import java.util.Arrays;
import org.hipparchus.exception.MathIllegalArgumentException;

/**
 * The {@link Galactic} system with its constants as parameters: the axes a, b and c, the depth A and the rotation Ω.
 *
 * <p>C stays 1, because any other value is the same motion with other axes. The state is (p1, p2, p3, q1, q2, q3).
 * Immutable, and threads may share it.
 */
public final class DifferentiableGalactic implements DifferentiableODE, InPlaceODE {

    private static final int AXES = 3;

    private final CompiledODE equations;

    /**
     * Makes the system.
     *
     * @param parameters a, b, c, A and Ω, which for {@link Galactic} are 1.25, 1, 0.75, 1 and 0.25
     * @throws MathIllegalArgumentException unless there are five, all finite, and no axis is zero
     */
    public DifferentiableGalactic(double... parameters) {
        if (parameters.length != Galactic.MODEL.getParameterCount()
                || !Arrays.stream(parameters).allMatch(Double::isFinite)
                || !Arrays.stream(parameters, 0, AXES).allMatch(axis -> Double.isFinite(1 / (axis * axis)))) {
            throw Checks.badArgument("the galactic system takes finite a, b, c, A and Ω with no zero axis, not "
                    + Arrays.toString(parameters));
        }
        equations = Galactic.MODEL.with(parameters);
    }

    @Override
    public int getDimension() {
        return equations.getDimension();
    }

    @Override
    public int getParameterCount() {
        return equations.getParameterCount();
    }

    @Override
    public void computeDerivatives(double t, double[] y, double[] yDot) {
        LenientEquations.computeDerivatives(equations, t, y, yDot);
    }

    @Override
    public void addVectorJacobianProduct(double t, double[] y, double[] v, double[] stateSum, double[] parameterSum) {
        LenientEquations.addProduct(equations, t, y, v, stateSum, parameterSum);
    }
}
