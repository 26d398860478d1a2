package io.github.eesrk.orekit;

import static io.github.eesrk.orekit.LowOrbit.END;
import static io.github.eesrk.orekit.LowOrbit.EPOCH;
import static io.github.eesrk.orekit.LowOrbit.FRAME;
import static io.github.eesrk.orekit.LowOrbit.METRES;
import static io.github.eesrk.orekit.LowOrbit.ORBIT;
import static io.github.eesrk.orekit.LowOrbit.SPAN;
import static io.github.eesrk.orekit.LowOrbit.distance;
import static io.github.eesrk.orekit.LowOrbit.ees;
import static io.github.eesrk.orekit.LowOrbit.propagator;
import static io.github.eesrk.orekit.LowOrbit.reference;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.scheme.EesScheme;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.attitudes.LofOffset;
import org.orekit.errors.OrekitException;
import org.orekit.forces.maneuvers.ConstantThrustManeuver;
import org.orekit.forces.maneuvers.ImpulseManeuver;
import org.orekit.frames.LOFType;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.OrbitType;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.BoundedPropagator;
import org.orekit.propagation.EphemerisGenerator;
import org.orekit.propagation.MatricesHarvester;
import org.orekit.propagation.PropagatorsParallelizer;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.events.ApsideDetector;
import org.orekit.propagation.events.DateDetector;
import org.orekit.propagation.events.NodeDetector;
import org.orekit.propagation.events.handlers.RecordAndContinue;
import org.orekit.propagation.events.handlers.StopOnEvent;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;

class NumericalPropagatorTest {

    private static final SpacecraftState EXPECTED = reference(ORBIT).propagate(END);

    @ParameterizedTest
    @EnumSource(OrbitType.class)
    void followsTheOrbitInEveryKindOfElements(OrbitType type) {
        NumericalPropagator propagator = ees(ORBIT);
        propagator.setOrbitType(type);

        SpacecraftState end = propagator.propagate(END);

        assertThat(end.getDate()).isEqualTo(END);
        assertThat(distance(end, EXPECTED)).isLessThan(METRES);
    }

    @Test
    void convergesAtTheSchemesOrder() {
        double coarse = error(new EesIntegrator(EesScheme.EES_4_9, 60));
        double fine = error(new EesIntegrator(EesScheme.EES_4_9, 30));

        assertThat(Math.log(coarse / fine) / Math.log(2)).isCloseTo(4, within(0.1));
    }

    @ParameterizedTest
    @ValueSource(doubles = {SPAN, -SPAN})
    void findsNodesAndApsidesWithoutChangingTheRun(double span) {
        List<RecordAndContinue.Event> expected = new ArrayList<>();
        List<RecordAndContinue.Event> found = new ArrayList<>();
        AbsoluteDate target = EPOCH.shiftedBy(span);
        watch(reference(ORBIT), expected).propagate(target);

        SpacecraftState end = watch(ees(ORBIT), found).propagate(target);

        assertThat(expected).hasSizeGreaterThanOrEqualTo(8);
        assertThat(found).zipSatisfy(expected, (event, twin) -> {
            assertThat(event.getDetector()).hasSameClassAs(twin.getDetector());
            assertThat(event.isIncreasing()).isEqualTo(twin.isIncreasing());
            assertThat(event.getState().getDate().durationFrom(twin.getState().getDate()))
                    .isCloseTo(0, within(1e-5));
        });
        assertThat(distance(end, ees(ORBIT).propagate(target))).isZero();
    }

    @Test
    void resumesFromEachNodeToTheNext() {
        NumericalPropagator propagator = ees(ORBIT);
        propagator.addEventDetector(new NodeDetector(ORBIT, FRAME).withHandler(new StopOnEvent()));
        AbsoluteDate last = propagator.propagate(END).getDate();

        for (int node = 0; node < 3; node++) {
            AbsoluteDate next = propagator.propagate(END).getDate();
            assertThat(next.durationFrom(last)).isCloseTo(ORBIT.getKeplerianPeriod() / 2, within(100.0));
            last = next;
        }
    }

