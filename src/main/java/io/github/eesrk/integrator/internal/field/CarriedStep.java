package io.github.eesrk.integrator.internal.field;

import java.io.Serial;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.ode.FieldODEStateAndDerivative;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.sampling.FieldODEStateInterpolator;
import org.hipparchus.ode.sampling.ODEStateInterpolator;

/**
 * A field's interpolator on its way through the run, which asks it for {@link CarriedState}s at real times.
 *
 * @param <T> the type of the field elements
 */
final class CarriedStep<T extends CalculusFieldElement<T>> implements ODEStateInterpolator {

    @Serial
    private static final long serialVersionUID = 1L;

    private final transient FieldODEStateInterpolator<T> cargo;
    private final ODEStateAndDerivative start;
    private final ODEStateAndDerivative end;

    CarriedStep(FieldODEStateInterpolator<T> cargo, ODEStateAndDerivative start, ODEStateAndDerivative end) {
        this.cargo = cargo;
        this.start = start;
        this.end = end;
    }

    @SuppressWarnings("unchecked") // A run has one field.
    static <T extends CalculusFieldElement<T>> FieldODEStateInterpolator<T> of(ODEStateInterpolator carrier) {
        return ((CarriedStep<T>) carrier).cargo;
    }

    @Override
    public ODEStateAndDerivative getInterpolatedState(double time) {
        if (time == end.getTime()) {
            return end;
        }
        if (time == start.getTime()) {
            return start;
        }
        T at = cargo.getCurrentState().getTime().newInstance(time);
        return new CarriedState(time, cargo.getInterpolatedState(at));
    }

    @Override
    public ODEStateInterpolator restrictStep(ODEStateAndDerivative previous, ODEStateAndDerivative current) {
        FieldODEStateAndDerivative<T> from = CarriedState.of(previous);
        return new CarriedStep<>(cargo.restrictStep(from, CarriedState.of(current)), previous, current);
    }

    @Override
    public ODEStateAndDerivative getPreviousState() {
        return start;
    }

    @Override
    public ODEStateAndDerivative getCurrentState() {
        return end;
    }

    @Override
    public boolean isPreviousStateInterpolated() {
        return cargo.isPreviousStateInterpolated();
    }

    @Override
    public boolean isCurrentStateInterpolated() {
        return cargo.isCurrentStateInterpolated();
    }

    @Override
    public boolean isForward() {
        return cargo.isForward();
    }
}
