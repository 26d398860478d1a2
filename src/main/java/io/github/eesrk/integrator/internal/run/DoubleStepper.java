package io.github.eesrk.integrator.internal.run;

import io.github.eesrk.integrator.internal.dense.DenseStep;
import io.github.eesrk.integrator.internal.dense.StepPolynomial;
import io.github.eesrk.stepping.internal.StageLoop;
import io.github.eesrk.stepping.internal.StateChecks;
import io.github.eesrk.stepping.internal.Step;
import io.github.eesrk.stepping.internal.StepMethod;
import org.hipparchus.ode.EquationsMapper;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.jspecify.annotations.Nullable;

/** Steps on doubles. It allocates nothing until a state or an interpolator is asked for. */
final class DoubleStepper implements Stepper {

    private final int denseOrder;
    private final Step loop;
    private final Remainder remainder;
    private final EquationsMapper mapper;
    private final boolean forward;

    // The two ends of a step trade places by a flag, which is cheaper than to swap their references.
    private final double[] evenState;
    private final double[] evenSlope;
    private final double[] oddState;
    private final double[] oddSlope;
    private boolean odd;

    private double startTime;
    private double endTime;
    private double size = Double.NaN;
    private boolean hasEndSlope;

    /** Whether the loop has seen another state since the attempt's result. */
    private boolean probed;

    private @Nullable ODEStateAndDerivative start;
    private @Nullable ODEStateAndDerivative end;

    DoubleStepper(
            StepMethod method,
            Step loop,
            Remainder remainder,
            EquationsMapper mapper,
            boolean forward,
            ODEStateAndDerivative start) {
        this.denseOrder = method.denseOrder();
        this.loop = loop;
        this.remainder = remainder;
        this.mapper = mapper;
        this.forward = forward;
        this.evenState = start.getCompleteState();
        this.evenSlope = start.getCompleteDerivative();
        this.oddState = new double[evenState.length];
        this.oddSlope = new double[evenState.length];
        this.startTime = start.getTime();
        this.start = start;
    }

    @Override
    public void attempt(double size, double end) {
        this.size = size;
        this.endTime = end;
        this.end = null;
        hasEndSlope = false;
        probed = false;
        loop.takeOnSlope(startTime, size, startState(), startSlope(), endState(), remainder.forAttempt());
    }

    @Override
    public void moveOn() {
        endSlope();
        remainder.accept();
        odd = !odd;
        startTime = endTime;
        start = end;
    }

    @Override
    public void restartAt(ODEState state) {
        double[] y = state.getCompleteState();
        StateChecks.dimension("state", y.length, endState().length, state.getTime());
        StateChecks.finiteState(y, state.getTime());
        StageLoop.copy(y, endState());
        remainder.clear();
        endTime = state.getTime();
        end = null;
        hasEndSlope = false;
        probed = true;
        moveOn();
    }

    @Override
    public double size() {
        return size;
    }

    @Override
    public double startTime() {
        return startTime;
    }

    @Override
    public double[] startState() {
        return odd ? oddState : evenState;
    }

    @Override
    public double[] startSlope() {
        return odd ? oddSlope : evenSlope;
    }

    @Override
    public double endTime() {
        return endTime;
    }

    @Override
    public double[] endState() {
        return odd ? evenState : oddState;
    }

    @Override
    public double[] endSlope() {
        double[] slope = odd ? evenSlope : oddSlope;
        if (!hasEndSlope) {
            StageLoop.copy(probed ? loop.slopeAt(endTime, endState()) : loop.slopeAtResult(endTime, endState()), slope);
            hasEndSlope = true;
        }
        return slope;
    }

    @Override
    public double[] register() {
        return loop.register();
    }

    @Override
    public double[] slopeAt(double t, double[] y) {
        probed = true;
        return loop.slopeAt(t, y);
    }

    @Override
    public ODEStateAndDerivative start() {
        if (start == null) {
            start = DenseStep.state(mapper, startTime, startState(), startSlope());
        }
        return start;
    }

    @Override
    public ODEStateAndDerivative end() {
        if (end == null) {
            end = DenseStep.state(mapper, endTime, endState(), endSlope());
        }
        return end;
    }

    @Override
    public DenseStep cubic() {
        return DenseStep.cubic(forward, start(), end(), mapper);
    }

    @Override
    public ODEStateInterpolator refined() {
        if (!StepPolynomial.needsBumps(denseOrder)) {
            return cubic();
        }
        double[][] bumps = new StepPolynomial(startTime, startState(), startSlope(), endTime, endState(), endSlope())
                .bumps(denseOrder, loop::slopeAt);
        loop.slopeAt(endTime, endState());
        return cubic().with(bumps);
    }
}
