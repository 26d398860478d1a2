package io.github.eesrk.stepping.internal;

import io.github.eesrk.internal.Checks;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.jspecify.annotations.Nullable;

/**
 * Equations that may hold white noise. Once they are told the step, the noise is ΔW/h between neighbouring multiples of
 * it, and they are ordinary equations that jump at those times. Until then they refuse to be evaluated.
 */
public interface NoisyEquations extends OrdinaryDifferentialEquation {

    /** Null if there is no noise. Throws if there is noise and no seed. */
    @Nullable
    WienerPath wienerPath();

    /** The equations on a path, for one run on one thread. A step of NaN leaves them waiting for theirs. */
    NoisyEquations driven(WienerPath path, double signedStep);

    /**
     * Adds the products of a vector with the Jacobians, at the noise of the step that holds the time.
     *
     * @param t the time
     * @param y the state
     * @param v the vector
     * @param stateSum receives the product with the Jacobian by the state
     * @param parameterSum receives the product with the Jacobian by the parameters
     */
    void addVectorJacobianProduct(double t, double[] y, double[] v, double[] stateSum, double[] parameterSum);

    /** The grid that a run of any equations takes in place of the usual one. */
    static TimeGrid gridFor(OrdinaryDifferentialEquation equations, TimeGrid usual) {
        return pathOf(equations) == null ? usual : usual.anchored();
    }

    /** Any equations, ready for a method's steps of the given size. */
    static OrdinaryDifferentialEquation bind(
            OrdinaryDifferentialEquation equations, StepMethod method, double signedStep) {
        WienerPath path = pathOf(equations);
        if (path == null) {
            return equations;
        }
        check(method);
        return ((NoisyEquations) equations).driven(path, signedStep);
    }

    /** Any equations, as those of an ensemble's member. */
    static OrdinaryDifferentialEquation ofMember(OrdinaryDifferentialEquation equations, int member) {
        WienerPath path = pathOf(equations);
        return path == null ? equations : ((NoisyEquations) equations).driven(path.ofMember(member), Double.NaN);
    }

    /** Refuses a method that cannot integrate noise. */
    static void check(StepMethod method) {
        if (!(method instanceof Coefficients scheme)) {
            throw refusal();
        }
        if (IntStream.range(0, scheme.stages()).mapToDouble(scheme::node).anyMatch(node -> node < 0 || node > 1)) {
            throw Checks.badArgument("the model has noise, and this scheme has a node outside [0, 1], where it would"
                    + " read the noise of another step; take a scheme such as EES_2_5");
        }
    }

    static MathIllegalArgumentException refusal() {
        return Checks.badArgument("the model has noise, which needs the fixed steps of EesIntegrator.integrate,"
                + " EnsembleSolver, Reversal or AdjointSolver with an EES scheme; adaptive steps, splitting schemes,"
                + " other integrators, secondary equations and direct calls cannot tell it their step");
    }

    private static @Nullable WienerPath pathOf(OrdinaryDifferentialEquation equations) {
        return equations instanceof NoisyEquations noisy ? noisy.wienerPath() : null;
    }
}
