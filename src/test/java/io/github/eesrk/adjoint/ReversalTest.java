package io.github.eesrk.adjoint;

import static io.github.eesrk.Equations.ode;
import static io.github.eesrk.adjoint.Systems.PENDULUM;
import static io.github.eesrk.adjoint.Systems.start;
import static io.github.eesrk.scheme.EesScheme.EES_2_5;
import static io.github.eesrk.scheme.EesScheme.EES_2_7;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.scheme.EesScheme;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReversalTest {

    private static final OrdinaryDifferentialEquation FORCED =
            ode(2, (t, y) -> new double[] {y[1], 0.4 * Math.cos(1.3 * t) - Math.sin(y[0])});

    static List<EesScheme> catalogue() {
        return EesScheme.catalogue();
    }

    @Test
    void aShortLastStepComesBackAsWellAsAWholeOne() {
        Reversal reversal = new Reversal(EES_2_7, 0.1);
        ODEState end = new EesIntegrator(EES_2_7, 0.1).integrate(PENDULUM, start(1, 0), 1.05);
        double error = missed(reversal.rewind(PENDULUM, end, 0));
        assertThat(error)
                .isLessThan(1e-10)
                .isEqualTo(reversal.roundTripError(PENDULUM, start(1, 0), 1.05), within(1e-25));
        assertThat(error).isCloseTo(reversal.roundTripError(PENDULUM, start(1, 0), 1), withinPercentage(1));
        // Integrating backwards puts the short step at the other end, and so retraces no step.
        assertThat(missed(new EesIntegrator(EES_2_7, 0.1).integrate(PENDULUM, end, 0)))
                .isGreaterThan(1e4 * error);
    }

    @Test
    void keplerRoundTripsHaveTheirKnownErrors() {
        // The circle to t = 10 and back at h = 0.1, computed independently of this project.
        OrdinaryDifferentialEquation kepler = ode(4, (t, y) -> {
            double cube = Math.pow(y[0] * y[0] + y[1] * y[1], 1.5);
            return new double[] {y[2], y[3], -y[0] / cube, -y[1] / cube};
        });
        assertThat(new Reversal(EES_2_5, 0.1).roundTripError(kepler, start(1, 0, 0, 1), 10))
                .isCloseTo(7.8639e-7, withinPercentage(0.01));
        assertThat(new Reversal(EES_2_7, 0.1).roundTripError(kepler, start(1, 0, 0, 1), 10))
                .isCloseTo(4.954e-10, withinPercentage(0.1));
    }

    @ParameterizedTest
    @ValueSource(doubles = {2.35, -1.75})
    void handsOverEveryStateOfTheRunLastFirst(double finalTime) {
        List<ODEState> forward = new ArrayList<>();
        EesIntegrator integrator = new EesIntegrator(EES_2_7, 0.1);
        integrator.addStepHandler(step -> forward.add(0, step.getPreviousState()));
        ODEState end = integrator.integrate(FORCED, new ODEState(0.3, new double[] {1, 0}), finalTime);

        List<ODEState> recovered = new ArrayList<>();
        ODEState start = new Reversal(EES_2_7, 0.1).rewind(FORCED, end, 0.3, recovered::add);
        assertThat(start.getTime()).isEqualTo(0.3);
        assertThat(recovered).hasSize(21).hasSameSizeAs(forward);
        for (int n = 0; n < forward.size(); n++) {
            assertThat(recovered.get(n).getTime()).isEqualTo(forward.get(n).getTime());
            assertThat(recovered.get(n).getPrimaryState())
                    .containsExactly(forward.get(n).getPrimaryState(), within(1e-9));
        }
    }

    @ParameterizedTest
    @MethodSource("catalogue")
    void polishingInvertsCoarseStepsToRoundOff(EesScheme scheme) {
        double step = 0.3 * Math.sqrt(scheme.stages());
        Reversal reversal = new Reversal(scheme, step);
        assertThat(reversal.roundTripError(FORCED, start(1, 0), 6.1)).isGreaterThan(1e-11);
        assertThat(reversal.polished().roundTripError(FORCED, start(1, 0), 6.1)).isLessThan(2e-14);
    }

    @ParameterizedTest
    @MethodSource("catalogue")
    void polishingAcceptsTheNoiseThatASmallComponentInherits(EesScheme scheme) {
        // A spring that rests at 1000 and swings by 1e-3: the velocity carries the position's rounding.
        OrdinaryDifferentialEquation offset = ode(2, (t, y) -> new double[] {y[1], 1000 - y[0]});
        assertThat(new Reversal(scheme, 0.5).polished().roundTripError(offset, start(1000.001, 0), 100))
                .isLessThan(200 * Math.ulp(1000.0));
    }

    @Test
    void polishingFailsClearlyEvenInATinyComponent() {
        // At z = -2.5 a step there and back multiplies by 1 - z^6/64 = -2.8, so each correction overshoots.
        OrdinaryDifferentialEquation stiff = ode(2, (t, y) -> new double[] {0, -25 * y[1]});
        assertThatThrownBy(() -> new Reversal(EES_2_5, 0.1)
                        .polished()
                        .rewind(stiff, new ODEState(0.1, new double[] {1, 1e-90}), 0))
                .isInstanceOf(MathIllegalStateException.class)
                .hasMessageContainingAll("does not converge", "from time 0.0 to 0.1", "shorter step");
    }

    @Test
    void polishingDoesNotTakeASmallGapForNoise() {
        // The first stage has weight 1/10, so steps from either side of 1 end at 1.1 + 0.9e-9 and at 1.1 + 1e-9.
        OrdinaryDifferentialEquation jump = ode(1, (t, y) -> new double[] {y[0] < 1 ? 1 : 1 + 1e-8});
        ODEState unreachable = new ODEState(0.1, new double[] {1.1 + 0.95e-9});
        assertThatThrownBy(() -> new Reversal(EES_2_5, 0.1).polished().rewind(jump, unreachable, 0))
                .hasMessageContaining("does not converge");
    }

    @Test
    void namesTheTimeAtWhichTheStateIsLostEitherWay() {
        OrdinaryDifferentialEquation bounded = ode(1, (t, y) -> new double[] {Math.abs(t) > 2 ? Double.NaN : 1});
        Reversal reversal = new Reversal(EES_2_7, 1);
        assertThatThrownBy(() -> reversal.roundTripError(bounded, start(0), 9))
                .hasMessageContainingAll("NaN", "time 3.0");
        for (Reversal each : List.of(reversal, reversal.polished())) {
            assertThatThrownBy(() -> each.rewind(bounded, start(0), -9)).hasMessageContainingAll("NaN", "time -3.0");
        }
    }

    @Test
    void initialisesTheEquationsWithTheSpanInTheOrderOfTravel() {
        List<double[]> inits = new ArrayList<>();
        OrdinaryDifferentialEquation resting = new OrdinaryDifferentialEquation() {
            @Override
            public int getDimension() {
                return 1;
            }

            @Override
            public void init(double t0, double[] y0, double finalTime) {
                inits.add(new double[] {t0, y0[0], finalTime});
            }

            @Override
            public double[] computeDerivatives(double t, double[] y) {
                return new double[1];
            }
        };
        new Reversal(EES_2_7, 1).rewind(resting, start(7), -2);
        new Reversal(EES_2_7, 1).roundTripError(resting, start(8), 3);
        assertThat(inits).containsExactly(new double[] {0, 7, -2}, new double[] {0, 8, 3});
    }

    @Test
    void stopsWhenInterruptedEitherWay() {
        Reversal reversal = new Reversal(EES_2_7, 1);
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> reversal.rewind(PENDULUM, start(1, 0), -5))
                    .hasMessageEndingWith("interrupted at time 0.0");
            assertThatThrownBy(() -> reversal.roundTripError(PENDULUM, start(1, 0), 5))
                    .hasMessageEndingWith("interrupted at time 0.0");
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    @Test
    void anEmptySpanReturnsTheState() {
        assertThat(new Reversal(EES_2_7, 0.1).rewind(PENDULUM, start(1, 2), 0).getPrimaryState())
                .containsExactly(1, 2);
    }

    @Test
    void refusesBadInputAndReportsALostState() {
        Reversal reversal = new Reversal(EES_2_7, 0.1);
        assertThatThrownBy(() -> new Reversal(EES_2_7, Double.NaN)).isInstanceOf(MathIllegalArgumentException.class);
        assertThatThrownBy(() -> reversal.rewind(PENDULUM, start(1), -1)).hasMessageContaining("final state");
        assertThatThrownBy(() -> reversal.rewind(PENDULUM, start(1, 1 / 0.0), -1))
                .hasMessageContaining("component 1 of the final state");
        assertThatThrownBy(() -> reversal.rewind(PENDULUM, start(1, 0), Double.NaN))
                .hasMessageContaining("initial time");
        OrdinaryDifferentialEquation cubic = ode(1, (t, y) -> new double[] {-y[0] * y[0] * y[0]});
        assertThatThrownBy(() -> reversal.rewind(cubic, start(1), -5))
                .isInstanceOf(MathIllegalStateException.class)
                .hasMessageContaining("time -0.");
    }

    private static double missed(ODEState recovered) {
        return MathArrays.distance(recovered.getPrimaryState(), new double[] {1, 0});
    }
}
