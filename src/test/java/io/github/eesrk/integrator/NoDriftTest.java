package io.github.eesrk.integrator;

import static io.github.eesrk.Equations.ode;
import static io.github.eesrk.integrator.Systems.state;
import static io.github.eesrk.scheme.EesScheme.EES_6_11;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.eesrk.problems.RestrictedThreeBody;
import io.github.eesrk.scheme.EesScheme;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.util.FastMath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A drifting energy error is ten times as large over a run as over its first tenth; a bounded one, the same. */
class NoDriftTest {

    private static final double UNBOUNDED = Double.POSITIVE_INFINITY;

    record Orbit(
            String name,
            OrdinaryDifferentialEquation equations,
            ODEState start,
            double end,
            ToDoubleFunction<double[]> energy) {
        @Override
        public String toString() {
            return name;
        }
    }

    static Stream<Orbit> orbits() {
        RestrictedThreeBody threeBodies = new RestrictedThreeBody(0.01215);
        return Stream.of(
                kepler(0.5, 10_000, 0, 1, 1),
                kepler(0.9, 10_000, 0, 1, 1),
                kepler(0.9, 500, 0.5, 1, 1),
                kepler(0.74, 500, 0.5, 2.66e7, 3.986e14),
                new Orbit("three bodies", threeBodies, state(0, 0.5, 0, 0, 0.1), 1000, threeBodies::energy),
                particle("pendulum", 3, 0, 1e4, q -> -Math.sin(q), q -> -Math.cos(q)),
                particle("double well", 1.42, 0, 5e3, q -> q - q * q * q, q -> q * q * (q * q - 2) / 4),
                particle("steep walls", 0, 1, 1500, q -> -Math.pow(q, 19), q -> Math.pow(q, 20) / 20),
                steepFloor(1000));
    }

    @ParameterizedTest
    @MethodSource("orbits")
    void toATolerance(Orbit orbit) {
        EesAdaptiveIntegrator integrator = new EesAdaptiveIntegrator(EES_6_11, 0, UNBOUNDED, 1e-8, 1e-8);
        assertThat(growth(integrator, orbit)).isLessThan(3);
        assertThat(integrator.getRescalings()).isBetween(1L, 60L).isGreaterThanOrEqualTo(integrator.getRejectedSteps());
    }

    @ParameterizedTest
    @MethodSource("io.github.eesrk.scheme.EesScheme#catalogue")
    void withEveryScheme(EesScheme scheme) {
        double tolerance = scheme.order() == 2 ? 1e-5 : 1e-8;
        EesAdaptiveIntegrator integrator = new EesAdaptiveIntegrator(scheme, 0, UNBOUNDED, tolerance, tolerance);
        double growth = growth(integrator, kepler(0.7, 100, 0.5, 1, 1));
        assertThat(integrator.getRescalings()).isLessThan(40);
        // The three-stage scheme is too far from symmetric: its own drift, O(h⁵ t), outgrows its bounded error.
        if (scheme.antisymmetricOrder() > 5) {
            assertThat(growth).isLessThan(3);
        }
    }

    /** These orbits lock the steps to their phase if the rule is too abrupt. */
    @ParameterizedTest
    @CsvSource({"EES_6_11, 1", "EES_6_11, 1.13", "EES_8_17, 1", "EES_8_17, 1.13"})
    void betweenWallsAtALooseTolerance(String scheme, double speed) {
        Orbit orbit = particle("walls", 0, speed, 20_000, q -> -FastMath.pow(q, 9), q -> FastMath.pow(q, 10) / 10);
        ODEIntegrator integrator = new EesAdaptiveIntegrator(EesScheme.named(scheme), 0, UNBOUNDED, 1e-6, 1e-6);
        assertThat(growth(integrator, orbit)).isLessThan(3);
    }

    /** The radius of a Kepler orbit meets a wall that blurring alone does not tame. */
    @Test
    void atACentrifugalBarrier() {
        Orbit orbit = particle("radius", 0.462, 0, 3000, r -> (0.1 / r - 1) / (r * r), r -> (0.05 / r - 1) / r);
        EesAdaptiveIntegrator integrator = new EesAdaptiveIntegrator(EesScheme.EES_8_17, 0, UNBOUNDED, 1e-6, 1e-6);
        assertThat(growth(integrator, orbit)).isLessThan(3);
        assertThat(integrator.getRescalings()).isLessThan(60);
    }

