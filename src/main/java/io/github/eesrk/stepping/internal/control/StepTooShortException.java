package io.github.eesrk.stepping.internal.control;

import java.io.Serial;
import java.util.Locale;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.ode.LocalizedODEFormats;

/** Hipparchus's own report of a step below the minimum, which callers match on, with the time and cause added. */
final class StepTooShortException extends MathIllegalArgumentException {

    @Serial
    private static final long serialVersionUID = 1L;

    private final String circumstances;

    StepTooShortException(double needed, double shortest, double time, String cause) {
        super(LocalizedODEFormats.MINIMAL_STEPSIZE_REACHED_DURING_INTEGRATION, needed, shortest, true);
        this.circumstances = " at time " + time + ": " + cause;
    }

    @Override
    public String getMessage(Locale locale) {
        return super.getMessage(locale) + circumstances;
    }
}
