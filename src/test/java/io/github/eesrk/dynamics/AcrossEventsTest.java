package io.github.eesrk.dynamics;

import static io.github.eesrk.dynamics.Systems.at;
import static io.github.eesrk.section.Direction.DECREASING;
import static io.github.eesrk.section.Direction.INCREASING;
import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.ensemble.Ensemble;
import io.github.eesrk.ensemble.EnsembleJob;
import io.github.eesrk.ensemble.EnsembleSolver;
import io.github.eesrk.ensemble.Execution;
import io.github.eesrk.ensemble.MemberResult;
import io.github.eesrk.integrator.EesAdaptiveIntegrator;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.integrator.SplittingIntegrator;
import io.github.eesrk.model.CompiledODE;
import io.github.eesrk.model.Expression;
import io.github.eesrk.model.Model;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.scheme.SplittingScheme;
import io.github.eesrk.section.Section;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.ode.nonstiff.LutherIntegrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Exponents, multipliers and indicators of models with events, against closed forms. */
class AcrossEventsTest {

    /**
     * A firing cell with adaptation: v' = 2 - w and w' = -w. At v = 1, v becomes 0 and w becomes p0 w + p1. From w just
     * after a spike, the next comes when 2 T - w (1 - exp(-T)) = 1.
     */
    private static final Model CELL = Model.of(
                    2, 2, (t, y, p) -> all(y[1].negate().add(2), y[1].negate()))
            .withEvent(
                    (t, y, p) -> y[0].subtract(1),
                    INCREASING,
                    (t, y, p) -> all(y[0].newInstance(0), p[0].multiply(y[1]).add(p[1])));

    /** The increment 1 gives T = 1, and w = 1 / (1 - 1/e) after a spike. */
    private static final CompiledODE ADAPTING = CELL.with(1, 1);

    private static final double PEAK = 1 / (1 - Math.exp(-1));

    /** The derivative of w exp(-T) + 1 by w, where dT/dw = (1 - 1/e) / (2 - w/e). */
    private static final double CELL_MULTIPLIER = Math.exp(-1) * (1 - 1 / (2 - PEAK / Math.E));

    /** x'' = -x + p1 cos(p2 t), with a wall at x = 0 whose restitution is p0. */
    private static final Model IMPACTS = Model.of(
                    2,
                    3,
                    (t, y, p) -> all(y[1], p[1].multiply(p[2].multiply(t).cos()).subtract(y[0])))
            .withEvent(
                    (t, y, p) -> y[0],
                    DECREASING,
                    (t, y, p) -> all(y[0], y[1].multiply(p[0]).negate()));

    static Stream<ODEIntegrator> integrators() {
        return Stream.of(
                new EesIntegrator(EesScheme.EES_6_11, 0.03),
                new EesAdaptiveIntegrator(EesScheme.EES_6_11, 0, 1, 1e-11, 1e-11),
                new LutherIntegrator(0.01),
                new DormandPrince853Integrator(0, 1, 1e-12, 1e-12));
    }

