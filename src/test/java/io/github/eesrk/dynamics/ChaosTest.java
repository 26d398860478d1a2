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
import org.junit.jupiter.api.Test;

class ChaosTest {

    private static final EnsembleSolver SOLVER = new EnsembleSolver(EesScheme.EES_2_7, 0.1);
    private static final double[][] STARTS = {CHAOTIC, REGULAR};
    private static final Ensemble PAIR = Ensemble.batch(HENON_HEILES.batch(), STARTS);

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

    /** The frequencies include those at which the looks at the vector fall in step with its swings. */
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
