package io.github.eesrk.integrator.internal.field;

import java.io.Serial;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.ode.FieldODEState;
import org.hipparchus.ode.FieldODEStateAndDerivative;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;

/** A field's state on its way through the run, which reads only the time. No user ever sees one. */
final class CarriedState extends ODEStateAndDerivative {

    @Serial
    private static final long serialVersionUID = 1L;

    private static final double[] NOTHING = {};

    private final transient FieldODEState<?> cargo;

    CarriedState(FieldODEState<?> cargo) {
        this(cargo.getTime().getReal(), cargo);
    }

    CarriedState(double time, FieldODEState<?> cargo) {
        super(time, NOTHING, NOTHING);
        this.cargo = cargo;
    }

    @SuppressWarnings("unchecked") // A run has one field.
    static <T extends CalculusFieldElement<T>> FieldODEState<T> plain(ODEState carrier) {
        return (FieldODEState<T>) ((CarriedState) carrier).cargo;
    }

    /** Only the state that a handler resets to comes without its derivative. */
    static <T extends CalculusFieldElement<T>> FieldODEStateAndDerivative<T> of(ODEStateAndDerivative carrier) {
        return (FieldODEStateAndDerivative<T>) CarriedState.<T>plain(carrier);
    }
}
