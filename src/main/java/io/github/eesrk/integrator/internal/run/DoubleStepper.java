package io.github.eesrk.integrator.internal.run;

import io.github.eesrk.integrator.internal.dense.DenseStep;
import io.github.eesrk.integrator.internal.dense.EndDerivative;
import io.github.eesrk.integrator.internal.dense.StepPolynomial;
import io.github.eesrk.stepping.internal.StageLoop;
import io.github.eesrk.stepping.internal.StateChecks;
import io.github.eesrk.stepping.internal.Step;
import io.github.eesrk.stepping.internal.StepMethod;
import io.github.eesrk.stepping.internal.TimeGrid;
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
    private final TimeGrid span;
    private final JumpScreen jumpScreen;

    // The two ends of a step trade places by a flag, which is cheaper than to swap their references.
    private final double[] evenState;
    private final double[] evenDerivative;
    private final double[] oddState;
    private final double[] oddDerivative;
    private boolean odd;

    private double startTime;
    private double endTime;
    private double size = Double.NaN;
    private double pause;

    /** The time at which the derivative at the end is evaluated. */
    private double onwardTime;

    private boolean hasEndDerivative;
    private boolean jumpSought;

    /** The derivative on the step's own side of its end, where the equations jump there. */
    private double @Nullable [] beforeJump;

    /** Whether the loop has seen another state since the attempt's result. */
    private boolean probed;

    private @Nullable ODEStateAndDerivative start;
    private @Nullable ODEStateAndDerivative end;

    DoubleStepper(
            StepMethod method,
            Step loop,
            Remainder remainder,
            EquationsMapper mapper,
            TimeGrid span,
            ODEStateAndDerivative start) {
        this.denseOrder = method.denseOrder();
        this.loop = loop;
        this.remainder = remainder;
        this.mapper = mapper;
        this.span = span;
        this.pause = span.end();
        this.evenState = start.getCompleteState();
        this.evenDerivative = start.getCompleteDerivative();
        this.oddState = new double[evenState.length];
        this.oddDerivative = new double[evenState.length];
        this.jumpScreen = new JumpScreen(evenState.length);
        this.startTime = start.getTime();
        this.start = start;
    }

    @Override
    public void attempt(double size, double end) {
        this.size = size;
        aimAt(end, end == pause ? span.before(end) : span.after(end));
        probed = false;
        loop.takeOnDerivative(startTime, size, startState(), startDerivative(), endState(), remainder.forAttempt());
    }

    @Override
    public void moveOn() {
        endDerivative();
        remainder.accept();
        odd = !odd;
        startTime = endTime;
        start = beforeJump == null ? end : null;
        beforeJump = null;
    }

    @Override
    public void restartAt(ODEState state) {
        double[] y = state.getCompleteState();
        StateChecks.dimension("state", y.length, endState().length, state.getTime());
        StateChecks.finiteState(y, state.getTime());
        StageLoop.copy(y, endState());
        remainder.clear();
        aimAt(state.getTime(), span.after(state.getTime()));
        probed = true;
        moveOn();
    }

    @Override
    public void pauseAt(double time) {
        pause = time;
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
    public double[] startDerivative() {
        return odd ? oddDerivative : evenDerivative;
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
    public double[] endDerivative() {
        double[] derivative = odd ? evenDerivative : oddDerivative;
        if (!hasEndDerivative) {
            double[] y = endState();
            StageLoop.copy(
                    probed ? loop.derivativeAt(onwardTime, y) : loop.derivativeAtResult(onwardTime, y), derivative);
            hasEndDerivative = true;
        }
        return beforeJump == null ? derivative : beforeJump;
    }

    @Override
    public void findJump() {
        if (!jumpSought && endTime != pause) {
            returnToEnd();
        }
    }

    @Override
    public void screenForJump() {
        if (!jumpScreen.clears(size, startState(), startDerivative(), endState(), endDerivative())) {
            findJump();
            jumpScreen.checked(size, startState(), startDerivative(), endState(), endDerivative());
        }
    }

    @Override
    public void evaluateAtEnd() {
        derivativeAt(onwardTime, endState());
    }

    @Override
    public double[] register() {
        return loop.register();
    }

    @Override
    public double[] derivativeAt(double t, double[] y) {
        probed = true;
        return loop.derivativeAt(t, y);
    }

    @Override
    public ODEStateAndDerivative start() {
        if (start == null) {
            start = DenseStep.state(mapper, startTime, startState(), startDerivative());
        }
        return start;
    }

    @Override
    public ODEStateAndDerivative end() {
        if (end == null) {
            end = DenseStep.state(mapper, endTime, endState(), endDerivative());
        }
        return end;
    }

    @Override
    public DenseStep cubic() {
        return DenseStep.cubic(span.isForward(), start(), end(), mapper);
    }

    @Override
    public ODEStateInterpolator refined(boolean exactEnd) {
        if (!StepPolynomial.needsBumps(denseOrder)) {
            if (exactEnd) {
                findJump();
            }
            return cubic();
        }
        double[][] bumps = new StepPolynomial(
                        startTime, startState(), startDerivative(), endTime, endState(), endDerivative())
                .bumps(denseOrder, loop::derivativeAt);
        return returnToEnd() ? refined(exactEnd) : cubic().with(bumps);
    }

    /** Evaluates the equations on the step's own side of its end, and returns whether that reveals a jump. */
    private boolean returnToEnd() {
        double[] far = endDerivative();
        double[] near = derivativeAt(span.before(endTime), endState());
        if (jumpSought) {
            return false;
        }
        jumpSought = true;
        beforeJump = EndDerivative.ownSide(
                endTime - startTime, span.inset(endTime), startDerivative(), endState(), near, far);
        end = beforeJump == null ? end : null;
        return beforeJump != null;
    }

    private void aimAt(double time, double onward) {
        endTime = time;
        onwardTime = onward;
        end = null;
        hasEndDerivative = false;
        jumpSought = false;
        beforeJump = null;
    }
}
