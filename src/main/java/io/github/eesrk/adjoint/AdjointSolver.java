package io.github.eesrk.adjoint;

import io.github.eesrk.adjoint.internal.sweeps.AdjointEquations;
import io.github.eesrk.adjoint.internal.sweeps.AdjointRun;
import io.github.eesrk.internal.Checks;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.stepping.internal.Coefficients;
import io.github.eesrk.stepping.internal.StateChecks;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.ode.ODEState;

/**
 * Differentiates a loss on a fixed-step run with respect to the initial state and the parameters, in memory that does
 * not grow with the number of steps.
 *
 * <p>The gradient is that of the discrete solution, whose states at step ends are those of {@code EesIntegrator} bit for
 * bit. Events are not supported: for those, run {@code EesFieldIntegrator} on {@code Gradient}.
 *
 * <p>A solver is immutable, and threads may share it.
 */
public final class AdjointSolver {

    private final Coefficients coefficients;
    private final Strategy strategy;
    final double step;

    /**
     * Makes a solver with the default strategy, {@link Strategy#selfChecking()}.
     *
     * @param scheme the scheme
     * @param step the step; its sign is ignored
     * @throws MathIllegalArgumentException if the step is zero or not finite
     */
    public AdjointSolver(EesScheme scheme, double step) {
        this(scheme, step, Strategy.selfChecking());
    }

    /**
     * Makes a solver.
     *
     * @param scheme the scheme
     * @param step the step; its sign is ignored
     * @param strategy how to get the states on the way back
     * @throws MathIllegalArgumentException if the step is zero or not finite
     */
    public AdjointSolver(EesScheme scheme, double step, Strategy strategy) {
        this.coefficients = Coefficients.of(scheme);
        this.step = Checks.stepSize(step);
        this.strategy = strategy;
    }

    /**
     * Runs to the loss's farthest time, forwards or backwards, and carries the gradient back. The equations'
     * {@code init} is called once, and whatever it derives from the initial state counts as a constant.
     *
     * @param equations the equations
     * @param initialState the start, with no secondary states
     * @param loss the loss
     * @return the loss and its gradient
     * @throws MathIllegalArgumentException if a dimension is wrong, the initial state is not finite, or the loss has
     *     times on both sides of the initial one
     * @throws MathIllegalStateException if a state, the loss or the gradient stops being finite, if the purely
     *     reversible strategy loses the trajectory, or if the thread is interrupted
     */
    public Sensitivity gradient(DifferentiableODE equations, ODEState initialState, Loss loss) {
        double[] y0 = StateChecks.components("initial state", initialState, equations);
        var derivatives =
                new AdjointEquations(equations, equations.getParameterCount(), equations::addVectorJacobianProduct);
        AdjointRun run = new AdjointRun(coefficients, step, derivatives, initialState.getTime(), y0, loss.terms);
        return strategy.differentiate(run, y0);
    }
}
