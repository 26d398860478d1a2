package io.github.eesrk.orekit;

import static io.github.eesrk.orekit.LowOrbit.END;
import static io.github.eesrk.orekit.LowOrbit.EPOCH;
import static io.github.eesrk.orekit.LowOrbit.FRAME;
import static io.github.eesrk.orekit.LowOrbit.MU;
import static io.github.eesrk.orekit.LowOrbit.ORBIT;
import static io.github.eesrk.orekit.LowOrbit.SCHEME;
import static io.github.eesrk.orekit.LowOrbit.STEP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.eesrk.integrator.EesFieldIntegrator;
import io.github.eesrk.integrator.EesIntegrator;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.util.Binary64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.attitudes.FrameAlignedProvider;
import org.orekit.control.indirect.adjoint.CartesianAdjointKeplerianTerm;
import org.orekit.control.indirect.shooting.NewtonFixedBoundaryCartesianSingleShooting;
import org.orekit.control.indirect.shooting.ShootingBoundaryOutput;
import org.orekit.control.indirect.shooting.boundary.FixedTimeBoundaryOrbits;
import org.orekit.control.indirect.shooting.boundary.NormBasedCartesianConditionChecker;
import org.orekit.control.indirect.shooting.propagation.CartesianAdjointDynamicsProviderFactory;
import org.orekit.control.indirect.shooting.propagation.ShootingIntegrationSettings;
import org.orekit.control.indirect.shooting.propagation.ShootingIntegrationSettingsFactory;
import org.orekit.control.indirect.shooting.propagation.ShootingPropagationSettings;
import org.orekit.forces.gravity.NewtonianAttraction;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.OrbitType;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.conversion.NumericalPropagatorBuilder;
import org.orekit.utils.AbsolutePVCoordinates;
import org.orekit.utils.PVCoordinates;

class BuildersTest {

    @Test
    void numericalPropagatorBuilderTakesTheBuilder() {
        NumericalPropagatorBuilder builder = new NumericalPropagatorBuilder(
                ORBIT, new EesIntegratorBuilder(SCHEME, STEP), PositionAngleType.TRUE, 1.0);
        builder.addForceModel(LowOrbit.oblateness());

        SpacecraftState end = builder.buildPropagator().propagate(END);

        assertThat(LowOrbit.distance(end, LowOrbit.reference(ORBIT).propagate(END)))
                .isLessThan(LowOrbit.METRES);
    }

    @Test
    void eachCallBuildsANewIntegrator() {
        EesIntegratorBuilder builder = new EesIntegratorBuilder(SCHEME, -STEP);

        EesIntegrator integrator =
                builder.buildIntegrator(new AbsolutePVCoordinates(FRAME, EPOCH, ORBIT.getPVCoordinates()));

        assertThat(integrator).isNotSameAs(builder.buildIntegrator(ORBIT, OrbitType.CARTESIAN));
        assertThat(integrator.getScheme()).isEqualTo(SCHEME);
        assertThat(integrator.getDefaultStep()).isEqualTo(STEP);
    }

    @Test
    void aFieldStepKeepsItsDerivatives() {
        Gradient step = Gradient.variable(1, 0, STEP);
        EesFieldIntegratorBuilder<Gradient> builder = new EesFieldIntegratorBuilder<>(SCHEME, step);

        EesFieldIntegrator<Gradient> integrator = builder.buildIntegrator(step.getField(), ORBIT, OrbitType.CARTESIAN);
        EesIntegrator twin = builder.toODEIntegratorBuilder().buildIntegrator(ORBIT, OrbitType.CARTESIAN);

        assertThat(integrator.getDefaultStep()).isEqualTo(step);
        assertThat(integrator.getScheme()).isEqualTo(twin.getScheme()).isEqualTo(SCHEME);
        assertThat(twin.getDefaultStep()).isEqualTo(STEP);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, Double.NaN, Double.POSITIVE_INFINITY})
    void aBadStepIsRefusedAtOnce(double step) {
        List<ThrowingCallable> constructors = List.of(
                () -> new EesIntegratorBuilder(SCHEME, step),
                () -> new EesFieldIntegratorBuilder<Binary64>(SCHEME, step),
                () -> new EesFieldIntegratorBuilder<>(SCHEME, new Binary64(step)),
                () -> new EesShootingSettings(SCHEME, step));

        assertThat(constructors)
                .allSatisfy(constructor -> assertThatThrownBy(constructor)
                        .isInstanceOf(MathIllegalArgumentException.class)
                        .hasMessageContaining("step"));
    }

    @Test
    void indirectShootingFindsTheControlThatOrekitsOwnIntegratorFinds() {
        ShootingBoundaryOutput expected = shoot(ShootingIntegrationSettingsFactory.getLutherIntegratorSettings(20));

        ShootingBoundaryOutput found = shoot(new EesShootingSettings(SCHEME, STEP));

        assertThat(found.isConverged()).isTrue();
        assertThat(found.getIterationCount()).isPositive().isEqualTo(expected.getIterationCount());
        double[] adjoint = found.getInitialState().getAdditionalState("adjoint");
        double[] expectedAdjoint = expected.getInitialState().getAdditionalState("adjoint");
        for (int j = 0; j < 6; j++) {
            assertThat(adjoint[j]).isCloseTo(expectedAdjoint[j], withinPercentage(1e-3));
        }
    }

    /** The least-energy way to arrive two kilometres from where coasting would end. */
    private static ShootingBoundaryOutput shoot(ShootingIntegrationSettings integration) {
        Orbit coasted = ORBIT.shiftedBy(1500);
        Vector3D miss = new Vector3D(1000, -1500, 800);
        Orbit target = new CartesianOrbit(
                new PVCoordinates(
                        coasted.getPosition().add(miss),
                        coasted.getPVCoordinates().getVelocity()),
                FRAME,
                coasted.getDate(),
                MU);
        ShootingPropagationSettings settings = new ShootingPropagationSettings(
                List.of(new NewtonianAttraction(MU)),
                CartesianAdjointDynamicsProviderFactory.buildUnboundedEnergyProviderNeglectingMass(
                        "adjoint", new CartesianAdjointKeplerianTerm(MU)),
                FRAME,
                integration,
                new FrameAlignedProvider(FRAME));
        return new NewtonFixedBoundaryCartesianSingleShooting(
                        settings,
                        new FixedTimeBoundaryOrbits(ORBIT, target),
                        new NormBasedCartesianConditionChecker(10, 1e-4, 1e-7))
                .solve(1000, new double[6]);
    }
}
