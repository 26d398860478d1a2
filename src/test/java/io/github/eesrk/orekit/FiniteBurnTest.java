package io.github.eesrk.orekit;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.scheme.EesScheme;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.forces.maneuvers.ConstantThrustManeuver;
import org.orekit.orbits.OrbitType;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.numerical.NumericalPropagator;

/** Going backwards, Orekit gives the old thrust at a trigger's very instant, which no stage may therefore ask for. */
class FiniteBurnTest {

    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void aBurnCostsNoAccuracyInEitherDirection(int direction) {
        SpacecraftState reference = fly(new DormandPrince853Integrator(1e-12, 40, 1e-9, 1e-14), direction);
        ODEIntegrator adaptive = new EesAdaptiveIntegratorBuilder(EesScheme.EES_6_11, 1e-3, 3000, 1e-3)
                .buildIntegrator(LowOrbit.ORBIT, OrbitType.CARTESIAN, PositionAngleType.ECCENTRIC);

        // The tolerance allows each step a millimetre.
        assertThat(LowOrbit.distance(fly(adaptive, direction), reference)).isLessThan(5e-3);
        assertThat(LowOrbit.distance(fly(new EesIntegrator(LowOrbit.SCHEME, LowOrbit.STEP), direction), reference))
                .isLessThan(LowOrbit.METRES);
    }

    private static SpacecraftState fly(ODEIntegrator integrator, int direction) {
        NumericalPropagator propagator = LowOrbit.propagator(integrator, LowOrbit.ORBIT);
        propagator.addForceModel(new ConstantThrustManeuver(
                LowOrbit.EPOCH.shiftedBy(direction * 1000.0 - 60), 120, 400, 300, Vector3D.PLUS_J));
        return propagator.propagate(LowOrbit.EPOCH.shiftedBy(direction * 2000.0));
    }
}
