package io.github.eesrk.adjoint.internal.sweeps;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.stepping.internal.Cut;
import io.github.eesrk.stepping.internal.StateChecks;
import io.github.eesrk.stepping.internal.Step;
import io.github.eesrk.stepping.internal.StepSequence;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One gradient in the making, and the moves from which every strategy builds it. Point n is the state after n steps,
 * and after any event that ended the last of them. A strategy's job is to call {@link #pullBack} on every point, from
 * the last to 0, with that point's state.
 */
public final class AdjointRun {

    /** A threshold within this fraction of a step, or an instant, of the start or an event is part of that. */
    private static final double AT_EVENT = 1e-6;

    private final int ownDimension;
    private final ModelEquations.@Nullable StepCheck thresholds;
    private final StepSequence steps;
    private final Step step;
    private final Step.Adjoint adjoint;
    private final LossTerms terms;
    private final double[] stateGradient;
    private final double[] parameterGradient;

    private final double[] remainder;
    private long farthestPoint;
    private long recomputedSteps;

    /** Where the gradient by the state stopped being finite. The parameters' may be finite all the same. */
    private @Nullable String stateFailure;

    AdjointRun(
            Objective objective,
            StepSequence steps,
            Step step,
            Step.Adjoint adjoint,
            LossTerms terms,
            double[] y0,
            double[] remainder) {
        this.remainder = remainder;
        this.ownDimension = objective.dimension();
        this.thresholds = terms.withGradient && objective.equations().equations() instanceof ModelEquations model
                ? model.checkDifferentiable()
                : null;
        this.steps = steps;
        this.step = step;
        this.adjoint = adjoint;
        this.terms = terms;
        this.stateGradient = new double[y0.length];
        this.parameterGradient = new double[objective.equations().parameterCount()];
        terms.addValues(0, y0, remainder);
    }

    long steps() {
        return steps.steps();
    }

    double time(long point) {
        return steps.time(point);
    }

    /** What compensation holds back of the state that {@link #advance} moves. A checkpoint keeps a copy, to go on from. */
    double[] remainder() {
        return remainder;
    }

    void resumeWith(double[] keptRemainder) {
        System.arraycopy(keptRemainder, 0, remainder, 0, remainder.length);
    }

    /** Moves y from a point to the next. The first arrival at a point adds its terms to the loss. */
    void advance(long point, double[] y) {
        double t = steps.time(point);
        Checks.notInterrupted(t);
        Cut cut = steps.cut(point);
        double[] start = thresholds == null ? y : y.clone();
        if (cut == null) {
            step.take(t, steps.size(point), y, y, remainder);
        } else {
            System.arraycopy(cut.after(), 0, y, 0, y.length);
            Arrays.fill(remainder, 0);
        }
        if (point < farthestPoint) {
            recomputedSteps++;
        } else {
            farthestPoint = point + 1;
            StateChecks.finiteState(y, steps.time(farthestPoint));
            if (thresholds != null) {
                checkThresholds(thresholds, point, start, y);
            }
            terms.addValues(farthestPoint, y, remainder);
        }
    }

    private void checkThresholds(ModelEquations.StepCheck check, long point, double[] start, double[] reached) {
        double t = steps.time(point);
        double end = steps.time(point + 1);
        double margin = Math.max(AT_EVENT, (Cut.endOfInstant(steps.time(0), end) - end) / (end - t));
        Cut cut = steps.cut(point);
        double from = point == 0 || steps.cut(point - 1) != null ? margin : 0;
        double to = cut == null ? 1 : 1 - margin;
        if (from < to) {
            check.check(t, start, end, cut == null ? reached : Objects.requireNonNull(cut.before()), from, to);
        }
    }

    /** Moves y from a point to the one before, nearly undoing {@link #advance}. */
    void retreat(long point, double[] y) {
        double t = steps.time(point);
        Checks.notInterrupted(t);
        Cut cut = steps.cut(point - 1);
        if (cut == null) {
            step.take(t, -steps.size(point - 1), y, y);
        } else {
            System.arraycopy(cut.step().start(), 0, y, 0, y.length);
        }
    }

    /**
     * Carries the gradient back to a point whose state is y, and adds that point's terms. A step that an event cut is
     * differentiated as a step to the event.
     */
    void pullBack(long point, double[] y) {
        double t = steps.time(point);
        Checks.notInterrupted(t);
        if (point < steps.steps()) {
            Cut cut = steps.cut(point);
            if (cut != null) {
                cut.pullBack(stateGradient, cut.stops() ? terms.stopTimeGradient() : 0, parameterGradient);
            }
            double size = steps.size(point);
            if (size != 0) {
                adjoint.pullBack(t, size, y, stateGradient, parameterGradient);
            }
        }
        terms.addGradients(point, y, adjoint, stateGradient, parameterGradient);
        int bad = Checks.firstNotFinite(stateGradient);
        if (bad < 0) {
            stateFailure = null;
        } else if (stateFailure == null) {
            stateFailure = notFinite("component " + bad + " became " + stateGradient[bad] + " near time " + t);
        }
    }

    /** Not part of every step, because there may be far more parameters than components. */
    void checkParameterGradient() {
        int bad = Checks.firstNotFinite(parameterGradient);
        if (stateFailure != null && (bad >= 0 || parameterGradient.length == 0)) {
            throw Checks.failedRun(stateFailure);
        }
        if (bad >= 0) {
            throw Checks.failedRun(notFinite("parameter " + bad + " became " + parameterGradient[bad]));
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

    /** All that {@link #pullBack} changes, with the parameters' gradient first. */
    List<double[]> tallies() {
        List<double[]> all = new ArrayList<>(List.of(parameterGradient, stateGradient));
        if (adjoint instanceof AdjointControl control) {
            all.addAll(control.tallies());
        }
        return all;
    }

    Totals result(double reconstructionError, int recomputations) {
        terms.addOwnParameterGradient(parameterGradient);
        checkParameterGradient();
        return new Totals(
                terms.sum(),
                ownDimension == stateGradient.length ? stateGradient : Arrays.copyOf(stateGradient, ownDimension),
                stateFailure,
                parameterGradient,
                reconstructionError,
                terms.eventOrder(),
                new Totals.Work(0, recomputations, recomputedSteps, 0, 0));
    }

    private static String notFinite(String what) {
        return "the gradient with respect to " + what
                + ": the vector-Jacobian product is not finite, or the sensitivity overflows";
    }
}
