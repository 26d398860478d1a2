package io.github.eesrk.stepping.internal;

import io.github.eesrk.internal.Checks;
import org.hipparchus.exception.MathIllegalArgumentException;

/**
 * Which components of a state a drift moves, and which a kick. The derivatives of the positions are linear in the
 * velocities, which may be momenta. Those of the velocities, the forces, depend on the time and the positions alone.
 *
 * @param unitMasses whether the derivative of the k-th position is just the k-th velocity
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and its arrays are only read.
public record Partition(int[] positions, int[] velocities, boolean unitMasses) {

    /** The refusal of equations that have no partition. */
    public static MathIllegalArgumentException refusal(String cause) {
        return Checks.badArgument(
                "a splitting scheme cannot take these equations: " + cause + "; take an EES scheme, such as EES_6_11");
    }
}
