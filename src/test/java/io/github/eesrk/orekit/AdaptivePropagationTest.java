package io.github.eesrk.orekit;

import static io.github.eesrk.orekit.LowOrbit.EPOCH;
import static io.github.eesrk.orekit.LowOrbit.FRAME;
import static io.github.eesrk.orekit.LowOrbit.MU;
import static io.github.eesrk.orekit.LowOrbit.distance;
import static io.github.eesrk.scheme.EesScheme.EES_6_11;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.eesrk.integrator.EesAdaptiveIntegrator;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.util.Binary64;
import org.hipparchus.util.Binary64Field;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.orekit.orbits.FieldCartesianOrbit;
import org.orekit.orbits.FieldOrbit;
import org.orekit.orbits.KeplerianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.OrbitType;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.conversion.NumericalPropagatorBuilder;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.FieldAbsoluteDate;

class AdaptivePropagationTest {

    private static final Orbit MOLNIYA = orbit(2.66e7, 0.74);
    private static final AbsoluteDate END = EPOCH.shiftedBy(MOLNIYA.getKeplerianPeriod());
    private static final SpacecraftState EXPECTED = LowOrbit.reference(MOLNIYA).propagate(END);

    @Test
    void theBuilderServesAPropagatorBuilder() {
        NumericalPropagatorBuilder builder = new NumericalPropagatorBuilder(
                MOLNIYA, new EesAdaptiveIntegratorBuilder(EES_6_11, 1e-3, 1e4, 1e-3), PositionAngleType.TRUE, 1);
        builder.addForceModel(LowOrbit.oblateness());
        assertThat(distance(builder.buildPropagator().propagate(END), EXPECTED)).isLessThan(0.05);
    }

    @Test
    void theFieldBuilderAgreesWithItsPlainTwin() {
        EesAdaptiveFieldIntegratorBuilder<Binary64> builder =
                new EesAdaptiveFieldIntegratorBuilder<>(EES_6_11, 1e-3, 1e4, 1e-3);
        FieldOrbit<Binary64> orbit = new FieldCartesianOrbit<>(Binary64Field.getInstance(), MOLNIYA);
        SpacecraftState inField = LowOrbit.propagator(builder.buildIntegrator(orbit, OrbitType.CARTESIAN), orbit)
                .propagate(new FieldAbsoluteDate<>(Binary64Field.getInstance(), END))
                .toSpacecraftState();
        SpacecraftState plain = LowOrbit.propagator(
                        builder.toODEIntegratorBuilder().buildIntegrator(MOLNIYA, OrbitType.CARTESIAN), MOLNIYA)
                .propagate(END);
        assertThat(distance(inField, EXPECTED)).isLessThan(0.05);
        assertThat(distance(inField, plain)).isLessThan(1e-4);
    }

    @ParameterizedTest
    @EnumSource
    void theStepFunctionServesEveryOrbitType(OrbitType type) {
        for (PositionAngleType angle : PositionAngleType.values()) {
            KeplerianStepFunction function = new KeplerianStepFunction(type, angle, MU, 60);
            double[] y = new double[7];
            type.mapOrbitToArray(MOLNIYA, angle, y, null);
            double r = 2.66e7 * (1 - 0.74 * 0.74) / (1 + 0.74 * Math.cos(0.3));
            assertThat(function.stepAt(0, y))
                    .isCloseTo(2 * Math.PI * Math.sqrt(r * r * r / MU) / 60, withinPercentage(1e-9));

            EesAdaptiveIntegrator integrator = EesAdaptiveIntegrator.following(EES_6_11, function);
            NumericalPropagator propagator = LowOrbit.propagator(integrator, MOLNIYA);
            propagator.setOrbitType(type);
            propagator.setPositionAngleType(angle);
            assertThat(distance(propagator.propagate(END), EXPECTED))
                    .as("%s", angle)
                    .isLessThan(0.05);
            assertThat(integrator.getAcceptedSteps()).isBetween(66L, 72L);
            assertThat(integrator.getRescalings()).isZero();
        }
    }

    @Test
    void theStepFunctionServesAFlyBy() {
        Orbit hyperbola = orbit(-2e7, 1.4);
        KeplerianStepFunction function = new KeplerianStepFunction(OrbitType.CARTESIAN, PositionAngleType.TRUE, MU, 90);
        NumericalPropagator propagator =
                LowOrbit.propagator(EesAdaptiveIntegrator.following(EES_6_11, function), hyperbola);
        assertThat(distance(
                        propagator.propagate(END), LowOrbit.reference(hyperbola).propagate(END)))
                .isLessThan(0.05);
    }

    @Test
    void refusesBadSettingsAtOnce() {
        assertThatThrownBy(() -> new EesAdaptiveIntegratorBuilder(EES_6_11, 1, 10, 0))
                .isInstanceOf(MathIllegalArgumentException.class)
                .hasMessageContaining("position error");
        assertThatThrownBy(() -> new EesAdaptiveFieldIntegratorBuilder<Binary64>(EES_6_11, 10, 1, 1))
                .hasMessageContaining("least step");
        assertThatThrownBy(() -> new KeplerianStepFunction(OrbitType.CARTESIAN, PositionAngleType.TRUE, MU, -3))
                .hasMessageContainingAll("number of steps", "-3");
    }

    private static Orbit orbit(double a, double e) {
        return new KeplerianOrbit(a, e, 1.1, 4.7, 0.7, 0.3, PositionAngleType.TRUE, FRAME, EPOCH, MU);
    }
}
