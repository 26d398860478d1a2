package io.github.eesrk.adjoint;

import io.github.eesrk.adjoint.internal.sweeps.DefectCorrection;
import io.github.eesrk.integrator.StepRecord;
import io.github.eesrk.internal.Checks;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.scheme.SplittingScheme;
import io.github.eesrk.stepping.internal.Coefficients;
import io.github.eesrk.stepping.internal.Cut;
import io.github.eesrk.stepping.internal.EvaluationCounter;
import io.github.eesrk.stepping.internal.HybridEquations;
import io.github.eesrk.stepping.internal.NoisyEquations;
import io.github.eesrk.stepping.internal.RecordedSteps;
import io.github.eesrk.stepping.internal.Splitting;
import io.github.eesrk.stepping.internal.StateChecks;
import io.github.eesrk.stepping.internal.Step;
import io.github.eesrk.stepping.internal.StepMethod;
import io.github.eesrk.stepping.internal.StepSample;
import io.github.eesrk.stepping.internal.StepSequence;
import io.github.eesrk.stepping.internal.TimeGrid;
import java.util.Arrays;
import java.util.function.Consumer;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * Walks a run backwards over the very steps that it took, a short last one included. The constructor serves a fixed-step
 * run that no event stopped or reset, and {@link #along} serves any run.
 *
 * <p>A backward step misses by O(h<sup>m+1</sup>), m being the scheme's antisymmetric order, or by round-off if it is
 * {@link #polished()}. Damping and chaos amplify either, and a rewind alone cannot tell: measure it with
 * {@link #roundTripError}.
 *
 * <p>Immutable, and threads may share it.
 */
public final class Reversal {

    private final StepMethod method;
    private final double step;
    private final @Nullable RecordedSteps record;
    private final boolean polished;

    /**
     * Makes a reversal that takes one backward step for each forward one.
     *
     * @param scheme the scheme of the forward run
     * @param step the step of the forward run; its sign is ignored
     * @throws MathIllegalArgumentException if the step is zero or not finite
     */
    public Reversal(EesScheme scheme, double step) {
        this(Coefficients.of(scheme), Checks.stepSize(step), null, false);
    }

    /**
     * Makes a reversal of a {@code SplittingIntegrator}'s run. Its backward steps miss only by round-off.
     *
     * @param scheme the scheme of the forward run
     * @param step the step of the forward run; its sign is ignored
     * @throws MathIllegalArgumentException if the step is zero or not finite
     */
    public Reversal(SplittingScheme scheme, double step) {
        this(new Splitting(scheme), Checks.stepSize(step), null, false);
    }

    private Reversal(StepMethod method, double step, @Nullable RecordedSteps record, boolean polished) {
        this.method = method;
        this.step = step;
        this.record = record;
        this.polished = polished;
    }

    /**
     * Makes a reversal of one recorded run, with fixed or adaptive steps, through any events that stopped or reset it.
     * It refuses a state, a time or equations that are not the run's. The equations must depend on the time and the
     * state alone, and not on a flag that an event has changed.
     *
     * @param record what the integrator's {@code recordSteps()} returned before the run
     * @return the reversal
     * @throws MathIllegalStateException if no run has filled the record
     */
    public static Reversal along(StepRecord record) {
        RecordedSteps steps = record.recordedSteps();
        return new Reversal(steps.method(), Double.NaN, steps, false);
    }

    /**
     * Asks for each backward step to be corrected until it inverts the forward step to round-off. Checking costs one
     * more step, and each correction two.
     *
     * @return a reversal that does so, and throws where the corrections do not converge
     */
    public Reversal polished() {
        return new Reversal(method, step, record, true);
    }

    /**
     * Recovers the state that a run started from. The equations' {@code init} is called as for an integration from the
     * final state to the initial time.
     *
     * @param equations the equations
     * @param finalState where the run ended, with no secondary states
     * @param initialTime when it started
     * @return the state at the initial time
     * @throws MathIllegalArgumentException if a dimension is wrong, a time or the final state is not finite, the record
     *     is that of another run, or the equations carry events and there is no record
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
     * Runs to the final time and rewinds. Along a record it only rewinds, from the end of the recorded run. It fails as
     * {@code rewind} does.
     *
     * @param equations the equations
     * @param initialState the start, with no secondary states
     * @param finalTime where to turn back
     * @return the Euclidean distance between the initial state and the recovered one
     */
    public double roundTripError(OrdinaryDifferentialEquation equations, ODEState initialState, double finalTime) {
        double[] y = StateChecks.components("initial state", initialState, equations);
        if (record != null) {
            ODEState end = new ODEState(finalTime, record.finalState().getPrimaryState());
            y = rewind(equations, end, initialState.getTime()).getPrimaryState();
        } else {
            TimeGrid grid = gridOf(equations, initialState.getTime(), finalTime);
            equations.init(initialState.getTime(), y.clone(), finalTime);
            Step there = stepOn(equations, grid);
            double[] remainder = method.newRemainder(y.length);
            for (long n = 0; n < grid.steps(); n++) {
                Checks.notInterrupted(grid.time(n));
                there.take(grid.time(n), grid.size(n), y, y, remainder);
                StateChecks.finiteState(y, grid.time(n + 1));
            }
            walkBack(there, grid, y, null);
        }
        return MathArrays.safeNorm(MathArrays.ebeSubtract(y, initialState.getPrimaryState()));
    }

    private ODEState rewindFrom(
            OrdinaryDifferentialEquation equations,
            ODEState finalState,
            double initialTime,
            @Nullable Consumer<? super ODEState> listener) {
        double[] y = StateChecks.components("final state", finalState, equations);
        HybridEquations.initReplay(equations, finalState.getTime(), y, initialTime);
        if (record == null) {
            TimeGrid grid = gridOf(equations, initialTime, finalState.getTime());
            walkBack(stepOn(equations, grid), grid, y, listener);
        } else {
            record.checkEnds(initialTime, finalState);
            Step recorded = stepOn(equations, record.span());
            checkEquations(record.lastStep(), recorded);
            walkBack(recorded, record, y, listener);
        }
        return new ODEState(initialTime, y);
    }

    private TimeGrid gridOf(OrdinaryDifferentialEquation equations, double initialTime, double finalTime) {
        if (HybridEquations.carriesEvents(equations)) {
            throw Checks.badArgument("the equations carry events, so a run of them can be rewound only along its"
                    + " record; call recordSteps() before the run, and use Reversal.along");
        }
        return NoisyEquations.gridFor(equations, TimeGrid.of(initialTime, finalTime, step));
    }

    private Step stepOn(OrdinaryDifferentialEquation equations, TimeGrid span) {
        return method.on(NoisyEquations.bind(equations, method, span.step()), span, new EvaluationCounter());
    }

    private void walkBack(Step back, StepSequence steps, double[] y, @Nullable Consumer<? super ODEState> listener) {
        DefectCorrection correction = polished ? new DefectCorrection(back, steps, method.stages(), y.length) : null;
        double[] remainder = method.newRemainder(y.length);
        for (long n = steps.steps() - 1; n >= 0; n--) {
            Checks.notInterrupted(steps.time(n + 1));
            Cut cut = steps.cut(n);
            if (cut != null) {
                checkEquations(cut.step(), back);
                System.arraycopy(cut.step().start(), 0, y, 0, y.length);
                Arrays.fill(remainder, 0);
            } else if (correction == null) {
                back.take(steps.time(n + 1), -steps.size(n), y, y, remainder);
                StateChecks.finiteState(y, steps.time(n));
            } else {
                correction.invertStep(n, y);
            }
            if (listener != null) {
                listener.accept(new ODEState(steps.time(n), y));
            }
        }
    }

    private static void checkEquations(@Nullable StepSample sample, Step step) {
        if (sample != null && !sample.isReproducedBy(step)) {
            throw Checks.badArgument("the record does not belong to these equations, which do not repeat its step from"
                    + " time " + sample.time() + "; they differ from the run's, or an event has changed them since");
        }
    }
}
