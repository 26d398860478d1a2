package io.github.eesrk.cli.compare;

import io.github.eesrk.integrator.InvariantMonitor;
import io.github.eesrk.integrator.StepEndListener;
import io.github.eesrk.section.SurfaceFunction;
import java.util.stream.DoubleStream;
import org.hipparchus.ode.ODEStateAndDerivative;

/** The largest |H - H(0)| so far, at elapsed times that are evenly spread on a logarithmic axis, and its mean. */
final class EnergyTrace implements StepEndListener {

    private static final int DECADES = 4;
    private static final double GROWTH = Math.pow(10, 1.0 / 17);

    private final InvariantMonitor monitor;
    private final DoubleStream.Builder times = DoubleStream.builder();
    private final DoubleStream.Builder largest = DoubleStream.builder();
    private double initialTime;
    private double elapsed;
    private double nextMark;

    EnergyTrace(SurfaceFunction energy) {
        monitor = new InvariantMonitor(energy::value);
    }

    @Override
    public void init(ODEStateAndDerivative initialState, double finalTime) {
        monitor.init(initialState, finalTime);
        initialTime = initialState.getTime();
        nextMark = Math.abs(finalTime - initialTime) * Math.pow(10, -DECADES);
    }

    @Override
    public void stepEnded(double t, double[] y) {
        monitor.stepEnded(t, y);
        elapsed = Math.abs(t - initialTime);
        if (elapsed >= nextMark) {
            mark();
        }
    }

    double mean() {
        return monitor.meanError();
    }

    /** Ends the trace. */
    Curve curve() {
        mark();
        return new Curve(times.build().toArray(), largest.build().toArray());
    }

    private void mark() {
        // A logarithmic axis has no place for an error of zero.
        if (monitor.largestError() > 0 && Double.isFinite(monitor.largestError())) {
            times.add(elapsed);
            largest.add(monitor.largestError());
        }
        nextMark = elapsed * GROWTH;
    }
}
