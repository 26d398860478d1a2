package io.github.eesrk.integrator.internal;

import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.stepping.internal.StageLoop;
import java.util.List;
import java.util.function.Supplier;
import org.hipparchus.ode.EquationsMapper;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.nonstiff.interpolators.RungeKuttaStateInterpolator;

/** Builds the interpolators of one run, at the scheme's own order. Tell it of every step that it does not see. */
public final class DenseOutput {

    private final SupportPoints<ODEStateAndDerivative> points;
    private final EquationsMapper mapper;
    private final double wholeStep;
    private final Supplier<StageLoop> sideLoop;

    /**
     * The whole step is signed. The supplier gives a loop other than the run's own, whose registers a side step would
     * spoil; it is asked only at orders above 4, in the first steps after a start or a reset.
     */
    public DenseOutput(EesScheme scheme, EquationsMapper mapper, double wholeStep, Supplier<StageLoop> sideLoop) {
        this.points = new SupportPoints<>(scheme);
        this.mapper = mapper;
        this.wholeStep = wholeStep;
        this.sideLoop = sideLoop;
    }

    /** As the mapper's own method, without its extra copies where there are no secondary equations. */
    public static ODEStateAndDerivative state(EquationsMapper mapper, double t, double[] y, double[] yDot) {
        return mapper.getNumberOfEquations() == 1
                ? new ODEStateAndDerivative(t, y, yDot)
                : mapper.mapStateAndDerivative(t, y, yDot);
    }

    /** The cubic through a step's ends alone. */
    public static RungeKuttaStateInterpolator cubic(
            boolean forward, ODEStateAndDerivative previous, ODEStateAndDerivative current, EquationsMapper mapper) {
        return new HermiteStateInterpolator(forward, new ODEStateAndDerivative[] {previous, current}, false, mapper);
    }

    /** How many earlier step ends an interpolator uses: 0 up to order 4, then 1 or 2. */
    public int earlierPoints() {
        return points.needed();
    }

    /** Remembers the start of a finished step. */
    public void passed(ODEStateAndDerivative stepStart) {
        points.passed(stepStart);
    }

    /** Forgets the earlier steps, after a reset. */
    public void restart() {
        points.restart();
    }

    public RungeKuttaStateInterpolator over(ODEStateAndDerivative previous, ODEStateAndDerivative current) {
        boolean brief = SupportPoints.isBrief(previous.getTime(), current.getTime(), wholeStep);
        ODEStateAndDerivative[] support = brief || points.needed() == 0
                ? new ODEStateAndDerivative[] {previous, current}
                : withFurtherPoints(previous, current);
        return new HermiteStateInterpolator(wholeStep > 0, support, brief, mapper);
    }

    private ODEStateAndDerivative[] withFurtherPoints(ODEStateAndDerivative previous, ODEStateAndDerivative current) {
        double size = current.getTime() - previous.getTime();
        List<ODEStateAndDerivative> support =
                points.choose(fraction -> sideStep(previous, previous.getTime() + fraction * size));
        support.add(0, previous);
        support.add(1, current);
        return support.toArray(ODEStateAndDerivative[]::new);
    }

    private ODEStateAndDerivative sideStep(ODEStateAndDerivative from, double time) {
        StageLoop loop = sideLoop.get();
        double[] y = from.getCompleteState();
        loop.stepOnSlope(from.getTime(), time - from.getTime(), y, from.getCompleteDerivative(), y);
        return state(mapper, time, y, loop.slopeAt(time, y));
    }
}