    @ParameterizedTest
    @MethodSource("integrators")
    void aFiringCellHasItsPeriodAndMultiplierOnAnySection(ODEIntegrator integrator) {
        // Between the spikes, on the threshold, and on the value after the reset.
        for (double level : new double[] {0.5, 1, 0}) {
            Section section = Section.coordinate(0, level).crossing(INCREASING);
            PeriodicOrbit orbit = PeriodicOrbit.find(integrator, ADAPTING, section, at(level, 1), 1, 5);

            assertThat(orbit.period()).isCloseTo(1, within(1e-9));
            assertThat(orbit.state().getPrimaryState()[0]).isCloseTo(level, within(2e-9));
            assertThat(orbit.multipliers()[1].getReal()).isCloseTo(CELL_MULTIPLIER, within(1e-8));
            assertThat(orbit.monodromy().getTrace()).isCloseTo(1 + CELL_MULTIPLIER, within(1e-8));
        }
        assertThat(integrator.getEventDetectors()).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("integrators")
    void aFiringCellsExponentsAreZeroAndThatOfItsMultiplier(ODEIntegrator integrator) {
        ADAPTING.events().forEach(integrator::addEventDetector);
        Lyapunov result = Lyapunov.spectrum(integrator, ADAPTING, at(0, PEAK), 12.3, 20);

        // Fixed steps round the transient up, so that the span is not quite 20 periods.
        assertThat(result.exponents()).containsExactly(new double[] {0, Math.log(CELL_MULTIPLIER)}, within(2e-3));
        assertThat(result.finalState().getPrimaryState())
                .containsExactly(
                        integrator.integrate(ADAPTING, at(0, PEAK), 32.3).getPrimaryState());
        assertThat(integrator.getEventDetectors()).hasSize(1);
    }

    @ParameterizedTest
    @MethodSource("integrators")
    void aResetThatForgetsTheStateGivesMinusInfinity(ODEIntegrator integrator) {
        CompiledODE forgetful = CELL.with(0, PEAK);
        Lyapunov result = Lyapunov.spectrum(integrator, forgetful, at(0, PEAK), 2.3, 20);

        assertThat(result.exponents()[0]).isCloseTo(0, within(2e-3));
        assertThat(result.exponents()[1]).isNegative().isInfinite();
        assertThat(result.uncertainties()[1]).isZero();
        assertThat(PeriodicOrbit.find(integrator, forgetful, Section.coordinate(0, 0.5), at(0.5, 1), 1, 5)
                        .multipliers()[1]
                        .norm())
                .isLessThan(1e-9);
    }

    /**
     * Forced at ω = 2.2, the orbit with one impact in a period T is x = a cos(t - T/2) + b sin(t - T/2) + c cos(ωt + φ),
     * with t from the impact. Its monodromy matrix is the rotation by T times the saltation matrix.
     */
    @ParameterizedTest
    @MethodSource("integrators")
    void anImpactOscillatorHasTheMultipliersOfItsSaltationMatrix(ODEIntegrator integrator) {
        double restitution = 0.8;
        double omega = 2.2;
        double period = 2 * PI / omega;
        double c = 1 / (1 - omega * omega);
        // Equal heights at both ends need b = 0 and a = -c cos φ / cos(T/2). The restitution then fixes φ.
        double phase = Math.atan(-(1 - restitution) / (1 + restitution) * Math.tan(period / 2) / omega);
        double arrival = c * Math.cos(phase) * Math.tan(period / 2) - c * omega * Math.sin(phase);
        double shear = (1 + restitution) * Math.cos(phase) / arrival;
        double trace = -2 * restitution * Math.cos(period) + shear * Math.sin(period);
        CompiledODE ode = IMPACTS.with(restitution, 1, omega);
        ODEState guess = new ODEState(phase / omega, new double[] {0.05, -0.9 * restitution * arrival});

        PeriodicOrbit orbit = PeriodicOrbit.find(integrator, ode, Section.stroboscopic(period, 1), guess, 1, 3);

        assertThat(orbit.monodromy().getTrace()).isCloseTo(trace, within(1e-7));
        Complex[] multipliers = orbit.multipliers();
        assertThat(multipliers[0].multiply(multipliers[1]).getReal()).isCloseTo(0.64, within(1e-8));
        double[] exponents =
                Lyapunov.spectrum(integrator, ode, orbit.state(), 40 * period).exponents();
        assertThat(exponents[0] + exponents[1]).isCloseTo(2 * Math.log(restitution) / period, within(1e-8));
        assertThat(exponents[0]).isCloseTo(Math.log(multipliers[0].norm()) / period, within(1e-2));
    }

    /** y' = -y, and each second y becomes 3 y + 1. The kicks fall on the section. */
    @ParameterizedTest
    @MethodSource("integrators")
    void kicksMayComeAtTheTimesOfAStroboscopicSection(ODEIntegrator integrator) {
        Model decay = Model.of(1, 0, (t, y, p) -> all(y[0].negate()));
        Model.Equations kick = (t, y, p) -> all(y[0].multiply(3).add(1));
        Model dosed = decay.withDoses(
                p -> Stream.of(1, 2, 3, 4).map(Expression::constant).toArray(Expression[]::new), kick);
        ODEState start = new ODEState(1, new double[] {-3});
        for (Model kicked :
                List.of(dosed, decay.withEvent((t, y, p) -> t.multiply(2 * PI).sin(), INCREASING, kick))) {
            PeriodicOrbit orbit =
                    PeriodicOrbit.find(integrator, kicked.with(), Section.stroboscopic(1, 0), start, 1, 1);

            assertThat(orbit.state().getPrimaryState()[0]).isCloseTo(1 / (Math.E - 3), within(1e-7));
            assertThat(orbit.multipliers()[0].getReal()).isCloseTo(3 / Math.E, within(1e-8));
        }
        assertThat(Lyapunov.spectrum(integrator, dosed.with(), start, 4).exponents()[0])
                .isCloseTo(Math.log(3) - 1, within(1e-8));
    }

    /** y' = 1 - y in the first 0.3 of each second, and y' = -3 y in the rest. */
    @ParameterizedTest
    @MethodSource("integrators")
    void locatedSwitchesKeepTheirOwnSide(ODEIntegrator integrator) {
        CompiledODE pulsed = Model.of(
                        1,
                        0,
                        (t, y, p) -> all(Expression.select(
                                t.subtract(t.floor()).lessThan(0.3),
                                y[0].negate().add(1),
                                y[0].multiply(-3))))
                .locatingSwitches()
                .with();
        PeriodicOrbit orbit = PeriodicOrbit.find(integrator, pulsed, Section.stroboscopic(1, 0), at(1), 1, 1);

        assertThat(orbit.multipliers()[0].getReal()).isCloseTo(Math.exp(-2.4), within(1e-9));
        assertThat(Lyapunov.spectrum(integrator, pulsed, at(1), 10).exponents()[0])
                .isCloseTo(-2.4, within(1e-8));
    }

    /** A vibration of 1e9 rad/s and 1e-10 m against a wall at half its amplitude. The saltation matrix holds 1e9. */
    @Test
    void impactsInSiUnitsKeepVolumesOnASplittingIntegratorToo() {
        CompiledODE tip = Model.hamiltonian(
                        1,
                        0,
                        (t, q, p, none) ->
                                p[0].square().add(q[0].square().multiply(1e18)).divide(2))
                .withEvent((t, y, p) -> y[0].add(0.5e-10), DECREASING, (t, y, p) -> all(y[0], y[1].negate()))
                .with();
        for (ODEIntegrator integrator : List.of(
                new EesIntegrator(EesScheme.EES_6_11, 5e-11), new SplittingIntegrator(SplittingScheme.RKN_8, 2e-10))) {
            double[] exponents =
                    Lyapunov.spectrum(integrator, tip, at(1e-10, 0), 1e-7).exponents();
            assertThat(exponents[0] + exponents[1]).isCloseTo(0, within(10.0));

            Section turning = Section.coordinate(1, 0).crossing(DECREASING);
            PeriodicOrbit orbit = PeriodicOrbit.find(integrator, tip, turning, at(1e-10, 0), 1, 1e-8);
            assertThat(orbit.period()).isCloseTo(4e-9 * PI / 3, within(1e-17));
        }
    }

    @Test
    void eventsThatDependOnTimeNeedTheirPeriod() {
        CompiledODE moving = Model.of(1, 0, (t, y, p) -> all(y[0].negate().add(2)))
                .withEvent(
                        (t, y, p) -> y[0].subtract(1),
                        INCREASING,
                        (t, y, p) -> all(t.sin().multiply(0.1)))
                .with();
        ODEIntegrator integrator = new EesIntegrator(EesScheme.EES_4_7, 0.05);
        assertThatThrownBy(() -> PeriodicOrbit.find(integrator, moving, Section.stroboscopic(2, 0), at(0.5), 1, 5))
                .hasMessageContaining("do not repeat");
        assertThatThrownBy(() -> PeriodicOrbit.find(integrator, moving, Section.coordinate(0, 0.5), at(0.5), 1, 5))
                .hasMessageContaining("depend on time");
    }

    @Test
    void aBallThatBouncesToRestHasNoExponents() {
        CompiledODE ball = IMPACTS.with(0.5, -1, 0);
        assertThatThrownBy(() -> Lyapunov.spectrum(new EesIntegrator(EesScheme.EES_4_7, 0.05), ball, at(1, 0), 50))
                .hasMessageMatching(".*(pile up|grazes).*");
    }

    /** A clock doubles an angle and turns it on, so that its exponent is ln 2; with a factor of 1 it is regular. */
    @Test
    void indicatorsSeeChaosThatOnlyEventsMake() {
        Model doubling = Model.of(2, 1, (t, y, p) -> all(t.newInstance(1), t.newInstance(0)))
                .withEvent(
                        (t, y, p) -> y[0].subtract(1),
                        INCREASING,
                        (t, y, p) -> all(
                                t.newInstance(0), y[1].multiply(p[0]).add(0.3).remainder(Math.sqrt(2))));
        Ensemble both = Ensemble.of(member -> doubling.with(2 - member), new double[][] {{0.05, 0.1}, {0.05, 0.1}});
        for (EnsembleSolver solver : List.of(
                new EnsembleSolver(EesScheme.EES_2_7, 0.1),
                EnsembleSolver.adaptive(EesScheme.EES_4_7, 0, 0.3, 1e-8, 1e-8))) {
            assertThat(values(Chaos.largestExponent(solver, both, 0, 400, 20)))
                    .containsExactly(new double[] {Math.log(2), 0}, within(2e-3));
            assertThat(values(Chaos.megno(solver, both, 0, 400)))
                    .containsExactly(new double[] {200 * Math.log(2), 0}, within(1.0));
            double[] sali = values(Chaos.sali(solver, both, 0, 400));
            assertThat(sali[0]).isLessThan(Chaos.SALI_THRESHOLD);
            assertThat(sali[1]).isGreaterThan(1);
        }
    }

    private static double[] values(EnsembleJob<Double> job) {
        return job.collect(Execution.threads(1)).stream()
                .mapToDouble(MemberResult::value)
                .toArray();
    }

    private static Expression[] all(Expression... values) {
        return values;
    }
}
