package io.github.eesrk.integrator;

import static io.github.eesrk.Equations.ode;
import static io.github.eesrk.integrator.SteppingContractTest.assertSame;
import static io.github.eesrk.integrator.Systems.CIRCLE;
import static io.github.eesrk.integrator.Systems.CLOCK;
import static io.github.eesrk.integrator.Systems.circleAt;
import static io.github.eesrk.integrator.Systems.state;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.eesrk.scheme.SplittingScheme;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.OrdinaryDifferentialEquation;

class FailureContractTest {

    @FixedStepContract
    void refusesBadStepsAndTimes(Subject subject) {
        for (double bad : new double[] {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY}) {
            assertRefused(() -> subject.with(bad).integrate(CLOCK, state(0, 0), 1), "step", "" + bad);
            assertRefused(() -> subject.with(1).integrate(CLOCK, state(bad, 0), 1), "initial time", "" + bad);
            assertRefused(() -> subject.with(1).integrate(CLOCK, state(0, 0), bad), "final time", "" + bad);
            assertRefused(() -> subject.with(1).integrate(CLOCK, state(2, bad), 3), "initial state", "time 2.0");
        }
        assertRefused(() -> subject.with(0), "step", "0.0");
        assertRefused(() -> subject.with(1).integrate(CLOCK, state(2, 0), 2), "too small integration interval");
        assertRefused(() -> subject.with(0.5).integrate(CLOCK, state(0, 0), 1e16), "move the clock", "1.0E16");
    }

    @Contract
    void refusesWrongDimensions(Subject subject) {
        assertRefused(() -> subject.with(1).integrate(CIRCLE, state(2, 0), 3), "1 != 2", "initial state", "time 2.0");
        for (double from : new double[] {0, 2}) {
            OrdinaryDifferentialEquation growing = ode(1, (t, y) -> new double[t < from ? 1 : 2]);
            // Leapfrog evaluates only in the middle of a step.
            double seen = from > 0 && subject.splitting() == SplittingScheme.LEAPFROG ? from + 0.5 : from;
            assertRefused(
                    () -> subject.with(1).integrate(growing, state(0, 0), 3), "2 != 1", "derivative", "time " + seen);
        }
        Detector shrinking = Detector.at(0.5).resetting(s -> state(s.getTime(), 1));
        assertRefused(() -> subject.with(1, shrinking).integrate(CIRCLE, circleAt(0), 3), "1 != 2", "time 0.5");
    }

    @FixedStepContract
    void stopsWhereTheStateStopsBeingFinite(Subject subject) {
        OrdinaryDifferentialEquation invalid = ode(1, (t, y) -> new double[] {t > 2 ? Double.NaN : 1});
        OrdinaryDifferentialEquation huge = ode(1, (t, y) -> new double[] {1e305});
        for (ODEIntegrator integrator : List.of(subject.with(1), subject.with(1, Detector.at(100)))) {
            assertFails(() -> integrator.integrate(invalid, state(0, 0), 1e9), "NaN", "time 3.0");
            assertThat(integrator.getStepStart().getTime()).isEqualTo(2);
            assertFails(() -> integrator.integrate(invalid, state(2, 0), 3), "NaN", "time 3.0");
            assertFails(() -> integrator.integrate(huge, state(0, Double.MAX_VALUE), 1e9), "infinite", "time 1.0");
        }
        Detector spoiling = Detector.at(3).resetting(s -> state(3, Double.NaN));
        assertFails(() -> subject.with(1, spoiling).integrate(CLOCK, state(0, 0), 3), "NaN", "time 3.0");
    }

    @Contract
    void refusesAResetOutOfTheSpan(Subject subject) {
        Detector jumping = Detector.at(1.5).resetting(s -> state(9, 0));
        assertFails(() -> subject.with(1, jumping).integrate(CLOCK, state(0, 0), 3), "9.0", "outside the span");
    }

    @FixedStepContract
    void honoursAnEvaluationLimitAndCanBeUsedAgain(Subject subject) {
        int needed = subject.evaluations(10);
        ODEIntegrator integrator = subject.with(0.1);
        integrator.setMaxEvaluations(needed - 1);
        assertFails(() -> integrator.integrate(CIRCLE, circleAt(0), 1), "maximal count (" + (needed - 1));
        assertThat(integrator.getEvaluations()).isEqualTo(needed - 1);
        integrator.setMaxEvaluations(needed);
        assertSame(
                integrator.integrate(CIRCLE, circleAt(0), 1), subject.with(0.1).integrate(CIRCLE, circleAt(0), 1));
    }

    @Contract
    void stopsWhenInterruptedAndKeepsTheFlag(Subject subject) {
        OrdinaryDifferentialEquation interrupting = ode(1, (t, y) -> {
            if (t > 5.001) {
                Thread.currentThread().interrupt();
            }
            return new double[] {1};
        });
        for (ODEIntegrator integrator : List.of(subject.with(1), subject.with(1, Detector.at(100)))) {
            try {
                assertFails(() -> integrator.integrate(interrupting, state(0, 0), 1e6), "interrupted", "time 6.0");
                assertFails(() -> integrator.integrate(CLOCK, state(0, 0), 1), "interrupted", "time 0.0");
            } finally {
                assertThat(Thread.interrupted()).isTrue();
            }
        }
    }

    private static void assertRefused(ThrowingCallable call, String... words) {
        assertThatThrownBy(call)
                .isInstanceOf(MathIllegalArgumentException.class)
                .hasMessageContainingAll(words);
    }

    private static void assertFails(ThrowingCallable call, String... words) {
        assertThatThrownBy(call).isInstanceOf(MathIllegalStateException.class).hasMessageContainingAll(words);
    }
}
