package io.github.eesrk.integrator.internal.field;

import io.github.eesrk.integrator.internal.dense.EndDerivative;
import io.github.eesrk.integrator.internal.dense.FieldDenseStep;
import io.github.eesrk.integrator.internal.dense.StepPolynomial;
import io.github.eesrk.integrator.internal.run.Stepper;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.stepping.internal.FieldNumbers;
import io.github.eesrk.stepping.internal.FieldStageLoop;
import io.github.eesrk.stepping.internal.FieldTimeGrid;
import io.github.eesrk.stepping.internal.StateChecks;
import io.github.eesrk.stepping.internal.control.StepTrial;
import java.util.Arrays;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.ode.FieldEquationsMapper;
import org.hipparchus.ode.FieldODEState;
import org.hipparchus.ode.FieldODEStateAndDerivative;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * Steps in a field.
 *
 * @param <T> the type of the field elements
 */
final class FieldStepper<T extends CalculusFieldElement<T>> implements Stepper {

    private final EesScheme scheme;
    private final boolean refines;
    private final FieldStageLoop<T> loop;
    private final FieldEquationsMapper<T> mapper;
    private final FieldTimeGrid<T> span;

    private ODEStateAndDerivative start;
    private T size;
    private T endTime;
    private T[] y;
    private T[] register;

    // The end with the derivative just beyond it, and with that on the step's own side once a jump has been sought.
    private @Nullable ODEStateAndDerivative onward;
    private @Nullable ODEStateAndDerivative end;

    // With compensation: what rounding has left out of the step's start, and out of the attempt's end.
    private T @Nullable [] remainder;
    private T @Nullable [] endRemainder;

    // Real parts, worked out once for each attempt.
    private double @Nullable [] realState;
    private double @Nullable [] realDerivative;

    FieldStepper(
            EesScheme scheme,
            FieldStageLoop<T> loop,
            FieldEquationsMapper<T> mapper,
            FieldTimeGrid<T> span,
            FieldODEStateAndDerivative<T> start,
            T @Nullable [] remainder) {
        this.remainder = remainder;
        this.scheme = scheme;
        this.refines = StepPolynomial.needsBumps(scheme.order());
        this.loop = loop;
        this.mapper = mapper;
        this.span = span;
        this.start = new CarriedState(start);
        this.size = span.step();
        this.endTime = start.getTime();
        this.y = start.getCompleteState();
        this.register = start.getCompleteDerivative();
    }

    /** The size is a constant, so the derivatives of the start's time pass on, until the last step ends on the span's. */
    @Override
    public void attempt(double size, double end) {
        T from = fieldStart().getTime();
        boolean wide = FieldNumbers.isWide(from.getField());
        T inner = wide ? from.newInstance(end) : from.getAddendum().add(end);
        T to = end == span.end().getReal() ? span.end() : inner;
        attempt(wide ? to.subtract(from) : to.subtract(from).getAddendum().add(size), to);
    }

    void attempt(T size, T end) {
        this.size = size;
        aimAt(end, fieldStart().getCompleteState());
        register = fieldStart().getCompleteDerivative();
        if (remainder == null) {
            loop.step(fieldStart().getTime(), size, y, register);
        } else {
            endRemainder = loop.compensatedStep(fieldStart().getTime(), size, y, register, remainder);
        }
    }

    @Override
    public void moveOn() {
        remainder = endRemainder;
        start = onward();
        end = null;
        realDerivative = null;
    }

    @Override
    public void restartAt(ODEState carrier) {
        FieldODEState<T> state = CarriedState.plain(carrier);
        StateChecks.dimension("state", state.getCompleteStateDimension(), y.length, carrier.getTime());
        aimAt(state.getTime(), state.getCompleteState());
        StateChecks.finiteState(endState(), carrier.getTime());
        endRemainder = remainder == null ? null : MathArrays.buildArray(size.getField(), y.length);
        moveOn();
    }

    FieldODEStateAndDerivative<T> fieldStart() {
        return CarriedState.of(start);
    }

