package io.github.eesrk.cli.section;

import io.github.eesrk.cli.system.Meter;
import io.github.eesrk.integrator.internal.dense.DenseStep;
import io.github.eesrk.integrator.internal.dense.StepPolynomial;
import io.github.eesrk.model.CompiledODE;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.section.Crossings;
import io.github.eesrk.section.SurfaceFunction;
import io.github.eesrk.section.internal.CrossingStore;
import io.github.eesrk.section.internal.access.SectionRules;
import io.github.eesrk.section.internal.search.SectionWatch;
import io.github.eesrk.stepping.internal.Coefficients;
import io.github.eesrk.stepping.internal.StateChecks;
import io.github.eesrk.stepping.internal.Step;
import io.github.eesrk.stepping.internal.TimeGrid;
import io.github.eesrk.stepping.internal.WholeStep;
import org.hipparchus.ode.EquationsMapper;
import org.hipparchus.ode.ExpandableODE;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.jspecify.annotations.Nullable;

/**
 * One orbit of a small system through a section, at a fixed step and with no events. It gives an integrator's crossings in
 * half the time. Looking at a step costs more than taking it, so a stretch of steps that all go one way is looked at as
 * one, and step by step only if it comes near the surface.
 */
final class DirectRun {

    private static final int STRETCH = 8;

    private final CompiledODE ode;
    private final WholeStep whole;
    private final EesScheme scheme;
    private final Coefficients coefficients;
    private final SurfaceFunction level;
    private final TimeGrid grid;
    private final Meter meter;
    private final EquationsMapper mapper;
    private final CrossingStore store = new CrossingStore();
    private final SectionWatch watch;
    private final double[][] states;
    private final double[] times = new double[STRETCH + 1];
    private final double[] errors = new double[STRETCH + 1];
    private final double[] slope;

    DirectRun(SectionRun run, WholeStep whole, ODEState start, Meter meter) {
        this.ode = run.system().ode();
        this.whole = whole;
        this.scheme = run.stepping().scheme();
        this.grid = TimeGrid.of(start.getTime(), run.until(), run.stepping().step());
        this.meter = meter;
        this.mapper = new ExpandableODE(ode).getMapper();
        double[] y = start.getPrimaryState();
        ODEStateAndDerivative first =
                DenseStep.state(mapper, start.getTime(), y, ode.computeDerivatives(start.getTime(), y));
        this.watch = new SectionWatch(SectionRules.of(run.section()), first, run.until(), store);
        this.coefficients = Coefficients.of(scheme);
        this.level = SectionRules.of(run.section()).surface()::value;
        this.states = new double[STRETCH + 1][ode.getDimension()];
        this.slope = new double[ode.getDimension()];
        states[0] = y;
        times[0] = start.getTime();
    }

    Crossings complete() {
        ODEState stop = null;
        for (long first = 0; stop == null && first < grid.steps(); first += STRETCH) {
            int count = (int) Math.min(STRETCH, grid.steps() - first);
            if (!takeStretch(first, count) || !passes(count)) {
                stop = watchEachStep(count);
            } else {
                meterStretch(count);
            }
            double[] last = states[count];
            states[count] = states[0];
            states[0] = last;
            times[0] = times[count];
        }
        return store.finish(watch.finish(stop == null ? new ODEState(times[0], states[0]) : stop));
    }

    /** Returns whether the surface's function went one way throughout, and the state stayed finite. */
    private boolean takeStretch(long first, int count) {
        double value = level.value(times[0], states[0]);
        int ways = 0;
        for (int i = 0; i < count; i++) {
            times[i + 1] = grid.time(first + i + 1);
            whole.take(
                    coefficients,
                    grid,
                    times[i],
                    grid.size(first + i),
                    states[i],
                    states[i + 1],
                    Step.NO_REMAINDER,
                    false,
                    slope);
            // Measured here, not when it is counted, so that the processor overlaps it with the next step.
            errors[i + 1] = meter.errorAt(times[i + 1], states[i + 1]);
            double next = level.value(times[i + 1], states[i + 1]);
            ways |= next > value ? 1 : next < value ? 2 : 3;
            value = next;
        }
        // A component that is not finite never becomes so again.
        for (double component : states[count]) {
            ways |= Double.isFinite(component) ? 0 : 3;
        }
        return ways != 3;
    }

    private void meterStretch(int count) {
        for (int i = 1; i <= count; i++) {
            meter.count(times[i], errors[i]);
        }
    }

    private boolean passes(int end) {
        ode.computeDerivatives(times[end], states[end], slope);
        return watch.passes(times[end], states[end], slope);
    }

    private @Nullable ODEState watchEachStep(int count) {
        ODEState stop = null;
        for (int i = 1; stop == null && i <= count; i++) {
            StateChecks.finiteState(states[i], times[i]);
            meter.count(times[i], errors[i]);
            if (!passes(i)) {
                stop = scan(times[i - 1], states[i - 1], times[i], states[i]);
            }
        }
        return stop;
    }

    /** Returns the state at which the section stops the run, if it does. */
    private @Nullable ODEState scan(double t0, double[] y0, double t1, double[] y1) {
        double[] f0 = ode.computeDerivatives(t0, y0);
        DenseStep step = DenseStep.cubic(
                grid.isForward(), DenseStep.state(mapper, t0, y0, f0), DenseStep.state(mapper, t1, y1, slope), mapper);
        if (StepPolynomial.needsBumps(scheme)) {
            step = step.with(new StepPolynomial(t0, y0, f0, t1, y1, slope)
                    .bumps(Coefficients.of(scheme).denseOrder(), ode::computeDerivatives));
        }
        watch.scan(t0, t1, step::getInterpolatedState);
        return watch.reportUpTo(t1) ? step.getInterpolatedState(watch.stopTime()) : null;
    }
}
