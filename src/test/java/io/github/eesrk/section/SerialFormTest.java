package io.github.eesrk.section;

import static io.github.eesrk.section.Orbits.OSCILLATOR;
import static io.github.eesrk.section.Orbits.sineAt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.Serialization;
import java.util.List;
import org.junit.jupiter.api.Test;

class SerialFormTest {

    // Records, because a lambda's serial name changes whenever its class does.
    record Circle(double radius) implements SurfaceFunction {
        @Override
        public double value(double t, double[] y) {
            return Math.hypot(y[0] - 1, y[1]) - radius;
        }
    }

    record Before(double end) implements SideCondition {
        @Override
        public boolean holds(double t, double[] y) {
            return t < end;
        }
    }

    /** The fixture sections-0.1.0.ser is this list as release 0.1.0 wrote it. */
    static List<Section> sections() {
        return List.of(
                Section.coordinate(1, 0.5).crossing(Direction.DECREASING).stopAfter(2),
                Section.plane(new double[] {1, 2}, 0.5).where(new Before(9)).waitingAtMost(5),
                Section.surface(new Circle(1)).skipping(3),
                Section.angle(0, 1 - 1e-8, 0.7).accuracy(1e-6),
                Section.stroboscopic(3, 1));
    }

    /** The fixture crossings-0.1.0.ser is the result for the second section. */
    static Crossings run(Section section) {
        return section.collect(Orbits.accurate(), OSCILLATOR, sineAt(0), 20);
    }

    @Test
    void sectionsStoredByTheFirstReleaseKeepEveryRule() throws Exception {
        List<?> stored = Serialization.fixture("sections-0.1.0.ser", List.class);
        assertThat(stored).hasSameSizeAs(sections());
        for (int i = 0; i < stored.size(); i++) {
            assertSame(run((Section) stored.get(i)), run(sections().get(i)));
        }
    }

    @Test
    void crossingsStoredByTheFirstReleaseStillOpen() throws Exception {
        Crossings stored = Serialization.fixture("crossings-0.1.0.ser", Crossings.class);
        assertSame(stored, run(sections().get(1)));
        assertThat(stored.stopReason()).isEqualTo(StopReason.WAIT_EXCEEDED);
    }

    @Test
    void lambdasTravelWithTheirSection() throws Exception {
        double height = 0.25;
        Section section = Section.surface((t, y) -> y[0] - height).where((t, y) -> y[1] > 0);
        assertSame(run(Serialization.copy(section, Section.class)), run(section));
    }

    private static void assertSame(Crossings actual, Crossings expected) {
        assertThat(actual.times()).isNotEmpty().containsExactly(expected.times(), within(1e-11));
        assertThat(actual.state(0)).containsExactly(expected.state(0), within(1e-11));
        assertThat(actual.direction(1)).isEqualTo(expected.direction(1));
        assertThat(actual.stopReason()).isEqualTo(expected.stopReason());
    }
}
