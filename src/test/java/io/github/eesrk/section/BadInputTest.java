package io.github.eesrk.section;

import static io.github.eesrk.section.Orbits.OSCILLATOR;
import static io.github.eesrk.section.Orbits.accurate;
import static io.github.eesrk.section.Orbits.sineAt;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.junit.jupiter.api.Test;

class BadInputTest {

    private static final Section ZEROS = Section.coordinate(0, 0);

    @Test
    void surfacesNameWhatIsWrong() {
        refused("index", () -> Section.coordinate(-1, 0));
        refused("finite", () -> Section.coordinate(0, Double.NaN));
        refused("normal", () -> Section.plane(new double[] {0, 0}, 1));
        refused("normal", () -> Section.plane(new double[] {1, Double.NaN}, 1));
        refused("period", () -> Section.angle(0, 0, 0));
        refused("period", () -> Section.stroboscopic(Double.POSITIVE_INFINITY, 0));
        refused("phase", () -> Section.stroboscopic(1, Double.NaN));
    }

    @Test
    void rulesNameWhatIsWrong() {
        refused("stroboscopic", () -> Section.stroboscopic(1, 0).crossing(Direction.DECREASING));
        refused("transient", () -> ZEROS.skipping(-1));
        refused("at least 1", () -> ZEROS.stopAfter(0));
        refused("wait", () -> ZEROS.waitingAtMost(Double.NaN));
        refused("accuracy", () -> ZEROS.accuracy(0));
    }

    @Test
    void runsNameWhatIsWrong() {
        refused("dimension 2", () -> run(Section.coordinate(2, 0)));
        refused("dimension 2", () -> run(Section.plane(new double[] {1}, 0)));
        refused("final time", () -> ZEROS.collect(accurate(), OSCILLATOR, sineAt(0), Double.NaN));
        Crossings one = run(ZEROS);
        refused("below 1", () -> one.time(1));
        refused("below 1", () -> one.state(-1));
        refused("below 2", () -> one.component(2));
    }

    @OnEveryIntegrator
    void functionThatIsNotFiniteEndsTheRunWithTheTime(ODEIntegrator integrator) {
        assertThatThrownBy(() ->
                        Section.surface((t, y) -> Math.sqrt(2 - t) + 1).collect(integrator, OSCILLATOR, sineAt(0), 3))
                .isInstanceOf(MathIllegalStateException.class)
                .hasMessageContaining("function is NaN at time");
    }

    @Test
    void whatCannotBeResolvedFailsRatherThanHangs() {
        ODEIntegrator integrator = new ClassicalRungeKuttaIntegrator(1);
        assertThatThrownBy(() -> Section.surface((t, y) -> 1.5 + Math.sin(1e12 * t))
                        .collect(integrator, OSCILLATOR, sineAt(0), 1))
                .hasMessageContaining("too fast");
        assertThatThrownBy(() -> Section.stroboscopic(1e-9, 0).collect(integrator, OSCILLATOR, sineAt(1e9), 1e9 + 1))
                .hasMessageContaining("lost in rounding");
    }

    private static Crossings run(Section section) {
        return section.collect(accurate(), OSCILLATOR, sineAt(0), 4);
    }

    private static void refused(String word, ThrowingCallable call) {
        assertThatThrownBy(call)
                .isInstanceOf(MathIllegalArgumentException.class)
                .hasMessageContaining(word);
    }
}