    @Test
    void anEquatorialOrbitHasNoNodes() {
        Orbit equatorial = new CartesianOrbit(
                new PVCoordinates(new Vector3D(7e6, 0, 0), new Vector3D(0, 7600, 0)), FRAME, EPOCH, LowOrbit.MU);
        RecordAndContinue nodes = new RecordAndContinue();
        NumericalPropagator propagator = ees(equatorial);
        propagator.addEventDetector(new NodeDetector(FRAME).withHandler(nodes));

        assertThat(propagator.propagate(END).getDate()).isEqualTo(END);
        assertThat(nodes.getEvents()).isEmpty();
    }

    /** Inside a step, on a step's end, and in the short last step. */
    @ParameterizedTest
    @ValueSource(doubles = {1234.5, 1200, 12_340})
    void appliesAnImpulseOnce(double time) {
        SpacecraftState end = kicked(ees(ORBIT), time).propagate(END);

        assertThat(distance(end, kicked(reference(ORBIT), time).propagate(END))).isLessThan(METRES);
        // The rocket equation.
        assertThat(end.getMass()).isCloseTo(1000 * Math.exp(-10 / (9.80665 * 300)), within(1e-9));
    }

    @Test
    void burnsForExactlyTheGivenTime() {
        ConstantThrustManeuver burn = new ConstantThrustManeuver(EPOCH.shiftedBy(1000), 200, 50, 300, Vector3D.PLUS_I);
        NumericalPropagator propagator = ees(ORBIT);
        NumericalPropagator reference = reference(ORBIT);
        propagator.addForceModel(burn);
        reference.addForceModel(burn);

        SpacecraftState end = propagator.propagate(END);

        assertThat(distance(end, reference.propagate(END))).isLessThan(METRES);
        assertThat(end.getMass()).isCloseTo(1000 - 200 * 50 / (9.80665 * 300), within(1e-9));
    }

    @Test
    void anEphemerisIsAccurateBetweenStepsAndAcrossAnImpulse() {
        BoundedPropagator expected = ephemeris(kicked(reference(ORBIT), 1234.5));

        BoundedPropagator ephemeris = ephemeris(kicked(ees(ORBIT), 1234.5));

        assertThat(ephemeris.getMinDate()).isEqualTo(EPOCH);
        assertThat(ephemeris.getMaxDate()).isEqualTo(END);
        for (double t = SPAN; t > 0; t -= 47) {
            AbsoluteDate date = EPOCH.shiftedBy(t);
            assertThat(distance(ephemeris.propagate(date), expected.propagate(date)))
                    .as("at %s s", t)
                    .isLessThan(METRES);
        }
    }

    @Test
    void theStateTransitionMatrixMatchesFiniteDifferences() {
        NumericalPropagator propagator = ees(ORBIT);
        MatricesHarvester harvester = propagator.setupMatricesComputation("stm", null, null);
        AbsoluteDate target = EPOCH.shiftedBy(2000);

        RealMatrix matrix = harvester.getStateTransitionMatrix(propagator.propagate(target));

        for (int column = 0; column < 6; column++) {
            double nudge = column < 3 ? 10 : 0.01;
            double[] above =
                    cartesian(reference(nudged(column, nudge)).propagate(target).getOrbit());
            double[] below = cartesian(
                    reference(nudged(column, -nudge)).propagate(target).getOrbit());
            for (int row = 0; row < 6; row++) {
                assertThat(matrix.getEntry(row, column) * 2 * nudge)
                        .isCloseTo(above[row] - below[row], within(row < 3 ? 1e-6 : 1e-9));
            }
        }
    }