    T @Nullable [] remainder() {
        return remainder;
    }

    T fieldSize() {
        return size;
    }

    @Override
    public double size() {
        return size.getReal();
    }

    @Override
    public double startTime() {
        return start.getTime();
    }

    @Override
    public double[] startState() {
        return FieldNumbers.realParts(fieldStart().getCompleteState());
    }

    @Override
    public double[] startDerivative() {
        return FieldNumbers.realParts(fieldStart().getCompleteDerivative());
    }

    @Override
    public double endTime() {
        return endTime.getReal();
    }

    @Override
    public double[] endState() {
        if (realState == null) {
            realState = FieldNumbers.realParts(y);
        }
        return realState;
    }

    @Override
    public double[] endDerivative() {
        if (realDerivative == null) {
            realDerivative = FieldNumbers.realParts(CarriedState.<T>of(end()).getCompleteDerivative());
        }
        return realDerivative;
    }

    @Override
    public double[] register() {
        return loop.realRegister(register);
    }

    @Override
    public void evaluateAtEnd() {
        loop.derivativeAt(span.after(endTime), y);
    }

    /** Where only the derivatives that a number carries jump, its real part keeps the bits of a run on doubles. */
    @Override
    public void findJump() {
        if (end != null || endTime.getReal() == span.end().getReal()) {
            return;
        }
        double[] far = endDerivative();
        double[] atStart = startDerivative();
        T[] near = loop.derivativeAt(span.before(endTime), y).clone();
        boolean wide = FieldNumbers.isWide(endTime.getField());
        double h = endTime() - startTime();
        for (int j = 0; j < near.length && !wide; j++) {
            if (!EndDerivative.jumps(h, span.inset(endTime), atStart[j], endState()[j], near[j].getReal(), far[j])) {
                near[j] = near[j].getAddendum().add(far[j]);
            }
        }
        end = endWith(near);
        realDerivative = null;
    }

    /** Real parts cannot clear a step of a jump in the rest. */
    @Override
    public void screenForJump() {
        findJump();
    }

    @Override
    public StepTrial withAllParts() {
        if (y.length == 0 || FieldParts.of(y[0]).length == 1) {
            return this;
        }
        return new FieldTrial<>(
                fieldStart(), CarriedState.of(end()), size, loop.fieldRegister(register), loop::derivativeAt);
    }

    @Override
    public double[] derivativeAt(double t, double[] state) {
        T[] constants = y.clone();
        Arrays.setAll(constants, j -> size.newInstance(state[j]));
        return FieldNumbers.realParts(loop.derivativeAt(size.newInstance(t), constants));
    }

    @Override
    public ODEStateAndDerivative start() {
        return start;
    }

    @Override
    public ODEStateAndDerivative end() {
        return end == null ? onward() : end;
    }

    @Override
    public ODEStateInterpolator cubic() {
        return new CarriedStep<>(fieldCubic(), start, end());
    }

    @Override
    public ODEStateInterpolator refined(boolean exactEnd) {
        findJump();
        if (!refines) {
            return cubic();
        }
        FieldDenseStep<T> refined = fieldCubic().refined(scheme, loop::derivativeAt);
        loop.derivativeAt(span.before(endTime), y);
        return new CarriedStep<>(refined, start, end());
    }

    private ODEStateAndDerivative onward() {
        if (onward == null) {
            onward = endWith(loop.derivativeAt(span.after(endTime), y));
        }
        return onward;
    }

    private ODEStateAndDerivative endWith(T[] derivative) {
        return new CarriedState(FieldDenseStep.state(mapper, endTime, y, derivative));
    }

    private FieldDenseStep<T> fieldCubic() {
        return FieldDenseStep.cubic(span.real().isForward(), fieldStart(), CarriedState.of(end()), mapper);
    }

    private void aimAt(T time, T[] state) {
        endTime = time;
        y = state;
        onward = null;
        end = null;
        realState = null;
        realDerivative = null;
    }
}
