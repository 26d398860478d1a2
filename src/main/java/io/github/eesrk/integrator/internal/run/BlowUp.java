package io.github.eesrk.integrator.internal.run;

import io.github.eesrk.internal.Checks;
import java.util.Arrays;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.LocalizedODEFormats;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * Retraces a step that failed in short pieces, so that an event can catch the solution on its way to infinity. In each
 * piece the derivative changes by at most a quarter.
 *
 * <p>The last of a blow-up may take less time than the clock resolves: e^u takes u from 37 to infinity in 1e-16. Such a
 * piece moves the state by its true size and the clock by one ulp.
 */
final class BlowUp {

    private static final double MOST_CHANGE = 0.25;

    /** Enough for a derivative that grows by a tenth in each to cross the whole range of doubles. */
    private static final int MOST_PIECES = 1 << 14;

    /** How far the pieces may go beyond a step that failed at the clock's resolution, in ulps. */
    private static final double CLOCK_REACH = 1 << 16;

    private final Stepper stepper;
    private final double direction;
    private final double end;

    private double size;
    private int pieces;

    private BlowUp(Stepper stepper, double reach, double stop) {
        double start = stepper.startTime();
        this.stepper = stepper;
        this.direction = Math.signum(stop - start);
        this.end = Math.abs(stop - start) <= reach ? stop : start + direction * reach;
        this.size = Math.abs(stepper.size());
    }

    /**
     * Null unless the stepper's last attempt failed by a result that is not finite, or was too long even at the
     * resolution of the clock. A least step that the user has set stays binding.
     */
    static @Nullable BlowUp after(MathRuntimeException failure, Stepper stepper, double stop) {
        double size = Math.abs(stepper.size());
        double clockReach = CLOCK_REACH * Math.ulp(stepper.startTime());
        boolean blewUp = failure.getSpecifier() == LocalizedODEFormats.NAN_APPEARING_DURING_INTEGRATION
                || (failure.getSpecifier() == LocalizedODEFormats.MINIMAL_STEPSIZE_REACHED_DURING_INTEGRATION
                        && size <= clockReach);
        return blewUp && size > 0 ? new BlowUp(stepper, Math.max(size, clockReach), stop) : null;
    }

    /** Makes the stepper's last attempt the next piece, or returns false if there is none. */
    boolean advance() {
        double start = stepper.startTime();
        if (start == end || ++pieces > MOST_PIECES) {
            return false;
        }
        for (; size > 0; size /= 2) {
            boolean timed = size >= Math.ulp(start);
            // In a field, the derivatives of an event come from dense output, which such a piece does not have.
            if (!timed && !(stepper instanceof DoubleStepper)) {
                return false;
            }
            double next = timed ? start + direction * size : Math.nextAfter(start, end);
            next = direction * (next - end) > 0 ? end : next;
            stepper.attempt(timed ? next - start : direction * size, next);
            if (Checks.firstNotFinite(stepper.endState()) < 0) {
                double before = largest(stepper.startDerivative());
                double[] after = stepper.endDerivative();
                if (MathArrays.distanceInf(stepper.startDerivative(), after) <= MOST_CHANGE * before) {
                    return timed || largest(after) > before;
                }
            }
        }
        return false;
    }

    private static double largest(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElse(0);
    }
}
