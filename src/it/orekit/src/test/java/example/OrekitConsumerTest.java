package example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.eesrk.integrator.EesAdaptiveFieldIntegrator;
import io.github.eesrk.integrator.EesFieldIntegrator;
import io.github.eesrk.orekit.EesIntegratorBuilder;
import io.github.eesrk.scheme.EesScheme;
import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.ode.FieldODEIntegrator;
import org.hipparchus.util.Binary64;
import org.hipparchus.util.Binary64Field;
import org.junit.jupiter.api.Test;
import org.orekit.frames.FramesFactory;
import org.orekit.orbits.FieldKeplerianOrbit;
import org.orekit.orbits.FieldOrbit;
import org.orekit.orbits.KeplerianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.OrbitType;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.EphemerisGenerator;
import org.orekit.propagation.FieldSpacecraftState;
import org.orekit.propagation.Propagator;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.conversion.NumericalPropagatorBuilder;
import org.orekit.propagation.events.ApsideDetector;
import org.orekit.propagation.numerical.FieldNumericalPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;

class OrekitConsumerTest {

    private static final Orbit APOGEE = OrbitType.CARTESIAN.convertType(new KeplerianOrbit(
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

    @Test
    void theClassPathHoldsOrekitsHipparchusAndNoOtherOptionalLibrary() {
        List<String> others = Arrays.stream(
                        System.getProperty("java.class.path").split(File.pathSeparator))
                .map(entry -> new File(entry).getName())
                .filter(name -> name.endsWith(".jar") && !name.matches("(junit|opentest4j|apiguardian)-.*"))
                .filter(name -> !name.matches("hipparchus-[a-z]+-4\\.0\\.2\\.jar"))
                .sorted()
                .toList();

        assertEquals(List.of("ees-hipparchus-0.3.0.jar", "orekit-13.1.2.jar"), others);
    }

    @Test
    void aKeplerOrbitReachesPerigeeHalfAPeriodAfterApogee() {
        Propagator propagator = new NumericalPropagatorBuilder(
                        APOGEE, new EesIntegratorBuilder(EesScheme.EES_8_17, 60), PositionAngleType.TRUE, 1.0)
                .buildPropagator();
        propagator.addEventDetector(new ApsideDetector(APOGEE));
        EphemerisGenerator generator = propagator.getEphemerisGenerator();

        SpacecraftState perigee = propagator.propagate(APOGEE.getDate().shiftedBy(86_400));

        assertEquals(APOGEE.getKeplerianPeriod() / 2, perigee.getDate().durationFrom(APOGEE.getDate()), 1e-6);
        assertEquals(8e6 * (1 - 0.1), perigee.getPosition().getNorm(), 1e-4);
        Orbit between = APOGEE.shiftedBy(1234.5);
        SpacecraftState interpolated = generator.getGeneratedEphemeris().propagate(between.getDate());
        assertEquals(0, interpolated.getPosition().distance(between.getPosition()), 1e-4);
    }

    @Test
    void stepHandlersWorkOverAFieldAndWithAdaptiveSteps() {
        Binary64Field field = Binary64Field.getInstance();
        FieldOrbit<Binary64> orbit = new FieldKeplerianOrbit<>(field, APOGEE);
        for (FieldODEIntegrator<Binary64> integrator : List.of(
                new EesFieldIntegrator<>(field, EesScheme.EES_8_17, new Binary64(60)),
                new EesAdaptiveFieldIntegrator<>(field, EesScheme.EES_6_11, 1e-3, 300, 1e-9, 1e-12))) {
            FieldNumericalPropagator<Binary64> propagator = new FieldNumericalPropagator<>(field, integrator);
            propagator.setInitialState(new FieldSpacecraftState<>(orbit));
            List<Vector3D> positions = new ArrayList<>();
            propagator.setStepHandler(
                    new Binary64(100),
                    state -> positions.add(state.getPosition().toVector3D()));

            propagator.propagate(orbit.getDate().shiftedBy(1000));

            assertEquals(0, positions.get(7).distance(APOGEE.shiftedBy(700).getPosition()), 1e-3);
        }
    }
}
