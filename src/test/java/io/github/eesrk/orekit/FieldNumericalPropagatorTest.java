package io.github.eesrk.orekit;

import static io.github.eesrk.orekit.LowOrbit.END;
import static io.github.eesrk.orekit.LowOrbit.EPOCH;
import static io.github.eesrk.orekit.LowOrbit.FRAME;
import static io.github.eesrk.orekit.LowOrbit.METRES;
import static io.github.eesrk.orekit.LowOrbit.ORBIT;
import static io.github.eesrk.orekit.LowOrbit.distance;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.hipparchus.CalculusFieldElement;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.analysis.differentiation.GradientField;
import org.hipparchus.geometry.euclidean.threed.FieldVector3D;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.Binary64;
import org.hipparchus.util.Binary64Field;
import org.junit.jupiter.api.Test;
import org.orekit.forces.maneuvers.FieldImpulseManeuver;
import org.orekit.forces.maneuvers.ImpulseManeuver;
import org.orekit.orbits.FieldCartesianOrbit;
import org.orekit.orbits.FieldOrbit;
import org.orekit.orbits.OrbitType;
import org.orekit.propagation.FieldEphemerisGenerator;
import org.orekit.propagation.FieldSpacecraftState;
import org.orekit.propagation.MatricesHarvester;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.events.ApsideDetector;
import org.orekit.propagation.events.DateDetector;
import org.orekit.propagation.events.FieldApsideDetector;
import org.orekit.propagation.events.FieldDateDetector;
import org.orekit.propagation.events.FieldNodeDetector;
import org.orekit.propagation.events.NodeDetector;
import org.orekit.propagation.events.handlers.FieldRecordAndContinue;
import org.orekit.propagation.events.handlers.RecordAndContinue;
import org.orekit.propagation.numerical.FieldNumericalPropagator;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.FieldAbsoluteDate;
import org.orekit.utils.FieldPVCoordinates;

class FieldNumericalPropagatorTest {

    private static final Binary64Field FIELD = Binary64Field.getInstance();
    private static final FieldOrbit<Binary64> FIELD_ORBIT = new FieldCartesianOrbit<>(FIELD, ORBIT);

    @Test
    void followsTheOrbitAndComesBack() {
        FieldNumericalPropagator<Binary64> propagator = ees(FIELD_ORBIT);

        SpacecraftState end = propagator.propagate(date(END)).toSpacecraftState();
        SpacecraftState back = propagator.propagate(date(EPOCH)).toSpacecraftState();

        assertThat(distance(end, LowOrbit.reference(ORBIT).propagate(END))).isLessThan(METRES);
        assertThat(distance(back, new SpacecraftState(ORBIT))).isLessThan(METRES);
    }

    @Test
    void findsNodesAndApsides() {
        RecordAndContinue expected = new RecordAndContinue();
        NumericalPropagator reference = LowOrbit.reference(ORBIT);
        reference.addEventDetector(new NodeDetector(1e-9, ORBIT, FRAME).withHandler(expected));
        reference.addEventDetector(new ApsideDetector(ORBIT).withHandler(expected));
        reference.propagate(END);
        FieldRecordAndContinue<Binary64> found = new FieldRecordAndContinue<>();
        FieldNumericalPropagator<Binary64> propagator = ees(FIELD_ORBIT);
        propagator.addEventDetector(new FieldNodeDetector<>(new Binary64(1e-9), FIELD_ORBIT, FRAME).withHandler(found));
        propagator.addEventDetector(new FieldApsideDetector<>(FIELD_ORBIT).withHandler(found));

        propagator.propagate(date(END));

        assertThat(found.getEvents()).hasSize(8).zipSatisfy(expected.getEvents(), (event, twin) -> {
            assertThat(event.isIncreasing()).isEqualTo(twin.isIncreasing());
            assertThat(event.getState()
                            .getDate()
                            .durationFrom(twin.getState().getDate())
                            .getReal())
                    .isCloseTo(0, within(1e-5));
        });
    }

    @Test
    void anEphemerisHoldsAnImpulse() {
        AbsoluteDate ignition = EPOCH.shiftedBy(1234.5);
        Vector3D kick = new Vector3D(10, 0, 0);
        NumericalPropagator reference = LowOrbit.reference(ORBIT);
        reference.addEventDetector(new ImpulseManeuver(new DateDetector(ignition), kick, 300));
        FieldNumericalPropagator<Binary64> propagator = ees(FIELD_ORBIT);
        propagator.addEventDetector(new FieldImpulseManeuver<>(
                new FieldDateDetector<>(date(ignition)), new FieldVector3D<>(FIELD, kick), new Binary64(300)));
        FieldEphemerisGenerator<Binary64> generator = propagator.getEphemerisGenerator();

        propagator.propagate(date(EPOCH.shiftedBy(3000)));

        for (double t = 17; t < 3000; t += 205) {
            AbsoluteDate date = EPOCH.shiftedBy(t);
            FieldSpacecraftState<Binary64> state =
                    generator.getGeneratedEphemeris().propagate(date(date));
            assertThat(distance(state.toSpacecraftState(), reference.propagate(date)))
                    .as("at %s s", t)
                    .isLessThan(METRES);
        }
    }

    @Test
    void gradientsMatchTheVariationalEquations() {
        AbsoluteDate target = EPOCH.shiftedBy(2000);
        NumericalPropagator reference = LowOrbit.reference(ORBIT);
        MatricesHarvester harvester = reference.setupMatricesComputation("stm", null, null);
        RealMatrix expected = harvester.getStateTransitionMatrix(reference.propagate(target));
        GradientField field = GradientField.getField(6);
        FieldOrbit<Gradient> orbit = new FieldCartesianOrbit<>(
                new FieldPVCoordinates<>(
                        variables(ORBIT.getPosition(), 0),
                        variables(ORBIT.getPVCoordinates().getVelocity(), 3)),
                FRAME,
                new FieldAbsoluteDate<>(field, EPOCH),
                Gradient.constant(6, LowOrbit.MU));

        Gradient[] position = ees(orbit)
                .propagate(new FieldAbsoluteDate<>(field, target))
                .getPosition()
                .toArray();

        for (int row = 0; row < 3; row++) {
            for (int column = 0; column < 6; column++) {
                assertThat(position[row].getPartialDerivative(column))
                        .isCloseTo(expected.getEntry(row, column), within(column < 3 ? 1e-10 : 1e-7));
            }
        }
    }

    private static <T extends CalculusFieldElement<T>> FieldNumericalPropagator<T> ees(FieldOrbit<T> orbit) {
        EesFieldIntegratorBuilder<T> builder = new EesFieldIntegratorBuilder<>(LowOrbit.SCHEME, LowOrbit.STEP);
        return LowOrbit.propagator(builder.buildIntegrator(orbit, OrbitType.CARTESIAN), orbit);
    }

    private static FieldAbsoluteDate<Binary64> date(AbsoluteDate date) {
        return new FieldAbsoluteDate<>(FIELD, date);
    }

    private static FieldVector3D<Gradient> variables(Vector3D value, int first) {
        return new FieldVector3D<>(
                Gradient.variable(6, first, value.getX()),
                Gradient.variable(6, first + 1, value.getY()),
                Gradient.variable(6, first + 2, value.getZ()));
    }
}
