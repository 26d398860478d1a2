package io.github.eesrk.adjoint;

import io.github.eesrk.adjoint.internal.sweeps.DefectCorrection;
import io.github.eesrk.internal.Checks;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.stepping.internal.Coefficients;
import io.github.eesrk.stepping.internal.EvaluationCounter;
import io.github.eesrk.stepping.internal.StageLoop;
import io.github.eesrk.stepping.internal.StateChecks;
import io.github.eesrk.stepping.internal.TimeGrid;
import java.util.function.Consumer;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * Walks a run of {@code EesIntegrator} backwards over the very steps that it took, a short last one included.
 *
 * <p>A backward step misses by O(h<sup>m+1</sup>), m being the scheme's antisymmetric order, or by round-off if it is
 * {@link #polished()}. Damping and chaos amplify either, and a rewind alone cannot tell: measure it with
 * {@link #roundTripError}. Runs in which an event reset the state or the grid cannot be rewound.
 *
 * <p>Immutable, and threads may share it.
 */
public final class Reversal {

    private final Coefficients coefficients;
    private final double step;
    private final boolean polished;

    /**
     * Makes a reversal that takes one backward step for each forward one.
     *
     * @param scheme the scheme of the forward run
     * @param step the step of the forward run; its sign is ignored
     * @throws MathIllegalArgumentException if the step is zero or not finite
     */
    public Reversal(EesScheme scheme, double step) {
        this(Coefficients.of(scheme), Checks.stepSize(step), false);
    }

    private Reversal(Coefficients coefficients, double step, boolean polished) {
        this.coefficients = coefficients;
        this.step = step;
        this.polished = polished;
    }

    /**
     * Asks for each backward step to be corrected until it inverts the forward step to round-off. Checking costs one
     * more step, and each correction two.
     *
     * @return a reversal that does so, and throws where the corrections do not converge
     */
    public Reversal polished() {
        return new Reversal(coefficients, step, true);
    }

    /**
     * Recovers the state that a run started from. The equations' {@code init} is called as for an integration from the
     * final state to the initial time.
     *
     * @param equations the equations
     * @param finalState where the run ended, with no secondary states
     * @param initialTime when it started
     * @return the state at the initial time
     * @throws MathIllegalArgumentException if a dimension is wrong, or a time or the final state is not finite
     * @throws MathIllegalStateException if a state stops being finite, polishing does not converge, or the thread is
     *     interrupted
     */
    public ODEState rewind(OrdinaryDifferentialEquation equations, ODEState finalState, double initialTime) {
        return rewindFrom(equations, finalState, initialTime, null);
    }

    /**
     * As {@link #rewind(OrdinaryDifferentialEquation, ODEState, double)}, reporting each state on the way.
     *
     * @param equations the equations
     * @param finalState where the run ended, with no secondary states
     * @param initialTime when it started
     * @param listener receives the start of every step, from the last step to the first, and may keep it
     * @return the state at the initial time
     */
    public ODEState rewind(
            OrdinaryDifferentialEquation equations,
            ODEState finalState,
            double initialTime,
            Consumer<? super ODEState> listener) {
        return rewindFrom(equations, finalState, initialTime, listener);
    }

    /**
     * Runs to the final time and rewinds. It fails as {@code rewind} does.
     *
     * @param equations the equations
     * @param initialState the start, with no secondary states
     * @param finalTime where to turn back
     * @return the Euclidean distance between the initial state and the recovered one
     */
    public double roundTripError(OrdinaryDifferentialEquation equations, ODEState initialState, double finalTime) {
        double[] y = StateChecks.components("initial state", initialState, equations);
        TimeGrid grid = TimeGrid.of(initialState.getTime(), finalTime, step);
        equations.init(initialState.getTime(), y.clone(), finalTime);
        StageLoop loop = new StageLoop(coefficients, equations, grid, new EvaluationCounter());
        for (long n = 0; n < grid.steps(); n++) {
            Checks.notInterrupted(grid.time(n));
            loop.step(grid.time(n), grid.size(n), y, y);
            StateChecks.finiteState(y, grid.time(n + 1));
        }
        walkBack(loop, grid, y, null);
        return MathArrays.safeNorm(MathArrays.ebeSubtract(y, initialState.getPrimaryState()));
    }

    private ODEState rewindFrom(
            OrdinaryDifferentialEquation equations,
            ODEState finalState,
            double initialTime,
            @Nullable Consumer<? super ODEState> listener) {
        double[] y = StateChecks.components("final state", finalState, equations);
        TimeGrid grid = TimeGrid.of(initialTime, finalState.getTime(), step);
        equations.init(finalState.getTime(), y.clone(), initialTime);
        walkBack(new StageLoop(coefficients, equations, grid, new EvaluationCounter()), grid, y, listener);
        return new ODEState(initialTime, y);
    }

    private void walkBack(StageLoop loop, TimeGrid grid, double[] y, @Nullable Consumer<? super ODEState> listener) {
        DefectCorrection correction =
                polished ? new DefectCorrection(loop, grid, coefficients.stages(), y.length) : null;
        for (long n = grid.steps() - 1; n >= 0; n--) {
            Checks.notInterrupted(grid.time(n + 1));
            if (correction == null) {
                loop.step(grid.time(n + 1), -grid.size(n), y, y);
                StateChecks.finiteState(y, grid.time(n));
            } else {
                correction.invertStep(n, y);
            }
            if (listener != null) {
                listener.accept(new ODEState(grid.time(n), y));
            }
        }
    }
}
