package io.github.eesrk.dynamics;

import static io.github.eesrk.dynamics.Systems.CHAOTIC;
import static io.github.eesrk.dynamics.Systems.HENON_HEILES;
import static io.github.eesrk.dynamics.Systems.OSCILLATOR;
import static io.github.eesrk.dynamics.Systems.REGULAR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.Equations;
import io.github.eesrk.Serialization;
import io.github.eesrk.ensemble.BatchODE;
import io.github.eesrk.ensemble.Ensemble;
import io.github.eesrk.ensemble.EnsembleJob;
import io.github.eesrk.ensemble.EnsembleSolver;
import io.github.eesrk.ensemble.Execution;
import io.github.eesrk.ensemble.Lanes;
import io.github.eesrk.ensemble.MemberResult;
import io.github.eesrk.integrator.EesAdaptiveIntegrator;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.model.CompiledODE;
import io.github.eesrk.model.Expression;
import io.github.eesrk.model.Model;
import io.github.eesrk.scheme.EesScheme;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChaosTest {

    private static final EnsembleSolver SOLVER = new EnsembleSolver(EesScheme.EES_2_7, 0.1);
    private static final double[][] STARTS = {CHAOTIC, REGULAR};
    private static final Ensemble PAIR = Ensemble.batch(HENON_HEILES.batch(), STARTS);

    private static final Model KEPLER = Model.hamiltonian(
            2, 1, (t, q, p, mu) -> p[0].square().add(p[1].square()).divide(2).subtract(mu[0].divide(q[0].hypot(q[1]))));

    private static final Model HENON_HEILES_IN_UNITS = Model.of(4, 4, (t, z, units) -> {
        Expression[] y = new Expression[4];
        Arrays.setAll(y, j -> z[j].divide(units[j]));
        Expression[] rates = HENON_HEILES.model().evaluate(t, y, new Expression[0]);
        Arrays.setAll(rates, j -> rates[j].multiply(units[j]));
        return rates;
    });

    @Test
    void megnoTendsToTwoOnATorusAndToHalfTheGrowthInChaos() {
        double[] megno = values(Chaos.megno(SOLVER, PAIR, 0, 20_000));
        assertThat(megno[0] / 10_000).isBetween(0.02, 0.07);
        assertThat(megno[1]).isCloseTo(2, within(0.05));
    }

    @Test
    void theLargestExponentIsThatOfASingleOrbit() {
        double[] exponents = values(Chaos.largestExponent(SOLVER, PAIR, 0, 5000));
        for (int member = 0; member < 2; member++) {
            EesIntegrator integrator = new EesIntegrator(EesScheme.EES_2_7, 0.1);
            Lyapunov alone = Lyapunov.largest(1, integrator, HENON_HEILES, new ODEState(0, STARTS[member]), 0, 5000);
            assertThat(exponents[member]).isCloseTo(alone.exponents()[0], within(1e-12));
        }
        assertThat(exponents[0]).isBetween(0.02, 0.07);
        assertThat(exponents[1]).isBetween(0.0, 0.002);
    }

    @Test
    void saliEndsAChaoticMemberEarly() {
        List<MemberResult<Double>> results = Chaos.sali(SOLVER, PAIR, 0, 5000).collect(Execution.threads(1));

        assertThat(results.get(0).value()).isBetween(1e-10, Chaos.SALI_THRESHOLD);
        assertThat(results.get(0).endedAt().orElseThrow()).isBetween(100.0, 1500.0);
        assertThat(results.get(1).value()).isBetween(0.01, Math.sqrt(2));
        assertThat(results.get(1).endedAt()).isEmpty();
        assertThat(values(Chaos.sali(SOLVER, PAIR, 0, 5000, 0))[0]).isLessThan(1e-14);
    }

    /** The Earth and Halley's comet, in natural and in SI units, and a comet far more eccentric. */
    @ParameterizedTest
    @CsvSource({"1, 1, 0.0167", "1.327e20, 1.496e11, 0.0167", "1, 1, 0.967", "1.327e20, 2.67e12, 0.967", "1, 1, 0.999"})
    void keplersProblemIsRegularInAnyUnits(double mu, double axis, double eccentricity) {
        CompiledODE kepler = KEPLER.with(mu);
        double period = 2 * Math.PI * Math.sqrt(axis * axis * axis / mu);
        double speed = Math.sqrt(mu / axis * (1 + eccentricity) / (1 - eccentricity));
        Ensemble one = Ensemble.of(member -> kepler, new double[][] {{axis * (1 - eccentricity), 0, 0, speed}});
        EnsembleSolver solver = EnsembleSolver.adaptive(EesScheme.EES_6_11, 0, period, 1e-9, 1e-9);

        MemberResult<Double> sali = Chaos.sali(solver, one, 0, 80 * period)
                .collect(Execution.threads(1))
                .get(0);
        assertThat(sali.endedAt()).isEmpty();
        assertThat(sali.value()).isGreaterThan(0.01);
        assertThat(values(Chaos.megno(solver, one, 0, 80 * period))[0]).isCloseTo(2, within(0.2));
        // Shear grows like t, so from one aphelion to another the vector grows by the ratio of the times.
        double exponent = values(Chaos.largestExponent(solver, one, 0, 80.5 * period, 8.5 * period))[0];
        assertThat(exponent * 72 * period).isCloseTo(Math.log(80.5 / 8.5), within(0.5));
    }

    /** Powers of two, so that the orbits are the same bit for bit. */
    @ParameterizedTest
    @CsvSource({"40, 40, 0, 0", "40, 0, 0, 0", "0, -40, 0, 0", "-30, 10, 20, 0"})
    void verdictsAreTheSameInAnyUnits(int a, int b, int c, int d) {
        double[] units = {Math.scalb(1.0, a), Math.scalb(1.0, b), Math.scalb(1.0, c), Math.scalb(1.0, d)};
        double[][] starts = new double[2][4];
        for (int member = 0; member < 2; member++) {
            double[] start = STARTS[member];
            Arrays.setAll(starts[member], j -> start[j] * units[j]);
        }
        Ensemble pair = Ensemble.batch(HENON_HEILES_IN_UNITS.with(units).batch(), starts);

        double[] sali = values(Chaos.sali(SOLVER, pair, 0, 2000));
        assertThat(sali[0]).isLessThan(Chaos.SALI_THRESHOLD);
        assertThat(sali[1]).isGreaterThan(0.01);
        double[] megno = values(Chaos.megno(SOLVER, pair, 0, 2000));
        assertThat(megno[0]).isCloseTo(values(Chaos.megno(SOLVER, PAIR, 0, 2000))[0], within(0.3));
        // A vector that starts along the flow does not shear, and gives 0.
        assertThat(megno[1]).isBetween(0.0, 2.3);
        assertThat(values(Chaos.largestExponent(SOLVER, pair, 0, 2000, 200)))
                .containsExactly(values(Chaos.largestExponent(SOLVER, PAIR, 0, 2000, 200)), within(2e-3));
    }

    /** At ρ = 21 Lorenz's orbit wanders chaotically, and then settles on a focus with λ³ + 41λ²/3 + 248λ/3 + 3200/3 = 0. */
    @Test
    void aTransientIsLeftOutOfEveryIndicator() {
        CompiledODE lorenz = Systems.LORENZ.model().with(10, 21, 8.0 / 3);
        Ensemble one = Ensemble.batch(lorenz.batch(), new double[][] {{1, 1, 20}});
        EnsembleSolver solver = new EnsembleSolver(EesScheme.EES_4_7, 0.01);
        double rate = -0.12001;

        assertThat(values(Chaos.sali(solver, one, 0, 1200))[0]).isLessThan(Chaos.SALI_THRESHOLD);
        assertThat(values(Chaos.largestExponent(solver, one, 0, 1200, 1000))[0]).isCloseTo(rate, within(3e-3));
        assertThat(values(Chaos.megno(solver, one, 0, 1200, 1000))[0]).isCloseTo(100 * rate, within(0.3));
        assertThat(values(Chaos.sali(solver, one, 0, 1200, 1e-8, 1000))[0]).isGreaterThan(0.01);
        assertThatThrownBy(() -> Chaos.megno(solver, one, 0, 10, 10)).hasMessageContaining("transient");
        assertThatThrownBy(() -> Chaos.megno(solver, one, 0, 10, -1)).hasMessageContaining("transient");
    }

    @Test
    void vectorTolerancesGiveWhatEqualScalarOnesDo() {
        double[] four = {1e-7, 1e-7, 1e-7, 1e-7};
        double[] three = {1e-7, 1e-7, 1e-7};
        Ensemble pair = Ensemble.of(member -> HENON_HEILES, STARTS);
        EnsembleSolver[] solvers = {
            EnsembleSolver.using(member -> new EesAdaptiveIntegrator(EesScheme.EES_6_11, 0, 1, four, four)),
            EnsembleSolver.adaptive(EesScheme.EES_6_11, 0, 1, 1e-7, 1e-7),
            EnsembleSolver.using(member -> new DormandPrince853Integrator(0, 1, four, four)),
            EnsembleSolver.using(member -> new DormandPrince853Integrator(0, 1, 1e-7, 1e-7))
        };
        for (int k = 0; k < solvers.length; k += 2) {
            assertThat(values(Chaos.sali(solvers[k], pair, 0, 50)))
                    .containsExactly(values(Chaos.sali(solvers[k + 1], pair, 0, 50)));
        }
        EnsembleSolver unfit = EnsembleSolver.using(member -> new DormandPrince853Integrator(0, 1, three, three));
        assertThat(Chaos.megno(unfit, pair, 0, 50).collect(Execution.threads(1)))
                .allMatch(result -> result.failure().isPresent());
    }

    /** For y' = λ y the length is exp(λ t), so Y = λ t. At λ t = 3000 it would overflow many times. */
    @Test
    void exponentialGrowthAndDecayAreExactForEachMembersOwnRateInBothDirectionsOfTime() {
        Model growth = Model.of(1, 1, (t, y, p) -> new Expression[] {p[0].multiply(y[0])});
        double[][] rates = {{3}, {-3}, {0}};
        Ensemble lanes = Ensemble.batch(growth.batch(), new double[3][1], rates);
        EnsembleSolver fine = new EnsembleSolver(EesScheme.EES_8_17, 0.1);

        assertThat(values(Chaos.largestExponent(fine, lanes, 5, 1005)))
                .containsExactly(new double[] {3, -3, 0}, within(1e-9));
        assertThat(values(Chaos.megno(fine, lanes, 5, 1005)))
                .containsExactly(new double[] {1500, -1500, 0}, within(1e-6));
        assertThat(values(Chaos.megno(fine, lanes, 5, -5))).containsExactly(new double[] {-15, 15, 0}, within(1e-6));

        Ensemble threads = Ensemble.of(member -> growth.with(rates[member]), new double[3][1]);
        EnsembleSolver adaptive = EnsembleSolver.using(member -> Systems.adaptive());
        assertThat(values(Chaos.megno(adaptive, threads, 0, 100)))
                .containsExactly(new double[] {150, -150, 0}, within(1e-4));
    }

    /** The frequencies include those at which the looks at the vector fall in step with its oscillation. */
    @Test
    void megnoOfAHarmonicOscillatorIsZeroInAnyUnits() {
        double[][] parameters = new double[60][];
        Arrays.setAll(parameters, k -> new double[] {Math.pow(0.2 + 0.05 * k, 2), 0, 0});
        Ensemble tones = Ensemble.batch(OSCILLATOR.batch(), new double[60][2], parameters);
        assertThat(values(Chaos.megno(SOLVER, tones, 0, 2000))).containsExactly(new double[60], within(0.06));

        Ensemble satellite = Ensemble.batch(OSCILLATOR.with(1e-6, 0, 0).batch(), new double[1][2]);
        assertThat(values(Chaos.megno(new EnsembleSolver(EesScheme.EES_4_9, 200), satellite, 0, 1e7))[0])
                .isCloseTo(0, within(0.06));
    }

    @Test
    void lanesThreadsAndSplitJobsAgreeBitForBit() throws Exception {
        double[][] starts = new double[45][];
        Arrays.setAll(starts, k -> new double[] {0, -0.3 + 0.015 * k, 0.4, 0});
        CompiledODE ode = HENON_HEILES;
        List<EnsembleJob<Double>> onLanes = jobs(Ensemble.batch(ode.batch(), starts));
        List<EnsembleJob<Double>> onThreads = jobs(Ensemble.of(member -> ode, starts));
        for (int k = 0; k < onLanes.size(); k++) {
            double[] expected = values(onLanes.get(k));
            assertThat(values(onThreads.get(k))).containsExactly(expected);
            assertThat(values(onLanes.get(k).collect(Execution.threads(3).blockSize(7))))
                    .containsExactly(expected);
            List<MemberResult<Double>> gathered = new ArrayList<>();
            for (EnsembleJob<Double> part : onLanes.get(k).split(4)) {
                gathered.addAll(job(Serialization.copy(part, Object.class)).collect(Execution.threads(1)));
            }
            assertThat(values(gathered)).containsExactly(expected);
        }
    }

    @Test
    void handWrittenEquationsGiveWhatTheModelDoes() {
        Ensemble handWritten = Ensemble.of(member -> Systems.handWritten(HENON_HEILES), STARTS);
        assertThat(values(Chaos.megno(SOLVER, handWritten, 0, 300)))
                .containsExactly(values(Chaos.megno(SOLVER, PAIR, 0, 300)), within(1e-9));
    }

    @Test
    void storedJobsStillRun() throws Exception {
        Object[] stored = Serialization.fixture("chaos-jobs-0.2.0.ser", Object[].class);
        List<EnsembleJob<Double>> fresh = jobs(PAIR);
        assertThat(values(job(stored[0]))).containsExactly(values(fresh.get(0)));
        // A job stores how often it looks at the vector, and this one's quadrature is on every fourth step.
        assertThat(values(job(stored[1]))).containsExactly(values(fresh.get(1)), within(2e-4));
        assertThat(values(job(stored[2]))).containsExactly(values(fresh.get(2)));
    }

    @Test
    void storedJobsKeepTheirTransient() throws Exception {
        Object[] stored = Serialization.fixture("chaos-jobs-0.3.0.ser", Object[].class);
        assertThat(values(job(stored[0]))).containsExactly(values(Chaos.largestExponent(SOLVER, PAIR, 0, 300, 100)));
        assertThat(values(job(stored[1]))).containsExactly(values(Chaos.sali(SOLVER, PAIR, 0, 300, 1e-4, 100)));
    }

    @Test
    void aMemberThatEscapesOrHasNoDerivativesFailsAlone() {
        Ensemble escaping = Ensemble.batch(HENON_HEILES.batch(), new double[][] {{0, 3, 0, 3}, REGULAR});
        Ensemble mixed = Ensemble.of(member -> member == 0 ? Equations.ode(4, (t, y) -> y) : HENON_HEILES, STARTS);
        for (Ensemble ensemble : List.of(escaping, mixed)) {
            List<MemberResult<Double>> results =
                    Chaos.megno(SOLVER, ensemble, 0, 100).collect(Execution.threads(1));
            assertThat(results.get(0).failure()).isPresent();
            assertThat(results.get(1).value()).isEqualTo(values(Chaos.megno(SOLVER, PAIR, 0, 100))[1]);
        }
    }

    @Test
    void refusesWhatCannotGiveAnIndicator() {
        BatchODE handWritten = new BatchODE() {
            @Override
            public int getDimension() {
                return 4;
            }

            @Override
            public void computeDerivatives(double t, Lanes lanes) {}
        };
        assertThatThrownBy(() -> Chaos.megno(SOLVER, Ensemble.batch(handWritten, STARTS), 0, 1))
                .isInstanceOf(MathIllegalArgumentException.class)
                .hasMessageContaining("Model");
        Ensemble line = Ensemble.batch(Systems.linear(new double[][] {{1}}).batch(), new double[1][1]);
        assertThatThrownBy(() -> Chaos.sali(SOLVER, line, 0, 1)).hasMessageContaining("at least 2");
        assertThatThrownBy(() -> Chaos.sali(SOLVER, PAIR, 0, 1, 1)).hasMessageContaining("threshold");
    }

    private static List<EnsembleJob<Double>> jobs(Ensemble ensemble) {
        return List.of(
                Chaos.largestExponent(SOLVER, ensemble, 0, 300),
                Chaos.megno(SOLVER, ensemble, 0, 300),
                Chaos.sali(SOLVER, ensemble, 0, 300, 1e-4));
    }

    @SuppressWarnings("unchecked") // Only jobs of this type are stored.
    private static EnsembleJob<Double> job(Object stored) {
        return (EnsembleJob<Double>) stored;
    }

    private static double[] values(EnsembleJob<Double> job) {
        return values(job.collect(Execution.threads(1)));
    }

    private static double[] values(List<MemberResult<Double>> results) {
        return results.stream().mapToDouble(MemberResult::value).toArray();
    }
}