    @Test
    void runsInThePropagatorsParallelizer() {
        Orbit other = nudged(0, 5000);
        BoundedPropagator otherAlone = ephemeris(reference(other));
        List<Double> errors = new ArrayList<>();
        // Unequal steps make Orekit cut our interpolators to a common interval.
        NumericalPropagator finer = propagator(new EesIntegrator(LowOrbit.SCHEME, 45), other);

        List<SpacecraftState> ends = new PropagatorsParallelizer(List.of(ees(ORBIT), finer), steps -> {
                    SpacecraftState state = steps.get(1).getCurrentState();
                    assertThat(state.getDate()
                                    .durationFrom(steps.get(0).getCurrentState().getDate()))
                            .isCloseTo(0, within(1e-9));
                    errors.add(distance(state, otherAlone.propagate(state.getDate())));
                })
                .propagate(EPOCH, END);

        assertThat(errors).hasSizeGreaterThan(400).allMatch(error -> error < METRES);
        assertThat(distance(ends.get(0), EXPECTED)).isLessThan(METRES);
        assertThat(distance(ends.get(1), otherAlone.propagate(END))).isLessThan(METRES);
    }

    @Test
    void comesBackFarCloserThanItsOrderSuggests() {
        // Both have order 4 and spend the same evaluations.
        double ees = roundTrip(new EesIntegrator(EesScheme.EES_4_9, 15 * EesScheme.EES_4_9.stages()));
        double classical = roundTrip(new ClassicalRungeKuttaIntegrator(15 * 4));

        assertThat(ees).isLessThan(classical / 1000);
    }

    @Test
    void aFailureIsAnOrekitExceptionAndThePropagatorStillWorks() {
        EesIntegrator integrator = new EesIntegrator(LowOrbit.SCHEME, LowOrbit.STEP);
        NumericalPropagator propagator = propagator(integrator, ORBIT);
        integrator.setMaxEvaluations(100);

        assertThatThrownBy(() -> propagator.propagate(END))
                .isInstanceOf(OrekitException.class)
                .hasMessageContaining("100");

        integrator.setMaxEvaluations(-1);
        assertThat(distance(propagator.propagate(END), EXPECTED)).isLessThan(METRES);
    }

    private static double error(ODEIntegrator integrator) {
        return distance(propagator(integrator, ORBIT).propagate(END), EXPECTED);
    }

    private static double roundTrip(ODEIntegrator integrator) {
        NumericalPropagator propagator = propagator(integrator, ORBIT);
        propagator.propagate(EPOCH.shiftedBy(100 * 15 * EesScheme.EES_4_9.stages()));
        return distance(propagator.propagate(EPOCH), new SpacecraftState(ORBIT));
    }

    private static NumericalPropagator watch(NumericalPropagator propagator, List<RecordAndContinue.Event> events) {
        RecordAndContinue recorder = new RecordAndContinue(events);
        propagator.addEventDetector(new NodeDetector(1e-9, ORBIT, FRAME).withHandler(recorder));
        propagator.addEventDetector(new ApsideDetector(ORBIT).withHandler(recorder));
        return propagator;
    }

    private static NumericalPropagator kicked(NumericalPropagator propagator, double time) {
        propagator.addEventDetector(new ImpulseManeuver(
                new DateDetector(EPOCH.shiftedBy(time)),
                new LofOffset(FRAME, LOFType.TNW),
                new Vector3D(10, 0, 0),
                300));
        return propagator;
    }

    private static BoundedPropagator ephemeris(NumericalPropagator propagator) {
        EphemerisGenerator generator = propagator.getEphemerisGenerator();
        propagator.propagate(END);
        return generator.getGeneratedEphemeris();
    }

    private static double[] cartesian(Orbit orbit) {
        double[] y = new double[6];
        OrbitType.CARTESIAN.mapOrbitToArray(orbit, PositionAngleType.TRUE, y, null);
        return y;
    }

    private static Orbit nudged(int component, double amount) {
        double[] y = cartesian(ORBIT);
        y[component] += amount;
        return OrbitType.CARTESIAN.mapArrayToOrbit(y, null, PositionAngleType.TRUE, EPOCH, LowOrbit.MU, FRAME);
    }
}
