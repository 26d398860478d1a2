package io.github.eesrk.cli.reproduce.paper;

import io.github.eesrk.integrator.InvariantMonitor;
import io.github.eesrk.integrator.StepEndListener;
import io.github.eesrk.problems.Galactic;
import java.util.function.DoubleConsumer;
import org.hipparchus.ode.ODEStateAndDerivative;

/** Measures a galactic run at its step ends, both rightly and as the paper did. */
final class GalacticMonitor implements StepEndListener {

    static final int Q1 = 3;
    static final int Q2 = 4;
    static final int Q3 = 5;

    /** The authors' notebook looks at one step in this many. */
    private static final int NOTEBOOK_STRIDE = 107;

    private static final int STEPS_BETWEEN_REPORTS = 1 << 17;

    private final Galactic galaxy = new Galactic();
    private final InvariantMonitor monitor = new InvariantMonitor((t, y) -> galaxy.energy(y));
    private final DoubleConsumer progress;
    private double finalTime;
    private double previousQ2;
    private long crossings;
    private double notebookSum;

    GalacticMonitor(DoubleConsumer progress) {
        this.progress = progress;
    }

    @Override
    public void init(ODEStateAndDerivative start, double end) {
        monitor.init(start, end);
        finalTime = end;
        previousQ2 = start.getPrimaryState()[Q2];
    }

    @Override
    public void stepEnded(double t, double[] y) {
        if (previousQ2 < 0 && y[Q2] >= 0 && y[Q1] > 0) {
            crossings++;
        }
        previousQ2 = y[Q2];
        monitor.stepEnded(t, y);
        long steps = monitor.steps();
        if (steps % NOTEBOOK_STRIDE == 0) {
            notebookSum += monitor.lastError();
        }
        if (steps % STEPS_BETWEEN_REPORTS == 0) {
            progress.accept(t / finalTime);
        }
    }

    /** Upward changes of sign in q2 with q1 &gt; 0; the start is not one. */
    long crossings() {
        return crossings;
    }

    double meanError() {
        return monitor.meanError();
    }

    double notebookError() {
        return notebookSum / monitor.steps();
    }
}
