package io.github.eesrk.adjoint;

import io.github.eesrk.adjoint.internal.sweeps.AdjointEquations;
import io.github.eesrk.adjoint.internal.sweeps.Discretization;
import io.github.eesrk.adjoint.internal.sweeps.ModelEquations;
import io.github.eesrk.adjoint.internal.sweeps.Objective;
import io.github.eesrk.adjoint.internal.sweeps.Replay;
import io.github.eesrk.adjoint.internal.sweeps.Totals;
import io.github.eesrk.internal.Checks;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.scheme.SplittingScheme;
import io.github.eesrk.stepping.internal.StateChecks;
import io.github.eesrk.stepping.internal.control.StepControl;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.ode.ODEState;

/**
 * Differentiates a loss on a run with respect to the initial state and the parameters. The run is that of {@code
 * EesIntegrator} or {@code EesAdaptiveIntegrator} bit for bit, with the events that a {@code Model} carries.
 *
 * <p>With fixed steps and no events, the gradient is exactly that of the discrete solution, and memory does not grow
 * with the number of steps. Adaptive steps are held constant, and take 8 bytes each. An event is differentiated with
 * the change in its time, to the accuracy of the run, and takes two states.
 *
 * <p>A solver is immutable, and threads may share it.
 */
public final class AdjointSolver {

    final Discretization discretization;

    private final Strategy strategy;

    /**
     * Makes a solver with fixed steps and the default strategy, {@link Strategy#selfChecking()}.
     *
     * @param scheme the scheme
     * @param step the step; its sign is ignored
     * @throws MathIllegalArgumentException if the step is zero or not finite
     */
    public AdjointSolver(EesScheme scheme, double step) {
        this(scheme, step, Strategy.selfChecking());
    }

    /**
     * Makes a solver with fixed steps.
     *
     * @param scheme the scheme
     * @param step the step; its sign is ignored
     * @param strategy how to get the states on the way back
     * @throws MathIllegalArgumentException if the step is zero or not finite
     */
    public AdjointSolver(EesScheme scheme, double step, Strategy strategy) {
        this(Discretization.Fixed.of(Objects.requireNonNull(scheme, "scheme"), Checks.stepSize(step)), strategy);
    }

    /**
     * Makes a solver with the fixed steps of a {@code SplittingIntegrator}, and the default strategy. It refuses what that
     * refuses, and an integral loss whose integrand depends on the velocities.
     *
     * @param scheme the scheme
     * @param step the step; its sign is ignored
     * @throws MathIllegalArgumentException if the step is zero or not finite
     */
    public AdjointSolver(SplittingScheme scheme, double step) {
        this(Discretization.Fixed.of(scheme, Checks.stepSize(step)), Strategy.selfChecking());
    }

    private AdjointSolver(Discretization discretization, Strategy strategy) {
        this.discretization = discretization;
        this.strategy = Objects.requireNonNull(strategy, "strategy");
    }

    /**
     * Makes a solver with adaptive steps and the default strategy. A step that suits the state but not the gradient, as
     * at rest, is divided on the way back.
     *
     * @param scheme the scheme
     * @param minStep the least step but for the last, which may be 0; its sign is ignored
     * @param maxStep the greatest step, which may be infinite; its sign is ignored
     * @param absoluteTolerance the absolute error allowed in a step
     * @param relativeTolerance the relative error allowed in a step
     * @return the solver
     * @throws MathIllegalArgumentException if no step lies between the bounds, or if tolerances are negative, NaN or
     *     both zero
     */
    public static AdjointSolver adaptive(
            EesScheme scheme, double minStep, double maxStep, double absoluteTolerance, double relativeTolerance) {
        StepControl.check(minStep, maxStep, absoluteTolerance, relativeTolerance);
        Objects.requireNonNull(scheme, "scheme");
        return new AdjointSolver(
                new Discretization.Adaptive(scheme, minStep, maxStep, absoluteTolerance, relativeTolerance),
                Strategy.selfChecking());
    }

