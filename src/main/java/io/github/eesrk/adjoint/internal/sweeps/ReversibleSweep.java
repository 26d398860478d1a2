package io.github.eesrk.adjoint.internal.sweeps;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.stepping.internal.StateChecks;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.exception.LocalizedCoreFormats;
import org.hipparchus.exception.MathIllegalStateException;

/** Pulls a gradient back over states that it reconstructs by stepping backwards, and audits them stretch by stretch. */
public final class ReversibleSweep {

    /** By how much cancellation between stretches may magnify the tolerance before all of them are recomputed. */
    private static final double MOST_MAGNIFICATION = 1e3;

    private final AdjointRun run;
    private final double relativeTolerance;
    private final Audit audit;
    private final double[] y;

    /** Stands for the gradient in a rehearsal, which has none. */
    private final double[] zeros;

    public ReversibleSweep(AdjointRun run, double absoluteTolerance, double relativeTolerance) {
        int dimension = run.stateGradient().length;
        this.run = run;
        this.relativeTolerance = relativeTolerance;
        this.audit = new Audit(dimension, absoluteTolerance);
        this.y = new double[dimension];
        this.zeros = new double[dimension];
    }

    /** Treats the run as one stretch, and fails if that misses. */
    public Totals orFail(double[] initialState) {
        double[] finalState = initialState.clone();
        List<Stretch> whole = goOut(finalState, 1);
        try {
            return run.result(whole.isEmpty() ? 0 : pullBack(whole.get(0), finalState), 0);
        } catch (RuntimeException failure) {
            Checks.notInterrupted(run.time(0));
            throw new MathIllegalStateException(
                    failure,
                    LocalizedCoreFormats.SIMPLE_MESSAGE,
                    "the purely reversible gradient failed on the way back: " + failure.getMessage()
                            + "; where reversal loses the trajectory, use the default Strategy.selfChecking(),"
                            + " which recomputes what it loses, or Strategy.checkpointed");
        }
    }

    /** Cuts the run into stretches, and recomputes those that miss. */
    public Totals orRecompute(double[] initialState, int checkpoints) {
        double[] lastState = initialState.clone();
        List<Stretch> stretches = goOut(lastState, checkpoints);
        BinomialSweep exact = new BinomialSweep(run, checkpoints);
        Savepoint atEnd = new Savepoint(run);
        Savepoint savepoint = new Savepoint(run);
        double[] doubt = new double[run.parameterGradient().length];
        double worstAccepted = 0;
        int recomputations = 0;
        // Misses come in runs. Until a stretch passes, each is rehearsed, so that a miss wastes one pass and not five.
        boolean wary = true;
        for (int k = stretches.size() - 1; k >= 0; k--) {
            Stretch stretch = stretches.get(k);
            savepoint.save();
            try {
                if (wary) {
                    rewind(stretch, lastState, false);
                }
                double error = pullBack(stretch, lastState);
                // A reconstruction may lie just outside the domain in which the exact state has a finite derivative.
                StateChecks.finiteState(run.stateGradient(), run.time(stretch.first()));
                savepoint.addParameterChanges(error, doubt);
                worstAccepted = Math.max(worstAccepted, error);
                wary = false;
            } catch (RuntimeException miss) {
                // The equations may reject a state that went astray. A fault of their own recurs on the exact states.
                savepoint.restore();
                recompute(stretch, exact);
                recomputations++;
                wary = true;
            }
            lastState = stretch.firstState();
        }
        if (outweighsGradient(doubt)) {
            atEnd.restore();
            for (int k = stretches.size() - 1; k >= 0; k--) {
                recompute(stretches.get(k), exact);
            }
            return run.result(0, stretches.size());
        }
        return run.result(worstAccepted, recomputations);
    }

    private void recompute(Stretch stretch, BinomialSweep exact) {
        run.resumeWith(stretch.firstRemainder());
        exact.pullBack(stretch.first(), stretch.firstState(), stretch.last() - 1);
        run.checkParameterGradient();
    }

    /** Each stretch's part of a parameter's gradient may be good enough, and yet the parts cancel to its errors. */
    private boolean outweighsGradient(double[] doubt) {
        for (int k = 0; k < doubt.length; k++) {
            if (doubt[k] > MOST_MAGNIFICATION * relativeTolerance * Math.abs(run.parameterGradient()[k])) {
                return true;
            }
        }
        return false;
    }

    /** Advances the state to the end of the run and starts the gradient there. */
    private List<Stretch> goOut(double[] state, int mostStretches) {
        List<Stretch> stretches = new ArrayList<>();
        long point = 0;
        for (long left = Math.min(mostStretches, run.steps()); left > 0; left--) {
            Stretch stretch = new Stretch(point, point + (run.steps() - point) / left, state, run.remainder());
            while (point < stretch.last()) {
                run.advance(point++, state);
                stretch.record(point, state);
            }
            stretches.add(stretch);
        }
        run.pullBack(point, state);
        return stretches;
    }

    private double pullBack(Stretch stretch, double[] lastState) {
        double error = rewind(stretch, lastState, true);
        run.pullBack(stretch.first(), stretch.firstState());
        run.checkParameterGradient();
        return error;
    }

    /** Reconstructs a stretch and returns the relative error, or throws if that is too large. */
    private double rewind(Stretch stretch, double[] lastState, boolean withGradient) {
        if (stretch.steps() == 1) {
            return 0;
        }
        double[] gradient = withGradient ? run.stateGradient() : zeros;
        System.arraycopy(lastState, 0, y, 0, y.length);
        audit.reset();
        for (long point = stretch.last(); point > stretch.first(); point--) {
            if (withGradient && point < stretch.last()) {
                run.pullBack(point, y);
            }
            audit.observe(stretch, point, y, gradient);
            run.retreat(point, y);
            StateChecks.finiteState(y, run.time(point - 1));
        }
        Audit.Miss miss = audit.worstMiss(stretch, y);
        if (miss.relative() > relativeTolerance) {
            throw Checks.failedRun("component " + miss.component() + " was reconstructed with an error of "
                    + miss.error() + " beside a motion of " + miss.motion() + ", and the relative tolerance is "
                    + relativeTolerance);
        }
        return miss.relative();
    }
}
