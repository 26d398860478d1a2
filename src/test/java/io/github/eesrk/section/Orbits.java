package io.github.eesrk.section;

import static io.github.eesrk.Equations.ode;

import io.github.eesrk.integrator.EesAdaptiveIntegrator;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.scheme.EesScheme;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.AdamsMoultonIntegrator;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.hipparchus.ode.nonstiff.DormandPrince54Integrator;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.ode.nonstiff.GraggBulirschStoerIntegrator;
import org.hipparchus.ode.nonstiff.LutherIntegrator;
import org.junit.jupiter.api.Named;

/** Orbits known in closed form, and one integrator of each kind to run them. */
final class Orbits {

    static final double TURN = 2 * Math.PI;

    /** (x, v) = (sin t, cos t) from {@link #sineAt}. */
    static final OrdinaryDifferentialEquation OSCILLATOR = ode(2, (t, y) -> new double[] {y[1], -y[0]});

    private Orbits() {}

    static Stream<Named<ODEIntegrator>> integrators() {
        return Stream.<Supplier<ODEIntegrator>>of(
                        () -> new EesIntegrator(EesScheme.EES_2_7, 0.1),
                        () -> new EesIntegrator(EesScheme.EES_8_17, 0.25),
                        () -> new EesAdaptiveIntegrator(EesScheme.EES_6_11, 0, 100, 1e-11, 1e-11),
                        () -> new ClassicalRungeKuttaIntegrator(0.1),
                        () -> new LutherIntegrator(0.125),
                        () -> new DormandPrince54Integrator(1e-9, 100, 1e-9, 1e-9),
                        Orbits::accurate,
                        () -> new GraggBulirschStoerIntegrator(1e-9, 100, 1e-10, 1e-10),
                        () -> new AdamsMoultonIntegrator(4, 0, 0.5, 1e-9, 1e-9))
                .map(Supplier::get)
                .map(integrator -> Named.of(integrator.getName(), integrator));
    }

    static ODEIntegrator accurate() {
        return new DormandPrince853Integrator(1e-9, 100, 1e-13, 1e-13);
    }

    static ODEState sineAt(double t) {
        return new ODEState(t, new double[] {Math.sin(t), Math.cos(t)});
    }

    static ODEState at(double t, double... y) {
        return new ODEState(t, y);
    }

    /** x' = rate(t). */
    static OrdinaryDifferentialEquation quadrature(DoubleUnaryOperator rate) {
        return ode(1, (t, y) -> new double[] {rate.applyAsDouble(t)});
    }

    static double[] evenlySpaced(double first, double spacing, int count) {
        return IntStream.range(0, count).mapToDouble(k -> first + k * spacing).toArray();
    }
}
