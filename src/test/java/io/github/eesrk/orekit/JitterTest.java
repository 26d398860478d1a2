package io.github.eesrk.orekit;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.eesrk.scheme.EesScheme;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.conversion.NumericalPropagatorBuilder;
import org.orekit.utils.PVCoordinates;

/** Jitter in the end of a run is what makes a fit to noiseless data fail. */
class JitterTest {

    /** The second difference over a micrometre is nothing but round-off. Without compensation its median is 2e-7 m. */
    @Test
    void theAdaptiveBuildersRunsEndSmoothlyAsTheStartMoves() {
        Vector3D[] ends = IntStream.range(0, 13).mapToObj(k -> end(k * 1e-6)).toArray(Vector3D[]::new);
        double[] bends = IntStream.range(1, 12)
                .mapToDouble(k -> ends[k + 1].subtract(ends[k]).distance(ends[k].subtract(ends[k - 1])))
                .sorted()
                .toArray();
        assertThat(bends[5]).isLessThan(6e-8);
    }

    private static Vector3D end(double shift) {
        PVCoordinates start = LowOrbit.ORBIT.getPVCoordinates();
        Orbit orbit = new CartesianOrbit(
                new PVCoordinates(start.getPosition().add(shift, Vector3D.PLUS_I), start.getVelocity()),
                LowOrbit.ORBIT.getFrame(),
                LowOrbit.ORBIT.getDate(),
                LowOrbit.ORBIT.getMu());
        var integrators = new EesAdaptiveIntegratorBuilder(EesScheme.EES_6_11, 1e-3, 100, 1);
        return new NumericalPropagatorBuilder(orbit, integrators, PositionAngleType.TRUE, 1)
                .buildPropagator()
                .propagate(orbit.getDate().shiftedBy(orbit.getKeplerianPeriod()))
                .getPosition();
    }
}