    @Test
    void whereEachFlightTakesThousandsOfStepsWithoutError() {
        EesAdaptiveIntegrator integrator = new EesAdaptiveIntegrator(EesScheme.EES_4_7, 0, UNBOUNDED, 1e-10, 1e-10);
        assertThat(growth(integrator, steepFloor(300))).isLessThan(3);
        assertThat(integrator.getRescalings()).isLessThan(100);
    }

    @Test
    void whereTheGreatestStepBindsOnPartOfTheOrbit() {
        EesAdaptiveIntegrator integrator = new EesAdaptiveIntegrator(EES_6_11, 0, 0.1, 1e-8, 1e-8);
        assertThat(growth(integrator, kepler(0.9, 1000, 0.5, 1, 1))).isLessThan(3);
        assertThat(integrator.getRescalings()).isLessThan(30);
    }

    @Test
    void followingAFunctionNeedsNoRescaling() {
        StepFunction smooth = (t, y) -> 0.15 * Math.pow(y[0] * y[0] + y[1] * y[1], 0.75);
        for (StepFunction function : new StepFunction[] {smooth, (t, y) -> Math.min(smooth.stepAt(t, y), 0.12)}) {
            EesAdaptiveIntegrator integrator = EesAdaptiveIntegrator.following(EES_6_11, function);
            assertThat(growth(integrator, kepler(0.9, 1000, 0.5, 1, 1))).isLessThan(3);
            assertThat(integrator.getRescalings()).isZero();
            // A few steps are checked for a jump, since a handler sees the derivative at their ends.
            assertThat(integrator.getEvaluationCount() - 24 * integrator.getAcceptedSteps())
                    .isBetween(1L, 20L);
        }
    }

    @Test
    void anOrdinaryControlFailsThisTest() {
        assertThat(growth(new DormandPrince853Integrator(0, 10, 1e-8, 1e-8), kepler(0.9, 200, 0, 1, 1)))
                .isGreaterThan(8);
    }

    private static double growth(ODEIntegrator integrator, Orbit orbit) {
        double initial = orbit.energy.applyAsDouble(orbit.start.getPrimaryState());
        double[] largest = new double[2];
        integrator.addStepEndHandler((state, forward) -> {
            int part = state.getTime() < orbit.end / 10 ? 0 : 1;
            double error = Math.abs(orbit.energy.applyAsDouble(state.getPrimaryState()) - initial);
            largest[part] = Math.max(largest[part], error);
            return Action.CONTINUE;
        });
        integrator.integrate(orbit.equations, orbit.start, orbit.end);
        return largest[1] / largest[0];
    }

    /** From the pericentre, which is turned off the x axis by the tilt. */
    private static Orbit kepler(double e, int turns, double tilt, double a, double mu) {
        double r = a * (1 - e);
        double v = Math.sqrt(mu * (1 + e) / r);
        OrdinaryDifferentialEquation equations = ode(4, (t, y) -> {
            double square = y[0] * y[0] + y[1] * y[1];
            double pull = -mu / (square * Math.sqrt(square));
            return new double[] {y[2], y[3], pull * y[0], pull * y[1]};
        });
        return new Orbit(
                "Kepler, e = " + e + ", a = " + a + ", tilt " + tilt,
                equations,
                state(0, r * Math.cos(tilt), r * Math.sin(tilt), -v * Math.sin(tilt), v * Math.cos(tilt)),
                turns * 2 * Math.PI * Math.sqrt(a * a * a / mu),
                y -> (y[2] * y[2] + y[3] * y[3]) / 2 - mu / Math.sqrt(y[0] * y[0] + y[1] * y[1]));
    }

    private static Orbit steepFloor(double end) {
        return particle("steep floor", 1, 0, end, q -> Math.exp(-50 * q) - 1, q -> q + Math.exp(-50 * q) / 50);
    }

    private static Orbit particle(
            String name, double q, double p, double end, DoubleUnaryOperator force, DoubleUnaryOperator potential) {
        return new Orbit(
                name,
                ode(2, (t, y) -> new double[] {y[1], force.applyAsDouble(y[0])}),
                state(0, q, p),
                end,
                y -> y[1] * y[1] / 2 + potential.applyAsDouble(y[0]));
    }
}
