package io.github.eesrk.integrator.internal.run;

import io.github.eesrk.integrator.internal.events.Callbacks;
import io.github.eesrk.internal.Checks;
import io.github.eesrk.internal.StepEndObserver;
import io.github.eesrk.stepping.internal.EvaluationCounter;
import io.github.eesrk.stepping.internal.StateChecks;
import io.github.eesrk.stepping.internal.Step;
import io.github.eesrk.stepping.internal.StepMethod;
import io.github.eesrk.stepping.internal.TimeGrid;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.jspecify.annotations.Nullable;

/** The steps of a grid while only listeners watch. It keeps no derivative, and so holds two arrays besides the stage loop's. */
final class BareRun {

    private final OrdinaryDifferentialEquation equations;
    private final Step loop;
    private final Remainder remainder;
    private final int evaluationsAtStart;
    private final TimeGrid grid;
    private final EvaluationCounter counter;

    /** Step n starts from one of these, by the parity of n, and works in the other. So its start stays known. */
    private final double[] even;

    private final double[] odd;

    private long index;

    /** The count of evaluations once the present step has its first. */
    private long opened = -1;

    private boolean recomputingDerivative;

    BareRun(
            OrdinaryDifferentialEquation equations,
            StepMethod method,
            Step loop,
            Remainder remainder,
            TimeGrid grid,
            EvaluationCounter counter,
            ODEStateAndDerivative start) {
        this.equations = equations;
        this.loop = loop;
        this.remainder = remainder;
        this.evaluationsAtStart = method.startsOnDerivative() ? 1 : 0;
        this.grid = grid;
        this.counter = counter;
        this.even = start.getPrimaryState();
        // The first step reads its derivative from the array that it then fills.
        this.odd = start.getPrimaryDerivative();
    }

    /** Steps to the end of the grid, or drops the step in which the equations attach something to the integrator. */
    ODEStateAndDerivative advance(Callbacks callbacks) {
        int changes = callbacks.changes();
        StepEndObserver[] listeners = callbacks.listeners();
        for (; index < grid.steps(); index++) {
            double t = grid.time(index);
            double[] y = startOf(index + 1);
            Checks.notInterrupted(t);
            if (index == 0) {
                loop.takeOnDerivative(t, grid.size(0), even, odd, y, remainder.forAttempt());
            } else {
                opened = counter.count() + evaluationsAtStart;
                loop.take(t, grid.size(index), startOf(index), y, remainder.forAttempt());
            }
            if (callbacks.changes() != changes) {
                break;
            }
            remainder.accept();
            double end = grid.time(index + 1);
            StateChecks.finiteState(y, end);
            for (StepEndObserver listener : listeners) {
                listener.stepEnded(end, y);
            }
        }
        double t = grid.time(index);
        opened = counter.count() + (index == 0 ? 0 : 1);
        return new ODEStateAndDerivative(t, startOf(index), loop.derivativeAt(grid.after(t), startOf(index)));
    }

    /** How many steps are done. */
    long index() {
        return index;
    }

    @Nullable
    ODEStateAndDerivative stepStart() {
        if (recomputingDerivative) {
            return null;
        }
        double t = grid.time(current());
        double[] y = startOf(current()).clone();
        return new DeferredDerivativeState(t, y, () -> derivative(t, y));
    }

    double stepSize() {
        return grid.size(current());
    }

    /** As in Hipparchus, the evaluation at a step's start still belongs to the step before. */
    private long current() {
        return counter.count() <= opened ? index - 1 : index;
    }

    private double[] derivative(double t, double[] y) {
        recomputingDerivative = true;
        try {
            return equations.computeDerivatives(grid.after(t), y.clone()).clone();
        } finally {
            recomputingDerivative = false;
        }
    }

    private double[] startOf(long n) {
        return (n & 1) == 0 ? even : odd;
    }
}