    /**
     * {@return a solver with the same steps and another strategy}
     *
     * @param strategy how to get the states on the way back
     */
    public AdjointSolver withStrategy(Strategy strategy) {
        return new AdjointSolver(discretization, strategy);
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
     * @throws MathIllegalStateException if a state, the loss or the gradient stops being finite, if an event grazes or
     *     events pile up, if the purely reversible strategy loses the trajectory, or if the thread is interrupted
     */
    public Sensitivity gradient(DifferentiableODE equations, ODEState initialState, Loss loss) {
        if (equations instanceof ModelEquations model) {
            model.checkDifferentiable();
        }
        return new Sensitivity(strategy.differentiate(run(equations, initialState, loss)));
    }

    /**
     * As {@link #gradient(DifferentiableODE, ODEState, Loss)}, from a model's own start. The gradient by the parameters
     * includes what they do through that start.
     *
     * @param equations a model that has a start, at given parameters
     * @param initialTime the time of the start
     * @param loss the loss
     * @return the loss and its gradient
     */
    public Sensitivity gradient(DifferentiableODE equations, double initialTime, Loss loss) {
        ModelEquations own = ownStart(equations);
        Sensitivity result = gradient(equations, new ODEState(initialTime, own.start()), loss);
        Totals totals = result.totals;
        own.addStartProduct(totals.stateGradient(), totals.parameterGradient());
        int bad = Checks.firstNotFinite(totals.parameterGradient());
        if (bad >= 0) {
            throw Checks.failedRun(
                    "the gradient with respect to parameter " + bad + " is not finite through the start");
        }
        return result;
    }

    /**
     * Differentiates the sum of the losses of a mini-batch of runs, on threads. The result has the same bits for any
     * number of them. The two functions are called on those threads.
     *
     * @param equations gives the equations for the start with each index; all have the same parameters
     * @param starts the initial states, at least one
     * @param losses gives the loss for the start with each index
     * @param threads how many runs may be differentiated at once
     * @return the summed loss, and its gradient by the parameters and by each start in turn
     * @throws MathIllegalStateException if a run fails; it names the first such start, and has its failure as the cause
     */
    public Sensitivity gradient(
            IntFunction<? extends DifferentiableODE> equations,
            List<? extends ODEState> starts,
            IntFunction<Loss> losses,
            int threads) {
        List<ODEState> all = List.copyOf(starts);
        Checks.require(!all.isEmpty(), "number of starts must be at least 1", 0);
        Checks.require(threads > 0, "number of threads must be at least 1", threads);
        return new Sensitivity(MiniBatch.sum(
                all.size(), threads, k -> gradient(equations.apply(k), all.get(k), losses.apply(k)).totals));
    }

    /**
     * {@return the loss alone, with the bits that {@code gradient} gives it}
     *
     * @param equations the equations
     * @param initialState the start, with no secondary states
     * @param loss the loss
     */
    public double loss(DifferentiableODE equations, ODEState initialState, Loss loss) {
        return run(equations, initialState, loss).loss();
    }

    /**
     * {@return the loss alone, from a model's own start}
     *
     * @param equations a model that has a start, at given parameters
     * @param initialTime the time of the start
     * @param loss the loss
     */
    public double loss(DifferentiableODE equations, double initialTime, Loss loss) {
        return loss(equations, new ODEState(initialTime, ownStart(equations).start()), loss);
    }

    AdjointSolver finer() {
        return new AdjointSolver(discretization.finer(), strategy);
    }

    private Replay run(DifferentiableODE equations, ODEState initialState, Loss loss) {
        double[] y0 = StateChecks.components("initial state", initialState, equations);
        int parameters = Checks.parameterCount(equations.getParameterCount());
        var objective = new Objective(
                new AdjointEquations(equations, parameters, equations::addVectorJacobianProduct), loss.parts);
        return new Replay(discretization, objective, initialState.getTime(), y0);
    }

    private static ModelEquations ownStart(DifferentiableODE equations) {
        if (equations instanceof ModelEquations own) {
            return own;
        }
        throw Checks.badArgument("only a Model has a start of its own; give these equations an initial state");
    }
}
