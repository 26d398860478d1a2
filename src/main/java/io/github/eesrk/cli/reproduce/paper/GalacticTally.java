package io.github.eesrk.cli.reproduce.paper;

import io.github.eesrk.problems.Galactic;
import java.util.function.DoubleConsumer;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.hipparchus.ode.sampling.ODEStepHandler;

/** Measures a galactic run at its step ends, both rightly and as the paper did. */
final class GalacticTally implements ODEStepHandler {

    static final int Q1 = 3;
    static final int Q2 = 4;
    static final int Q3 = 5;

    /** The authors' notebook looks at one step in this many. */
    private static final int NOTEBOOK_STRIDE = 107;

    private static final int STEPS_BETWEEN_REPORTS = 1 << 17;
    private static final double ENERGY = 2;

    private final Galactic galaxy = new Galactic();
    private final DoubleConsumer progress;
    private double finalTime;
    private double previousQ2;
    private long steps;
    private long crossings;
    private double errorSum;
    private double notebookSum;

    GalacticTally(DoubleConsumer progress) {
        this.progress = progress;
    }

    @Override
    public void init(ODEStateAndDerivative start, double end) {
        finalTime = end;
        previousQ2 = start.getPrimaryState()[Q2];
    }

    @Override
    public void handleStep(ODEStateInterpolator step) {
        ODEStateAndDerivative state = step.getCurrentState();
        if (step.isCurrentStateInterpolated()) {
            return; // An event has cut the step in two.
        }
        double[] y = state.getPrimaryState();
        if (previousQ2 < 0 && y[Q2] >= 0 && y[Q1] > 0) {
            crossings++;
        }
        previousQ2 = y[Q2];
        double error = Math.abs(galaxy.energy(y) - ENERGY);
        errorSum += error;
        steps++;
        if (steps % NOTEBOOK_STRIDE == 0) {
            notebookSum += error;
        }
        if (steps % STEPS_BETWEEN_REPORTS == 0) {
            progress.accept(state.getTime() / finalTime);
        }
    }

    /** Upward changes of sign in q2 with q1 &gt; 0; the start is not one. */
    long crossings() {
        return crossings;
    }

    double meanError() {
        return errorSum / steps;
    }

    double notebookError() {
        return notebookSum / steps;
    }
}
