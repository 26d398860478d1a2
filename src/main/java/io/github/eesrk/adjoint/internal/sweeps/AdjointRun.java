package io.github.eesrk.adjoint.internal.sweeps;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.stepping.internal.EvaluationCounter;
import io.github.eesrk.stepping.internal.StateChecks;
import io.github.eesrk.stepping.internal.Step;
import io.github.eesrk.stepping.internal.StepMethod;
import io.github.eesrk.stepping.internal.TimeGrid;
import org.hipparchus.ode.OrdinaryDifferentialEquation;

/**
 * One gradient in the making, and the moves from which every strategy builds it. Grid point n is the state after n
 * steps. A strategy's job is to call {@link #pullBack} on every point, from the last to 0, with that point's state.
 */
public final class AdjointRun {

    private final TimeGrid grid;
    private final EvaluationCounter counter = new EvaluationCounter();
    private final Step loop;
    private final Step.Adjoint stepAdjoint;
    private final LossTerms terms;
    private final double[] stateGradient;
    private final double[] parameterGradient;
    private long farthestPoint;
    private long recomputedSteps;

    public AdjointRun(
            StepMethod method, double step, AdjointEquations derivatives, double t0, double[] y0, Terms loss) {
        OrdinaryDifferentialEquation equations = derivatives.equations();
        this.grid = TimeGrid.of(t0, loss.farthestFrom(t0), step);
        this.stateGradient = new double[y0.length];
        this.parameterGradient = new double[Checks.parameterCount(derivatives.parameterCount())];
        this.loop = method.on(equations, grid, counter);
        this.stepAdjoint = loop.adjoint(derivatives.product());
        this.terms = new LossTerms(loss, grid, step, loop, stepAdjoint, y0.length);
        equations.init(t0, y0.clone(), grid.end());
        terms.addValues(0, y0);
    }

    long steps() {
        return grid.steps();
    }

    double time(long point) {
        return grid.time(point);
    }

    /** Moves y from a point to the next. The first arrival at a point adds its terms to the loss. */
    void advance(long point, double[] y) {
        double t = grid.time(point);
        Checks.notInterrupted(t);
        loop.take(t, grid.size(point), y, y);
        if (point < farthestPoint) {
            recomputedSteps++;
        } else {
            farthestPoint = point + 1;
            StateChecks.finiteState(y, grid.time(farthestPoint));
            terms.addValues(farthestPoint, y);
        }
    }

    /** Moves y from a point to the one before, nearly undoing {@link #advance}. */
    void retreat(long point, double[] y) {
        double t = grid.time(point);
        Checks.notInterrupted(t);
        loop.take(t, -grid.size(point - 1), y, y);
    }

    /** Carries the gradient back to a point whose state is y, and adds that point's terms. */
    void pullBack(long point, double[] y) {
        double t = grid.time(point);
        Checks.notInterrupted(t);
        if (point < grid.steps()) {
            stepAdjoint.pullBack(t, grid.size(point), y, stateGradient, parameterGradient);
        }
        terms.addGradients(point, y, stateGradient, parameterGradient);
        int bad = Checks.firstNotFinite(stateGradient);
        if (bad >= 0) {
            throw notFinite("component " + bad + " became " + stateGradient[bad] + " near time " + t);
        }
    }

    /** Not part of every step, because there may be far more parameters than components. */
    void checkParameterGradient() {
        int bad = Checks.firstNotFinite(parameterGradient);
        if (bad >= 0) {
            throw notFinite("parameter " + bad + " became " + parameterGradient[bad]);
        }
    }

    /** The live gradient with respect to the state at the point last pulled back to. */
    double[] stateGradient() {
        return stateGradient;
    }

    /** The live sum of what the steps pulled back so far owe to the parameters. */
    double[] parameterGradient() {
        return parameterGradient;
    }

    Totals result(double reconstructionError, int recomputations) {
        checkParameterGradient();
        Totals.Work work =
                new Totals.Work(grid.steps(), recomputations, recomputedSteps, counter.count(), stepAdjoint.products());
        return new Totals(terms.sum(), stateGradient, parameterGradient, reconstructionError, work);
    }

    private static RuntimeException notFinite(String what) {
        return Checks.failedRun("the gradient with respect to " + what
                + ": the vector-Jacobian product is not finite, or the sensitivity overflows");
    }
}
