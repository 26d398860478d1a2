package io.github.eesrk.manual;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.eesrk.integrator.EesAdaptiveIntegrator;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.integrator.StepFunction;
import io.github.eesrk.orekit.EesAdaptiveIntegratorBuilder;
import io.github.eesrk.orekit.KeplerianStepFunction;
import io.github.eesrk.scheme.EesScheme;
import org.junit.jupiter.api.Test;
import org.orekit.forces.ForceModel;
import org.orekit.forces.gravity.J2OnlyPerturbation;
import org.orekit.frames.Frame;
import org.orekit.frames.FramesFactory;
import org.orekit.orbits.KeplerianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.OrbitType;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.conversion.DormandPrince853IntegratorBuilder;
import org.orekit.propagation.conversion.NumericalPropagatorBuilder;
import org.orekit.propagation.conversion.ODEIntegratorBuilder;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;

class OrekitPageTest {

    @Test
    void propagatesALowOrbit() {
        Frame frame = FramesFactory.getEME2000();
        AbsoluteDate epoch = AbsoluteDate.J2000_EPOCH;
        double mu = Constants.EIGEN5C_EARTH_MU;
        Orbit orbit = new KeplerianOrbit(7.1e6, 0.02, 1.0, 0.4, 0.7, 0.3, PositionAngleType.TRUE, frame, epoch, mu);
        ForceModel j2 = new J2OnlyPerturbation(mu, 6378136.46, 1.0826e-3, frame);

        NumericalPropagator propagator = new NumericalPropagator(new EesIntegrator(EesScheme.EES_4_7, 120));
        propagator.setInitialState(new SpacecraftState(orbit));
        propagator.addForceModel(j2);
        SpacecraftState end = propagator.propagate(epoch.shiftedBy(86_400));

        OrbitType type = OrbitType.EQUINOCTIAL;
        PositionAngleType angle = PositionAngleType.ECCENTRIC;
        StepFunction steps = new KeplerianStepFunction(type, angle, mu, 41);
        NumericalPropagator eccentric =
                new NumericalPropagator(EesAdaptiveIntegrator.following(EesScheme.EES_4_9, steps));
        eccentric.setOrbitType(type);
        eccentric.setPositionAngleType(angle);
        eccentric.setInitialState(new SpacecraftState(orbit));
        eccentric.addForceModel(j2);

        ODEIntegratorBuilder ees = new EesAdaptiveIntegratorBuilder(EesScheme.EES_6_11, 1e-3, 3000, 0.01);
        NumericalPropagatorBuilder builder = new NumericalPropagatorBuilder(orbit, ees, PositionAngleType.TRUE, 1.0);
        builder.addForceModel(j2);

        NumericalPropagatorBuilder reference = new NumericalPropagatorBuilder(
                orbit, new DormandPrince853IntegratorBuilder(1e-3, 100, 1e-7), PositionAngleType.TRUE, 1.0);
        reference.addForceModel(j2);
        SpacecraftState expected = reference.buildPropagator().propagate(end.getDate());
        assertThat(end.getPosition().distance(expected.getPosition())).isLessThan(1);
        assertThat(eccentric.propagate(end.getDate()).getPosition().distance(expected.getPosition()))
                .isLessThan(0.1);
        assertThat(builder.buildPropagator()
                        .propagate(end.getDate())
                        .getPosition()
                        .distance(expected.getPosition()))
                .isLessThan(0.5);
    }
}
