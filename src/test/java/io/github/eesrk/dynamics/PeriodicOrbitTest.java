package io.github.eesrk.dynamics;

import static io.github.eesrk.dynamics.Systems.HENON_HEILES;
import static io.github.eesrk.dynamics.Systems.LORENZ;
import static io.github.eesrk.dynamics.Systems.OSCILLATOR;
import static io.github.eesrk.dynamics.Systems.adaptive;
import static io.github.eesrk.dynamics.Systems.at;
import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.eesrk.dynamics.NoOrbitException.Reason;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.model.CompiledODE;
import io.github.eesrk.model.Expression;
import io.github.eesrk.model.Model;
import io.github.eesrk.problems.Duffing;
import io.github.eesrk.problems.RestrictedThreeBody;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.section.Direction;
import io.github.eesrk.section.Section;
import java.util.Arrays;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.hipparchus.complex.Complex;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.nonstiff.AdamsMoultonIntegrator;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.ode.nonstiff.GraggBulirschStoerIntegrator;
import org.hipparchus.special.elliptic.legendre.LegendreEllipticIntegral;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PeriodicOrbitTest {

    /** Viswanath's shortest cycle. Its multiplier was computed with the Field integrator. */
    private static final double[] LORENZ_POINT = {-13.763610682134, -19.578751942452, 27};

    private static final double LORENZ_PERIOD = 1.5586522107162;
    private static final double LORENZ_MULTIPLIER = 4.712947;

    private static final Section LORENZ_PLANE = upwards(2, 27);

    /** r' = p0 r (1 - r²) and θ' = 1, with x in units of p1. The unit circle's multiplier is exp(-4π p0). */
    private static final Model CIRCLE = Model.of(2, 2, (t, y, p) -> {
        Expression x = y[0].divide(p[1]);
        Expression pull = p[0].multiply(x.square().add(y[1].square()).negate().add(1));
        return new Expression[] {
            pull.multiply(x).subtract(y[1]).multiply(p[1]), pull.multiply(y[1]).add(x)
        };
    });

    private static final CompiledODE PENDULUM = Model.hamiltonian(
                    1, 0, (t, q, p, none) -> p[0].square().divide(2).subtract(q[0].cos()))
            .with();

    static Stream<ODEIntegrator> integrators() {
        return Stream.of(
                new EesIntegrator(EesScheme.EES_6_11, 0.01),
                new ClassicalRungeKuttaIntegrator(0.002),
                new DormandPrince853Integrator(0, 1, new double[] {1e-11, 1e-11, 1e-11}, new double[3]),
                new GraggBulirschStoerIntegrator(1e-10, 1, 1e-11, 1e-11),
                new AdamsMoultonIntegrator(5, 1e-10, 1, 1e-11, 1e-11));
    }

    @ParameterizedTest
    @MethodSource("integrators")
    void findsTheShortestLorenzCycle(ODEIntegrator integrator) {
        PeriodicOrbit orbit = PeriodicOrbit.find(integrator, LORENZ, LORENZ_PLANE, at(-13.7, -19.5, 27), 2, 5);

        assertThat(orbit.period()).isCloseTo(LORENZ_PERIOD, within(2e-8));
        assertThat(orbit.state().getPrimaryState()).containsExactly(LORENZ_POINT, within(1e-7));
        assertThat(orbit.residual()).isLessThan(1e-10);
        assertThat(orbit.closesEarly()).isFalse();
        Complex[] multipliers = orbit.multipliers();
        assertThat(multipliers[0].getReal()).isCloseTo(LORENZ_MULTIPLIER, within(1e-6));
        assertThat(multipliers[1]).isEqualTo(Complex.ONE);
        // Liouville's formula.
        double smallest = Math.exp(-(10 + 1 + 8.0 / 3) * LORENZ_PERIOD) / LORENZ_MULTIPLIER;
        assertThat(multipliers[2].getReal()).isCloseTo(smallest, withinPercentage(0.1));
        assertThat(integrator.getStepHandlers()).isEmpty();
        assertThat(integrator.getEventDetectors()).isEmpty();
    }

    @Test
    void theMonodromyMatrixIsTheDerivativeOfTheFlow() {
        PeriodicOrbit orbit =
                PeriodicOrbit.find(adaptive(), Systems.handWritten(LORENZ), LORENZ_PLANE, at(-13, -19, 26), 2, 5);
        for (int j = 0; j < 3; j++) {
            double[] above = orbit.state().getPrimaryState();
            double[] below = above.clone();
            above[j] += 1e-4;
            below[j] -= 1e-4;
            double[] high =
                    adaptive().integrate(LORENZ, at(above), LORENZ_PERIOD).getPrimaryState();
            double[] low =
                    adaptive().integrate(LORENZ, at(below), LORENZ_PERIOD).getPrimaryState();
            Arrays.setAll(high, i -> (high[i] - low[i]) / 2e-4);
            assertThat(orbit.monodromy().getColumn(j)).containsExactly(high, within(1e-5));
        }
    }

    @Test
    void anOrbitThatClosesInFewerReturnsSaysSo() {
        PeriodicOrbit orbit = PeriodicOrbit.find(adaptive(), LORENZ, LORENZ_PLANE, at(-13.76, -19.58, 27), 6, 10);

        assertThat(orbit.closesEarly()).isTrue();
        assertThat(orbit.returns()).isEqualTo(2);
        assertThat(orbit.period()).isCloseTo(LORENZ_PERIOD, within(1e-10));
        assertThat(orbit.multipliers()[0].getReal()).isCloseTo(LORENZ_MULTIPLIER, within(1e-6));
        assertThat(orbit.toString()).contains("2 of 6 returns");
    }

    /** The period and multiplier were computed with the Field integrator. */
    @ParameterizedTest
    @ValueSource(doubles = {0.125, 0.126, 0.1263, 0.128})
    void findsTheOrbitAboutL1ThroughAHeldCoordinate(double speed) {
        PeriodicOrbit orbit = PeriodicOrbit.search()
                .holdingCoordinate(0)
                .find(adaptive(), new RestrictedThreeBody().equations(), upwards(1, 0), at(0.8234, 0, 0, speed), 1, 10);

        assertThat(orbit.state().getPrimaryState()[0]).isEqualTo(0.8234);
        assertThat(orbit.period()).isCloseTo(2.742945, within(1e-6));
        Complex[] multipliers = orbit.multipliers();
        assertThat(multipliers[0].getReal()).isCloseTo(2361.45, within(0.01));
        assertThat(multipliers[0].multiply(multipliers[3]).getReal()).isCloseTo(1, within(1e-7));
        assertThat(multipliers[1].multiply(multipliers[2]).getReal()).isCloseTo(1, within(1e-7));
    }

    /** The period is Hairer, Nørsett and Wanner's. */
    @Test
    void findsArenstorfsOrbitAndDoesNotDriftAlongItsFamily() {
        CompiledODE ode = new RestrictedThreeBody(0.012277471).equations();
        Section line = Section.coordinate(1, 0);

        PeriodicOrbit held =
                PeriodicOrbit.search().holdingCoordinate(0).find(adaptive(), ode, line, at(0.994, 0, 0, -2), 6, 20);
        PeriodicOrbit free = PeriodicOrbit.find(adaptive(), ode, line, at(0.994, 0, 0, -2.00158510637908), 6, 20);

        assertThat(held.period()).isCloseTo(17.06521656015796, within(1e-9));
        assertThat(free.period()).isCloseTo(17.06521656015796, within(1e-9));
    }

    @Test
    void holdsTheEnergyOfAStableOrbitWhoseMultipliersLieOnTheUnitCircle() {
        PeriodicOrbit orbit = PeriodicOrbit.search()
                .holding(HENON_HEILES::invariant, 0.125)
                .find(adaptive(), HENON_HEILES, upwards(0, 0), at(0, 0.25, 0.4, 0.02), 1, 20);

        double[] point = orbit.state().getPrimaryState();
        assertThat(HENON_HEILES.invariant(0, point)).isCloseTo(0.125, within(1e-15));
        assertThat(adaptive().integrate(HENON_HEILES, at(point), orbit.period()).getPrimaryState())
                .containsExactly(point, within(1e-10));
        assertThat(orbit.multipliers())
                .allSatisfy(value -> assertThat(value.norm()).isCloseTo(1, within(1e-9)))
                .filteredOn(value -> Math.abs(value.getImaginary()) > 0.5)
                .hasSize(2);
    }

    @Test
    void aSwingingAndARotatingPendulumHaveTheirEllipticPeriods() {
        OrbitSearch swing = PeriodicOrbit.search().holding(PENDULUM::invariant, 0.5);
        assertThat(swing.find(adaptive(), PENDULUM, upwards(0, 0), at(0, 1), 1, 20)
                        .period())
                .isCloseTo(4 * LegendreEllipticIntegral.bigK(0.75), within(1e-9));

        OrbitSearch rotation = PeriodicOrbit.search().holding(PENDULUM::invariant, 3);
        assertThat(rotation.find(adaptive(), PENDULUM, Section.angle(0, 1, 2 * PI), at(40, 3), 1, 20)
                        .period())
                .isCloseTo(Math.sqrt(2) * LegendreEllipticIntegral.bigK(0.5), within(1e-9));
    }

    @Test
    void aFamilyOfEqualPeriodsKeepsTheGuess() {
        PeriodicOrbit orbit = PeriodicOrbit.find(
                new ClassicalRungeKuttaIntegrator(0.02), OSCILLATOR.with(1, 0, 0), upwards(0, 0), at(0, 3), 1, 10);
        assertThat(orbit.state().getPrimaryState()).containsExactly(0, 3);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-13, 1e11})
    void planesAndCurvedSurfacesGiveOneOrbitInAnyUnits(double unit) {
        Section plane = Section.plane(new double[] {1 / unit, 2}, 0.5);
        Section parabola = Section.surface((t, y) -> y[1] - Math.pow(y[0] / unit, 2));
        for (Section section : new Section[] {plane, parabola, Section.coordinate(0, 0.3 * unit)}) {
            PeriodicOrbit orbit = PeriodicOrbit.find(
                    new EesIntegrator(EesScheme.EES_6_11, 0.1),
                    CIRCLE.with(0.1, unit),
                    section.crossing(Direction.INCREASING),
                    at(1.3 * unit, 0.2),
                    1,
                    10);
            double[] point = orbit.state().getPrimaryState();
            assertThat(Math.hypot(point[0] / unit, point[1])).isCloseTo(1, within(1e-9));
            assertThat(orbit.period()).isCloseTo(2 * PI, within(1e-9));
            assertThat(orbit.multipliers()[1].getReal()).isCloseTo(Math.exp(-0.4 * PI), within(1e-8));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.2, 1e-5, 5})
    void findsRepellingWeakAndStrongCycles(double pull) {
        PeriodicOrbit orbit = PeriodicOrbit.find(adaptive(), CIRCLE.with(pull, 1), upwards(1, 0), at(0.95, 0), 1, 10);

        assertThat(orbit.state().getPrimaryState()[0]).isCloseTo(1, within(1e-7));
        assertThat(orbit.multipliers()[pull < 0 ? 0 : 1].getReal()).isCloseTo(Math.exp(-4 * PI * pull), within(1e-7));
    }

    /** The unit circle repels by exp(4π) in a turn, and attracts along z. Outside it, orbits blow up in finite time. */
    @ParameterizedTest
    @CsvSource({"0.9999, 0.1", "1.0001, 0.1", "0.99, 1e-9", "1.05, -30", "0.7, 0"})
    void findsAStronglyUnstableSaddleCycle(double radius, double z) {
        CompiledODE saddle = Model.of(3, 0, (t, y, p) -> {
                    Expression push = y[0].square().add(y[1].square()).subtract(1);
                    return new Expression[] {
                        push.multiply(y[0]).subtract(y[1]), push.multiply(y[1]).add(y[0]), y[2].multiply(-0.1)
                    };
                })
                .with();
        PeriodicOrbit orbit = PeriodicOrbit.find(
                new EesIntegrator(EesScheme.EES_6_11, 0.02), saddle, upwards(1, 0), at(radius, 0, z), 1, 20);

        assertThat(orbit.period()).isCloseTo(2 * PI, within(1e-9));
        assertThat(orbit.multipliers()[0].getReal()).isCloseTo(Math.exp(4 * PI), withinPercentage(1e-4));
        assertThat(orbit.multipliers()[2].getReal()).isCloseTo(Math.exp(-0.2 * PI), within(1e-8));
    }

    /** x'' + 0.2 x' + 4 x = cos t has the response (3 cos t + 0.2 sin t) / 9.04. */
    @Test
    void findsAForcedResponseFromAnyPhase() {
        for (double t : new double[] {1, 1.01, 3}) {
            PeriodicOrbit orbit = PeriodicOrbit.find(
                    adaptive(),
                    OSCILLATOR.with(4, 0.2, 1),
                    Section.stroboscopic(2 * PI, 1),
                    new ODEState(t, new double[2]),
                    1,
                    2 * PI);
            assertThat(orbit.state().getTime()).isEqualTo(t < 2 ? 1 : 1 + 2 * PI);
            assertThat(orbit.state().getPrimaryState()[0])
                    .isCloseTo((3 * Math.cos(1) + 0.2 * Math.sin(1)) / 9.04, within(1e-10));
            assertThat(orbit.period()).isCloseTo(2 * PI, within(1e-12));
            assertThat(orbit.multipliers())
                    .hasSize(2)
                    .allSatisfy(value -> assertThat(value.norm()).isCloseTo(Math.exp(-0.2 * PI), within(1e-10)));
        }
    }

    @Test
    void duffingsSaddleObeysLiouville() {
        Duffing duffing = new Duffing();
        Complex[] multipliers = PeriodicOrbit.find(
                        adaptive(), duffing.equations(), duffing.section(), at(-0.2, 0), 1, 7)
                .multipliers();
        assertThat(multipliers[0].getReal()).isGreaterThan(100);
        assertThat(multipliers[0].multiply(multipliers[1]).getReal()).isCloseTo(Math.exp(-PI / 2), within(1e-8));
    }

    /** Mathieu's equation has a solution of period 2π at q = 1 and a = 1.85910807 (Abramowitz and Stegun, 20.1). */
    @Test
    void aParametricallyForcedPointOfRestHasMultipliers() {
        CompiledODE mathieu = Model.of(2, 0, (t, y, p) -> new Expression[] {
                    y[1], t.multiply(2).cos().multiply(2).subtract(1.85910807).multiply(y[0])
                })
                .with();
        PeriodicOrbit orbit = PeriodicOrbit.find(adaptive(), mathieu, Section.stroboscopic(PI, 0), at(0, 0), 1, 4);
        assertThat(orbit.monodromy().getTrace()).isCloseTo(-2, within(1e-7));
    }

    @Test
    void anAngleMayComeBackAfterWholeTurns() {
        // θ' = 1 + cos(t) / 2 - sin(θ - t - sin(t) / 2) locks to θ = t + sin(t) / 2.
        CompiledODE locked = Model.of(1, 0, (t, y, p) -> new Expression[] {
                    t.cos()
                            .divide(2)
                            .add(1)
                            .subtract(
                                    y[0].subtract(t).subtract(t.sin().divide(2)).sin())
                })
                .with();
        Section strobe = Section.stroboscopic(2 * PI, 0);

        PeriodicOrbit orbit = PeriodicOrbit.search().withAngle(0, 2 * PI).find(adaptive(), locked, strobe, at(1), 1, 7);

        assertThat(orbit.state().getPrimaryState()[0]).isCloseTo(0, within(1e-10));
        assertThat(orbit.multipliers()[0].getReal()).isCloseTo(Math.exp(-2 * PI), within(1e-10));
        fails(() -> PeriodicOrbit.find(adaptive(), locked, strobe, at(1), 1, 7), Reason.NO_CONVERGENCE, "convergence");
    }

    @Test
    void namesAGuessThatDoesNotReturn() {
        fails(
                () -> PeriodicOrbit.find(adaptive(), PENDULUM, upwards(0, 0), at(0, 1), 1, 3),
                Reason.NO_RETURN,
                "0 of 1");
        fails(
                () -> PeriodicOrbit.find(adaptive(), PENDULUM, upwards(0, 2), at(0, 1), 1, 30),
                Reason.NO_RETURN,
                "no return");
        ODEIntegrator fixed = new EesIntegrator(EesScheme.EES_4_7, 0.05);
        fails(
                () -> PeriodicOrbit.find(fixed, HENON_HEILES, upwards(0, 0), at(0, 3, 0.1, 3), 9, 99),
                Reason.NO_RETURN,
                "run failed");
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 0.1, 3})
    void aSpiralIsNeverTakenForAnOrbit(double damping) {
        CompiledODE damped = OSCILLATOR.with(1, damping, 0);
        for (Section section : new Section[] {upwards(0, 0), Section.stroboscopic(2 * PI, 0)}) {
            fails(
                    () -> PeriodicOrbit.find(adaptive(), damped, section, at(0, 1), 1, 99),
                    Reason.EQUILIBRIUM,
                    "equilibrium");
        }
    }

    @Test
    void namesAnEquilibriumOnTheSection() {
        double wing = Math.sqrt(72);
        for (ODEState guess : new ODEState[] {at(wing, wing, 27), at(9, 9.5, 27)}) {
            fails(
                    () -> PeriodicOrbit.find(adaptive(), LORENZ, LORENZ_PLANE, guess, 1, 5),
                    Reason.EQUILIBRIUM,
                    "8.4852");
        }
        fails(
                () -> PeriodicOrbit.find(adaptive(), PENDULUM, upwards(0, 0), at(0, 0), 1, 9),
                Reason.EQUILIBRIUM,
                "(0.0, 0.0)");
    }

    @Test
    void namesAGrazingCrossing() {
        CompiledODE circle = CIRCLE.with(0.1, 1);
        for (double level : new double[] {1, 1 - 1e-10}) {
            ODEState guess = at(level, -Math.sqrt(1 - level * level));
            fails(
                    () -> PeriodicOrbit.find(adaptive(), circle, upwards(0, level), guess, 1, 10),
                    Reason.GRAZING,
                    "grazing");
        }
    }

    @Test
    void aTorusIsNeverTakenForAnOrbit() {
        CompiledODE twoTones =
                Systems.linear(new double[][] {{0, 1, 0, 0}, {-1, 0, 0, 0}, {0, 0, 0, 1}, {0, 0, -2, 0}});
        OrbitSearch search = PeriodicOrbit.search().holdingCoordinate(2);
        fails(
                () -> search.find(adaptive(), twoTones, upwards(0, 0), at(0, 1, 1, 0), 1, 10),
                Reason.NO_CONVERGENCE,
                "misses itself by");
    }

    @Test
    void anEverydayStepClosesAConservativeOrbit() {
        ODEIntegrator integrator = new ClassicalRungeKuttaIntegrator(0.05);
        PeriodicOrbit orbit = PeriodicOrbit.find(integrator, HENON_HEILES, upwards(0, 0), at(0, 0.3, 0.42, 0), 1, 20);
        assertThat(orbit.residual()).isLessThan(1e-6);
        assertThat(orbit.state().getPrimaryState()[1]).isCloseTo(0.3, within(0.005));
    }

    @Test
    void anInaccurateIntegratorNeedsALooserTolerance() {
        ODEIntegrator coarse = new ClassicalRungeKuttaIntegrator(0.2);
        OrbitSearch search = PeriodicOrbit.search().holdingCoordinate(1);
        fails(
                () -> search.find(coarse, PENDULUM, upwards(0, 0), at(0, 1), 1, 10),
                Reason.NO_CONVERGENCE,
                "more accurately");
        assertThat(search.withTolerance(1e-4)
                        .find(coarse, PENDULUM, upwards(0, 0), at(0, 1), 1, 10)
                        .period())
                .isCloseTo(4 * LegendreEllipticIntegral.bigK(0.25), within(1e-3));
    }

    @Test
    void refusesASectionThatDoesNotSuitTheForcing() {
        CompiledODE forced = OSCILLATOR.with(4, 0.2, 1);
        refused(() -> PeriodicOrbit.find(adaptive(), forced, upwards(0, 0), at(0, 1), 1, 20), "Section.stroboscopic");
        refused(
                () -> PeriodicOrbit.find(adaptive(), forced, Section.stroboscopic(6, 0), at(0, 1), 1, 20),
                "do not repeat");
    }

    @Test
    void refusesBadInput() {
        OrbitSearch search = PeriodicOrbit.search();
        Section plane = upwards(0, 0);
        refused(() -> search.find(adaptive(), PENDULUM, plane, at(0, 1), 0, 10), "number of returns");
        refused(() -> search.find(adaptive(), PENDULUM, plane, at(0, 1), 1, Double.NaN), "longest period");
        refused(() -> search.find(adaptive(), PENDULUM, plane, at(0, 1, 2), 1, 10), "guess");
        refused(() -> search.find(adaptive(), PENDULUM, upwards(2, 0), at(0, 1), 1, 10), "index");
        refused(() -> search.holdingCoordinate(2).find(adaptive(), PENDULUM, plane, at(0, 1), 1, 10), "no component 2");
        refused(
                () -> search.holding(PENDULUM::invariant, -2).find(adaptive(), PENDULUM, plane, at(0, 1), 1, 10),
                "held");
        refused(() -> search.holding(PENDULUM::invariant, Double.NaN), "finite");
        refused(() -> search.withAngle(0, 0), "full turn");
        refused(() -> search.withTolerance(0.1), "tolerance");
    }

    private static Section upwards(int index, double value) {
        return Section.coordinate(index, value).crossing(Direction.INCREASING);
    }

    private static void fails(ThrowingCallable call, Reason reason, String words) {
        assertThatThrownBy(call)
                .hasMessageContaining(words)
                .isInstanceOfSatisfying(
                        NoOrbitException.class,
                        failure -> assertThat(failure.reason()).isEqualTo(reason));
    }

    private static void refused(ThrowingCallable call, String words) {
        assertThatThrownBy(call)
                .isInstanceOf(MathIllegalArgumentException.class)
                .hasMessageContaining(words);
    }
}
