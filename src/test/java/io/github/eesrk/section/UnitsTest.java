package io.github.eesrk.section;

import static io.github.eesrk.Equations.ode;
import static io.github.eesrk.section.Orbits.TURN;
import static io.github.eesrk.section.Orbits.at;
import static io.github.eesrk.section.Orbits.quadrature;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.integrator.EesAdaptiveIntegrator;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.scheme.EesScheme;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.ode.nonstiff.LutherIntegrator;

/** Neither the count nor the relative times depend on units, on how g grows, or on what else the state holds. */
class UnitsTest {

    /** Ways to write the surface x = level, for the state (x, v, clock). */
    enum Form {
        COORDINATE,
        PLANE,
        ANGLE,
        FUNCTION,
        CUBED,
        CUBE_ROOT;

        Section of(double level, double unit) {
            return switch (this) {
                case COORDINATE -> Section.coordinate(0, level * unit);
                case PLANE -> Section.plane(new double[] {3, 0, 0}, 3 * level * unit);
                case ANGLE -> Section.angle(0, level * unit, 7 * unit);
                case FUNCTION -> Section.surface((t, y) -> y[0] - level * unit);
                case CUBED -> Section.surface((t, y) -> Math.pow(y[0] - level * unit, 3));
                case CUBE_ROOT -> Section.surface((t, y) -> Math.cbrt(y[0] - level * unit));
            };
        }
    }

    /** The units of x, v, the clock and time. */
    record Units(double x, double v, double clock, double time) {

        OrdinaryDifferentialEquation oscillator() {
            return ode(3, (t, y) -> new double[] {y[1] / v * x / time, -y[0] / x * v / time, clock / time});
        }

        ODEState start(double phase) {
            return at(0, x * Math.sin(phase), v * Math.cos(phase), 1000 * clock);
        }

        ODEIntegrator integrator(int kind) {
            double[] absolute = {1e-13 * x, 1e-13 * v, clock};
            return switch (kind) {
                case 0 -> new EesIntegrator(EesScheme.EES_8_17, 0.1 * time);
                case 1 -> new LutherIntegrator(0.02 * time);
                case 2 -> new EesAdaptiveIntegrator(EesScheme.EES_8_17, 0, time, absolute, new double[3]);
                default -> {
                    DormandPrince853Integrator stock = new DormandPrince853Integrator(0, time, absolute, new double[3]);
                    stock.setInitialStepSize(1e-3 * time);
                    yield stock;
                }
            };
        }
    }

    @Provide
    Arbitrary<Units> units() {
        Arbitrary<Double> unit = Arbitraries.of(1e-13, 1e-5, 1.0, 3e4, 1e11);
        return Combinators.combine(unit, unit, unit, Arbitraries.of(2e-15, 1.0, 3e7))
                .as(Units::new);
    }

    @Provide
    Arbitrary<Double> levels() {
        return Arbitraries.of(0.0, 0.3, -0.8, 0.9999, -0.999999);
    }

    @Property(tries = 300, seed = "20261221")
    void crossingsAreThoseOfTheExactSine(
            @ForAll("units") Units units,
            @ForAll Form form,
            @ForAll("levels") double level,
            @ForAll @IntRange(min = 1, max = 62) int tenths,
            @ForAll @IntRange(max = 3) int kind,
            @ForAll boolean forward) {
        double phase = tenths / 10.0;
        double sense = forward ? 1 : -1;
        double rise = Math.asin(level);
        double[] expected = IntStream.rangeClosed(-3, 3)
                .boxed()
                .flatMapToDouble(k -> DoubleStream.of(k * TURN + rise, k * TURN + Math.PI - rise))
                .map(angle -> sense * (angle - phase))
                .filter(time -> time > 0 && time < 10)
                .sorted()
                .toArray();
        Crossings crossings = form.of(level, units.x())
                .collect(units.integrator(kind), units.oscillator(), units.start(phase), sense * 10 * units.time());
        // An error in x moves a crossing by that much over the speed.
        assertThat(Arrays.stream(crossings.times())
                        .map(time -> sense * time / units.time())
                        .toArray())
                .containsExactly(expected, within(2e-11 / Math.cos(rise)));
    }

    @Property(tries = 100, seed = "20261221")
    void aStartOnTheSurfaceToRoundingIsNoCrossing(
            @ForAll("units") Units units, @ForAll Form form, @ForAll @IntRange(max = 3) int kind) {
        // The sine of the double nearest to pi is 1e-16, just short of the surface.
        Crossings crossings = form.of(0, units.x())
                .collect(units.integrator(kind), units.oscillator(), units.start(Math.PI), 4 * units.time());
        assertThat(crossings.times())
                .containsExactly(new double[] {Math.PI * units.time()}, within(1e-10 * units.time()));
    }

    @Property(tries = 100, seed = "20261221")
    void aTouchIsNoCrossing(
            @ForAll("units") Units units, @ForAll Form form, @ForAll @IntRange(min = 20, max = 180) int hundredths) {
        // x = (t - c)², which the integrator follows to rounding
        double c = hundredths / 100.0;
        OrdinaryDifferentialEquation parabola =
                ode(3, (t, y) -> new double[] {2 * (t / units.time() - c) * units.x() / units.time(), 0, 0});
        ODEState start = at(0, c * c * units.x(), units.v(), units.clock());
        assertThat(form.of(0, units.x())
                        .collect(
                                new ClassicalRungeKuttaIntegrator(0.1 * units.time()),
                                parabola,
                                start,
                                2 * units.time())
                        .times())
                .isEmpty();
    }

    @Property(tries = 200, seed = "20261221")
    void roundingInsideTheFunctionMakesNoCrossingOfATouch(@ForAll @IntRange(min = 200, max = 1800) int thousandths) {
        double c = thousandths / 1000.0;
        for (SurfaceFunction square : List.<SurfaceFunction>of(
                (t, y) -> y[0] * y[0] - 2 * c * y[0] + c * c, (t, y) -> t * t - 2 * c * t + c * c)) {
            assertThat(Section.surface(square)
                            .collect(new ClassicalRungeKuttaIntegrator(0.1), quadrature(t -> 1), at(0, 0), 2)
                            .times())
                    .isEmpty();
        }
    }

    @OnEveryIntegrator
    void aCoarseAccuracyLeavesCrossingsAtTheirRoots(ODEIntegrator integrator) {
        for (double offset : new double[] {-0.02, -1e-4, 0, 1e-4, 0.02}) {
            for (int sense : new int[] {1, -1}) {
                double root = sense * (2 + offset);
                assertThat(Section.coordinate(0, root)
                                .accuracy(0.3)
                                .collect(integrator, quadrature(t -> 1), at(0, 0), sense * 4)
                                .times())
                        .containsExactly(new double[] {root}, within(1e-12));
            }
        }
    }
}
