package example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.eesrk.orekit.EesIntegratorBuilder;
import io.github.eesrk.scheme.EesScheme;
import java.io.File;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.orekit.frames.FramesFactory;
import org.orekit.orbits.KeplerianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.OrbitType;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.Propagator;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.conversion.NumericalPropagatorBuilder;
import org.orekit.propagation.events.ApsideDetector;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;

class OrekitConsumerTest {

    @Test
    void theClassPathHoldsOneReleaseOfHipparchusAndNoOtherOptionalLibrary() {
        List<String> others = Arrays.stream(
                        System.getProperty("java.class.path").split(File.pathSeparator))
                .map(entry -> new File(entry).getName())
                .filter(name -> name.endsWith(".jar") && !name.matches("(junit|opentest4j|apiguardian)-.*"))
                .filter(name -> !name.matches("hipparchus-[a-z]+-4\\.0\\.3\\.jar"))
                .sorted()
                .toList();

        assertEquals(List.of("ees-hipparchus-0.2.0.jar", "orekit-13.1.2.jar"), others);
    }

    @Test
    void aKeplerOrbitReachesPerigeeHalfAPeriodAfterApogee() {
        Orbit apogee = OrbitType.CARTESIAN.convertType(new KeplerianOrbit(
                8e6,
                0.1,
                1.0,
                0.4,
                0.7,
                Math.PI,
                PositionAngleType.TRUE,
                FramesFactory.getEME2000(),
                AbsoluteDate.J2000_EPOCH,
                Constants.EIGEN5C_EARTH_MU));
        Propagator propagator = new NumericalPropagatorBuilder(
                        apogee, new EesIntegratorBuilder(EesScheme.EES_8_17, 60), PositionAngleType.TRUE, 1.0)
                .buildPropagator();
        propagator.addEventDetector(new ApsideDetector(apogee));

        SpacecraftState perigee = propagator.propagate(apogee.getDate().shiftedBy(86_400));

        assertEquals(apogee.getKeplerianPeriod() / 2, perigee.getDate().durationFrom(apogee.getDate()), 1e-6);
        assertEquals(8e6 * (1 - 0.1), perigee.getPosition().getNorm(), 1e-4);
    }
}
