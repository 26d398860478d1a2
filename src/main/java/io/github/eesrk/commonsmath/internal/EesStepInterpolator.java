package io.github.eesrk.commonsmath.internal;

import java.io.IOException;
import java.io.ObjectInput;
import java.io.ObjectOutput;
import java.io.Serial;
import org.apache.commons.math3.ode.EquationsMapper;
import org.apache.commons.math3.ode.sampling.StepInterpolator;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.jspecify.annotations.Nullable;

/**
 * A movable cursor on an immutable Hipparchus step, whose primary state is Commons Math's complete state. The class
 * name and what {@link #writeExternal} writes are a stored format, pinned by a fixture.
 */
public final class EesStepInterpolator implements StepInterpolator {

    @Serial
    private static final long serialVersionUID = 1L;

    private ODEStateInterpolator step;
    private EquationsMapper primary;
    private EquationsMapper[] secondaries;
    private double time;
    private @Nullable ODEStateAndDerivative cached;

    /** For deserialization alone, which fills every field. */
    @SuppressWarnings("NullAway.Init")
    public EesStepInterpolator() {}

    /** The cursor starts at the step's end. The array is shared and must never change. */
    public EesStepInterpolator(ODEStateInterpolator step, EquationsMapper primary, EquationsMapper[] secondaries) {
        this.step = step;
        this.primary = primary;
        this.secondaries = secondaries;
        this.cached = step.getCurrentState();
        this.time = cached.getTime();
    }

    @Override
    public double getPreviousTime() {
        return step.getPreviousState().getTime();
    }

    @Override
    public double getCurrentTime() {
        return step.getCurrentState().getTime();
    }

    @Override
    public boolean isForward() {
        return step.isForward();
    }

    @Override
    public double getInterpolatedTime() {
        return time;
    }

    @Override
    public void setInterpolatedTime(double time) {
        this.time = time;
        this.cached = null;
    }

    @Override
    public double[] getInterpolatedState() {
        return part(primary, interpolated().getPrimaryState());
    }

    @Override
    public double[] getInterpolatedDerivatives() {
        return part(primary, interpolated().getPrimaryDerivative());
    }

    @Override
    public double[] getInterpolatedSecondaryState(int index) {
        return part(secondaries[index], interpolated().getPrimaryState());
    }

    @Override
    public double[] getInterpolatedSecondaryDerivatives(int index) {
        return part(secondaries[index], interpolated().getPrimaryDerivative());
    }

    @Override
    public StepInterpolator copy() {
        EesStepInterpolator copy = new EesStepInterpolator(step, primary, secondaries);
        copy.time = time;
        copy.cached = cached;
        return copy;
    }

    @Override
    public void writeExternal(ObjectOutput out) throws IOException {
        out.writeObject(step);
        out.writeObject(primary);
        out.writeObject(secondaries);
        out.writeDouble(time);
    }

    @Override
    public void readExternal(ObjectInput in) throws IOException, ClassNotFoundException {
        step = (ODEStateInterpolator) in.readObject();
        primary = (EquationsMapper) in.readObject();
        secondaries = (EquationsMapper[]) in.readObject();
        setInterpolatedTime(in.readDouble());
    }

    private ODEStateAndDerivative interpolated() {
        if (cached == null) {
            cached = step.getInterpolatedState(time);
        }
        return cached;
    }

    private static double[] part(EquationsMapper mapper, double[] complete) {
        if (mapper.getDimension() == complete.length) {
            return complete;
        }
        double[] part = new double[mapper.getDimension()];
        mapper.extractEquationData(complete, part);
        return part;
    }
}
