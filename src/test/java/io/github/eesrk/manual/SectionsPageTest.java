package io.github.eesrk.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.problems.Duffing;
import io.github.eesrk.problems.Galactic;
import io.github.eesrk.problems.HenonHeiles;
import io.github.eesrk.problems.Kepler;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.section.Crossings;
import io.github.eesrk.section.Direction;
import io.github.eesrk.section.Outcome;
import io.github.eesrk.section.Section;
import io.github.eesrk.section.StopReason;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.junit.jupiter.api.Test;

class SectionsPageTest {

    private final ODEIntegrator integrator = new EesIntegrator(EesScheme.EES_4_9, 0.05);

    @Test
    void collecting() {
        Galactic galaxy = new Galactic();
        Section section =
                Section.coordinate(4, 0.0).crossing(Direction.INCREASING).where((t, y) -> y[3] > 0);
        ODEIntegrator integrator = new EesIntegrator(EesScheme.EES_2_7, 1.0 / 40);
        Crossings crossings = section.collect(integrator, galaxy, galaxy.initialState(), 1000);
        double[] q1 = crossings.component(3);
        double[] q3 = crossings.component(5);

        // The whole run has 47100 crossings in a time of 1e6.
        assertThat(crossings.size()).isCloseTo(47, within(2));
        assertThat(Arrays.stream(q1)).allMatch(value -> value > 0);
        assertThat(q3).hasSameSizeAs(q1);
        assertThat(galaxy.energy(crossings.state(40))).isCloseTo(2, within(1e-7));
    }

    @Test
    void streaming() {
        Duffing duffing = new Duffing();
        Section samples = Section.stroboscopic(2 * Math.PI, 0).skipping(200).stopAfter(100);
        DoubleSummaryStatistics x = new DoubleSummaryStatistics();
        Outcome outcome = samples.stream(integrator, duffing, duffing.initialState(), 1e9, (t, y) -> x.accept(y[0]));

        assertThat(x.getCount()).isEqualTo(100);
        assertThat(outcome.stopReason()).isEqualTo(StopReason.CROSSING_LIMIT);
        // The first sample after t = 200 is the 32nd.
        assertThat(outcome.finalState().getTime()).isCloseTo(131 * 2 * Math.PI, within(1e-10));
    }

    @Test
    void returnMap() {
        HenonHeiles system = new HenonHeiles();
        ODEState point = system.initialState();
        for (int i = 0; i < 10; i++) {
            point = system.section().nextReturn(integrator, system, point, 100).orElseThrow();
        }

        Crossings all = system.section().stopAfter(10).collect(integrator, system, system.initialState(), 1000);
        assertThat(point.getPrimaryState()).containsExactly(all.state(9), within(1e-5));
    }

    @Test
    void detector() {
        Kepler kepler = new Kepler(0.3);
        Section apsides = Section.surface((t, y) -> y[0] * y[2] + y[1] * y[3]);
        List<Double> times = new ArrayList<>();
        integrator.addEventDetector(apsides.detector((t, y) -> times.add(t)));
        integrator.integrate(kepler, kepler.initialState(), 10);

        assertThat(times.stream().mapToDouble(t -> t / Math.PI).toArray())
                .containsExactly(new double[] {1, 2, 3}, within(1e-5));
    }
}
