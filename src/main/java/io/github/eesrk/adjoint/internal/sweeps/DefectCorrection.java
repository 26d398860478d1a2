package io.github.eesrk.adjoint.internal.sweeps;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.internal.Scatter;
import io.github.eesrk.stepping.internal.StateChecks;
import io.github.eesrk.stepping.internal.Step;
import io.github.eesrk.stepping.internal.StepSequence;
import java.util.Arrays;

/**
 * Solves F(x) = y for a forward step F, with the backward step B as its approximate inverse: from x = B(y), it repeats
 * {@code x += B(y) - B(F(x))}. Each round gains a factor of O(h^(m+1)), m being the antisymmetric order.
 */
public final class DefectCorrection {

    private static final int MOST_ROUNDS = 100;

    /** A residual of this many units in the last place cannot be bettered. */
    private static final double PERFECT = 2;

    /** What a stage's own rounding may add to the residual, in the same units. */
    private static final double ROUNDING_PER_STAGE = 4;

    /** The size of a probe in units in the last place: far above rounding, far below any curvature. */
    private static final double PROBE = 0x1p16;

    private final Step loop;
    private final StepSequence sequence;
    private final double roundingOfStep;
    private final double[] target;
    private final double[] firstGuess;
    private final double[] image;
    private final double[] probe;

    /** How much each component of F(x) moves when all of x is rounded: a small one inherits the large ones' noise. */
    private final double[] inherited;

    private long probes;

    public DefectCorrection(Step loop, StepSequence sequence, int stages, int dimension) {
        this.loop = loop;
        this.sequence = sequence;
        this.roundingOfStep = ROUNDING_PER_STAGE * stages;
        this.target = new double[dimension];
        this.firstGuess = new double[dimension];
        this.image = new double[dimension];
        this.probe = new double[dimension];
        this.inherited = new double[dimension];
    }

    /** Replaces the state after step n with the one before it. */
    public void invertStep(long n, double[] x) {
        double t = sequence.time(n);
        double h = sequence.size(n);
        double end = sequence.time(n + 1);
        System.arraycopy(x, 0, target, 0, x.length);
        loop.take(end, -h, x, x);
        StateChecks.finiteState(x, t);
        System.arraycopy(x, 0, firstGuess, 0, x.length);

        double previous = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MOST_ROUNDS && Checks.firstNotFinite(x) < 0; round++) {
            loop.take(t, h, x, image);
            Arrays.fill(inherited, 0);
            double residual = residual();
            if (residual <= PERFECT) {
                return;
            }
            boolean stalled = residual > previous / 2;
            if (stalled && (residual <= roundingOfStep || isInheritedNoise(t, h, x))) {
                return;
            }
            previous = residual;
            loop.take(end, -h, image, image);
            for (int j = 0; j < x.length; j++) {
                x[j] += firstGuess[j] - image[j];
            }
        }
        throw Checks.failedRun("polishing does not converge on the step from time " + t + " to " + end
                + ": the step is too long to invert, or the equations are not smooth there;"
                + " run with a shorter step, or rewind without polishing");
    }

    private boolean isInheritedNoise(double t, double h, double[] x) {
        for (int j = 0; j < x.length; j++) {
            probe[j] = x[j] + PROBE * Scatter.weight(probes++) * Math.ulp(x[j]);
        }
        loop.take(t, h, probe, probe);
        for (int j = 0; j < x.length; j++) {
            inherited[j] = Math.abs(probe[j] - image[j]) / PROBE;
        }
        return residual() <= roundingOfStep;
    }

    /** The largest error of F(x), each component in units of its own round-off. It is NaN if any is. */
    private double residual() {
        double worst = 0;
        for (int j = 0; j < image.length; j++) {
            worst = Math.max(worst, Math.abs(image[j] - target[j]) / (ownRounding(j) + inherited[j]));
        }
        return worst;
    }

    private double ownRounding(int component) {
        return Math.ulp(Math.max(Math.abs(firstGuess[component]), Math.abs(target[component])));
    }
}
