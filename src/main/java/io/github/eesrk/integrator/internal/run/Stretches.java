package io.github.eesrk.integrator.internal.run;

import static io.github.eesrk.internal.StretchScreen.STEPS;

import io.github.eesrk.integrator.internal.events.StepDispatcher;
import io.github.eesrk.internal.Checks;
import io.github.eesrk.internal.StretchScreen;
import io.github.eesrk.stepping.internal.Coefficients;
import io.github.eesrk.stepping.internal.EvaluationCounter;
import io.github.eesrk.stepping.internal.StageLoop;
import io.github.eesrk.stepping.internal.Step;
import io.github.eesrk.stepping.internal.StepMethod;
import io.github.eesrk.stepping.internal.TimeGrid;
import io.github.eesrk.stepping.internal.WholeStep;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.jspecify.annotations.Nullable;

/**
 * Takes the steps of a grid several at a time while a section is the run's only detector and its surface is far away.
 * For a small model, screening each step adds about half to its cost. The states and the count of evaluations are
 * those of single steps: a stretch that is not cleared is dropped, and the run takes its steps again one by one.
 */
final class Stretches {

    private final Step uncounted;
    private final int evaluations;
    private final EvaluationCounter counter;

    private double[] times = new double[STEPS + 1];
    private double[][] states;

    // The stretch cleared last. Its ends go to the listeners during the next, so that the processor overlaps the two.
    private double[] clearedTimes = new double[STEPS + 1];
    private double[][] clearedStates;

    private Stretches(
            StepMethod method, OrdinaryDifferentialEquation equations, TimeGrid span, EvaluationCounter counter) {
        this.uncounted = method.on(equations, span, new EvaluationCounter());
        this.evaluations = STEPS * method.stages();
        this.counter = counter;
        this.states = new double[STEPS + 1][equations.getDimension()];
        this.clearedStates = new double[STEPS + 1][equations.getDimension()];
    }

    /** Null unless a step depends on its start alone, so that taking it ahead of the run has no effect. */
    static @Nullable Stretches of(
            StepMethod method, OrdinaryDifferentialEquation equations, TimeGrid span, EvaluationCounter counter) {
        boolean pure = equations instanceof WholeStep.Source source && source.wholeStep() != null;
        return pure && method instanceof Coefficients && !method.isCompensated()
                ? new Stretches(method, equations, span, counter)
                : null;
    }

    /** Moves the stepper over the clear stretches from step {@code first} on, and returns the index of its next step. */
    long skip(TimeGrid grid, long first, Stepper stepper, StepDispatcher dispatcher) {
        if (!isWorthTaking(grid, first, dispatcher.stretchScreen())) {
            return first;
        }
        StageLoop.copy(stepper.startState(), clearedStates[STEPS]);
        long index = first;
        boolean clear;
        do {
            take(grid, index, dispatcher, index > first);
            clear = passes(grid, dispatcher.stretchScreen());
            if (clear) {
                // The stepper makes and counts the last evaluation itself, when it restarts.
                counter.add(index == first ? evaluations - 1 : evaluations);
                index += STEPS;
                swap();
            }
        } while (clear && isWorthTaking(grid, index, dispatcher.stretchScreen()));
        for (int i = 1; clear && i <= STEPS; i++) {
            dispatcher.stepEnded(clearedTimes[i], clearedStates[i]);
        }
        if (index > first) {
            stepper.restartAt(new ODEState(clearedTimes[STEPS], clearedStates[STEPS]));
        }
        return index;
    }

    /** The last step of a grid may be shorter than the others, and is left to the run. */
    private boolean isWorthTaking(TimeGrid grid, long index, @Nullable StretchScreen screen) {
        return screen != null
                && index + STEPS < grid.steps()
                && screen.isLikelyToPass(grid.time(index + STEPS))
                && counter.allows(evaluations + 1)
                && !Thread.currentThread().isInterrupted();
    }

    private void take(TimeGrid grid, long index, StepDispatcher dispatcher, boolean reportsCleared) {
        times[0] = grid.time(index);
        double[] start = clearedStates[STEPS];
        for (int i = 1; i <= STEPS; i++) {
            times[i] = grid.time(index + i);
            uncounted.take(times[i - 1], grid.size(index + i - 1), i == 1 ? start : states[i - 1], states[i]);
            if (reportsCleared) {
                dispatcher.stepEnded(clearedTimes[i], clearedStates[i]);
            }
        }
        StageLoop.copy(start, states[0]);
    }

    private boolean passes(TimeGrid grid, @Nullable StretchScreen screen) {
        double[] end = states[STEPS];
        grid.checkClock(times[STEPS]);
        // A component that is not finite never becomes finite again.
        return screen != null
                && Checks.firstNotFinite(end) < 0
                && screen.passesStretch(times, states, uncounted.derivativeAt(grid.after(times[STEPS]), end));
    }

    private void swap() {
        double[] spareTimes = clearedTimes;
        double[][] spareStates = clearedStates;
        clearedTimes = times;
        clearedStates = states;
        times = spareTimes;
        states = spareStates;
    }
}
