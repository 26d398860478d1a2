package io.github.eesrk.orekit;

import static io.github.eesrk.orekit.LowOrbit.EPOCH;
import static io.github.eesrk.orekit.LowOrbit.FRAME;
import static io.github.eesrk.orekit.LowOrbit.ORBIT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.scheme.EesScheme;
import java.util.List;
import org.hipparchus.ode.events.Action;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.orbits.OrbitType;
import org.orekit.propagation.EphemerisGenerator;
import org.orekit.propagation.Propagator;
import org.orekit.propagation.PropagatorsParallelizer;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.events.DateDetector;
import org.orekit.propagation.events.NodeDetector;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.time.AbsoluteDate;

/** What Orekit and its users ask of an integrator beyond a plain propagation. */
class ClientHabitsTest {

    @ParameterizedTest
    @CsvSource({"EES_4_9, 165", "EES_8_17, 525"})
    void aDayOfIdleResetsAtLongStepsEndsWithinTwentyCentimetres(String scheme, double step) {
        AbsoluteDate end = EPOCH.shiftedBy(86_100);
        NumericalPropagator propagator = LowOrbit.propagator(new EesIntegrator(EesScheme.named(scheme), step), ORBIT);
        propagator.setOrbitType(OrbitType.EQUINOCTIAL);
        propagator.addEventDetector(
                new NodeDetector(ORBIT, FRAME).withHandler((state, detector, rising) -> Action.RESET_DERIVATIVES));

        assertThat(LowOrbit.distance(
                        propagator.propagate(end), LowOrbit.reference(ORBIT).propagate(end)))
                .isLessThan(0.2);
    }

    /** An ephemeris answers up to a millisecond past its end. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-8, 2e-6, 1e-4, 1e-2})
    void aTinyLastStepDoesNotSpoilAQueryJustPastIt(double lastStep) {
        NumericalPropagator propagator = LowOrbit.ees(ORBIT);
        EphemerisGenerator generator = propagator.getEphemerisGenerator();
        SpacecraftState beyond =
                propagator.propagate(EPOCH.shiftedBy(600 + lastStep)).shiftedBy(9e-4);

        assertThat(LowOrbit.distance(generator.getGeneratedEphemeris().propagate(beyond.getDate()), beyond))
                .isLessThan(1e-6);
    }

    @Test
    void propagatesTowardsInfinityUntilAnEventStopsIt() {
        NumericalPropagator propagator = LowOrbit.ees(ORBIT);
        propagator.addEventDetector(new DateDetector(EPOCH.shiftedBy(100)));

        assertThat(propagator.propagate(AbsoluteDate.FUTURE_INFINITY).getDate().durationFrom(EPOCH))
                .isCloseTo(100, within(1e-6));
    }

    /** Orekit ends the other satellite by an interrupt, which may come at any moment. */
    @RepeatedTest(20)
    void anEventStopsSatellitesThatRunInParallel() {
        List<Propagator> pair = List.of(LowOrbit.ees(ORBIT), LowOrbit.ees(ORBIT));
        pair.get(0).addEventDetector(new DateDetector(EPOCH.shiftedBy(500)));

        assertThat(new PropagatorsParallelizer(pair, steps -> {}).propagate(EPOCH, LowOrbit.END))
                .hasSize(2)
                .allSatisfy(
                        state -> assertThat(state.getDate().durationFrom(EPOCH)).isCloseTo(500, within(1e-6)));
    }
}
