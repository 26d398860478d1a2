package io.github.eesrk.commonsmath;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.eesrk.scheme.EesScheme;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.analysis.solvers.PegasusSolver;
import org.apache.commons.math3.ode.AbstractIntegrator;
import org.apache.commons.math3.ode.ExpandableStatefulODE;
import org.apache.commons.math3.ode.events.EventHandler;
import org.apache.commons.math3.ode.events.EventHandler.Action;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Up to four handlers whose three roots each are often shared, with any action, solver and convergence. */
class CoincidentEventsTest {

    private static final double[] CONVERGENCES = {1e-3, 1e-6, 1e-10, 1e-14, 0};

    private final Log log = new Log();
    private int calls;

    /** In the first two, loose solvers overtake each other; in the next two, g is zero for several ulps at a stop. */
    static Stream<Integer> seeds() {
        return IntStream.concat(IntStream.of(170, 894, 4972, 7449), IntStream.range(0, 150))
                .boxed();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void eachFiresOnceAndInOrderAcrossStops(int seed) {
        Random random = new Random(seed);
        int sign = random.nextBoolean() ? 1 : -1;
        double t0 = random.nextBoolean() ? 0 : 1e6;
        AbstractIntegrator integrator =
                new CommonsMathEesIntegrator(EesScheme.catalogue().get(random.nextInt(9)), 0.125);
        integrator.addStepHandler(log);
        int handlers = 1 + random.nextInt(4);
        double[] firstRoots = {0.3, 0.25, random.nextDouble() * 0.9 + 0.01};
        for (int k = 0; k < handlers; k++) {
            addHandler(integrator, "g" + k, firstRoots[random.nextInt(3)], t0, sign, random);
        }
        ExpandableStatefulODE clock = Systems.startedAt(Systems.of(1, (t, y, yDot) -> yDot[0] = 1), t0, 0);

        for (int runs = 1; clock.getTime() != t0 + sign * 3; runs++) {
            integrator.integrate(clock, t0 + sign * 3);
            assertThat(log.names()).filteredOn("last"::equals).hasSize(runs);
            assertThat(log.calls).contains(new Log.Call("last", clock.getTime()));
        }

        for (int k = 0; k < handlers; k++) {
            String name = "g" + k;
            assertThat(log.names()).filteredOn(call -> call.startsWith(name)).hasSize(3);
        }
        assertThat(log.times()).isSortedAccordingTo((a, b) -> sign * Double.compare(a, b));
    }

    private void addHandler(
            AbstractIntegrator integrator, String name, double firstRoot, double t0, int sign, Random random) {
        double slope = random.nextBoolean() ? 1 : -1;
        double convergence = CONVERGENCES[random.nextInt(CONVERGENCES.length)];
        boolean readsState = random.nextBoolean();
        Log.Switch g = (t, y) -> {
            if (++calls > 100_000) {
                throw new AssertionError("the search does not end near time " + t);
            }
            double u = sign * (readsState ? y[0] : t - t0) - firstRoot;
            return slope * u * (u - 1) * (u - 2);
        };
        EventHandler handler = log.event(name, g, Action.values()[random.nextInt(4)]);
        int solver = convergence == 0 ? 0 : random.nextInt(4);
        double check = random.nextBoolean() ? 0.05 : 10;
        switch (solver) {
            case 0 -> integrator.addEventHandler(handler, check, convergence, 1000);
            case 1 -> integrator.addEventHandler(handler, check, convergence, 1000, new BrentSolver(convergence));
            case 2 -> integrator.addEventHandler(handler, check, convergence, 1000, new PegasusSolver(convergence));
            default ->
                integrator.addEventHandler(
                        handler, check, convergence, 1000, new BisectionSolver(Math.max(convergence, 1e-9)));
        }
    }
}
