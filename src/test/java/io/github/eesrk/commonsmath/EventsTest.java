package io.github.eesrk.commonsmath;

import static io.github.eesrk.commonsmath.Systems.CIRCLE;
import static org.apache.commons.math3.ode.events.EventHandler.Action.CONTINUE;
import static org.apache.commons.math3.ode.events.EventHandler.Action.RESET_DERIVATIVES;
import static org.apache.commons.math3.ode.events.EventHandler.Action.RESET_STATE;
import static org.apache.commons.math3.ode.events.EventHandler.Action.STOP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.scheme.EesScheme;
import java.util.function.BiConsumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;
import org.apache.commons.math3.analysis.solvers.BracketingNthOrderBrentSolver;
import org.apache.commons.math3.ode.AbstractIntegrator;
import org.apache.commons.math3.ode.ExpandableStatefulODE;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.events.EventFilter;
import org.apache.commons.math3.ode.events.EventHandler;
import org.apache.commons.math3.ode.events.EventHandler.Action;
import org.apache.commons.math3.ode.events.FilterType;
import org.apache.commons.math3.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.apache.commons.math3.ode.nonstiff.DormandPrince54Integrator;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class EventsTest {

    private static final double STEP = 0.125;
    private static final double CONVERGENCE = 1e-11;

    /** Free fall, which both integrators solve exactly, so that they can differ only in how they treat events. */
    private static final FirstOrderDifferentialEquations FALL = Systems.of(2, (t, y, yDot) -> {
        yDot[0] = y[1];
        yDot[1] = -1;
    });

    private final AbstractIntegrator integrator = new CommonsMathEesIntegrator(EesScheme.EES_8_17, STEP);
    private final Log log = new Log();

    /**
     * The events depend on time alone, because the classical integrator's dense output starts from a stale state in the
     * first half of the step after a reset.
     */
    @Property(tries = 200, seed = "20260101")
    void callsAreThoseOfTheClassicalIntegrator(@ForAll long seed) {
        assertSameCalls(new ClassicalRungeKuttaIntegrator(STEP), randomEvents(seed, 0));
    }

    @Property(tries = 200, seed = "20260102")
    void eventsThatDependOnResetStatesAreCommonsMaths(@ForAll long seed) {
        assertSameCalls(fixedStepDormandPrince(), randomEvents(seed, 0.1));
    }

    /** The folded switching function that the documentation of {@link EventHandler#g} prescribes. */
    @Test
    void aBallBouncesAsInCommonsMath() {
        Log bounces = assertSameCalls(fixedStepDormandPrince(), (integrator, log) -> {
            double[] fold = {1};
            EventHandler floor = log.event("floor", (t, y) -> fold[0] * y[0], RESET_STATE, y -> {
                y[1] *= -0.8;
                fold[0] *= -1;
            });
            integrator.addEventHandler(floor, 0.05, CONVERGENCE, 100);
            integrator.integrate(Systems.startedAt(FALL, 0, 1, 0), 9);
        });

        assertThat(bounces.names().stream().filter(name -> name.startsWith("floor")))
                .containsExactly("floor-", "floor+", "floor-", "floor+", "floor-");
    }

    /** Without the fold, Commons Math reports the ball leaving the floor as an event of its own. */
    @Test
    void anUnfoldedBounceIsReportedAsInCommonsMath() {
        Log bounces = assertSameCalls(fixedStepDormandPrince(), (integrator, log) -> {
            integrator.clearStepHandlers();
            EventHandler floor = log.event("floor", (t, y) -> y[0], RESET_STATE, y -> {
                y[0] = 0;
                y[1] = Math.abs(y[1]);
            });
            // Commons Math walks across the next step by the convergence threshold, which must not be small.
            integrator.addEventHandler(floor, 1, 1e-5, 100, new BracketingNthOrderBrentSolver(CONVERGENCE, 5));
            integrator.integrate(Systems.startedAt(FALL, 0, 1, 0), 3);
        });

        assertThat(bounces.names()).containsExactly("floor-", "reset floor", "floor+", "reset floor");
    }

    @ParameterizedTest
    @CsvSource({
        "TRIGGER_ONLY_INCREASING_EVENTS, 1",
        "TRIGGER_ONLY_DECREASING_EVENTS, 1",
        "TRIGGER_ONLY_INCREASING_EVENTS, -1"
    })
    void anEventFilterWorksAsInCommonsMath(FilterType type, int sign) {
        Log filtered = assertSameCalls(new ClassicalRungeKuttaIntegrator(STEP), (integrator, log) -> {
            integrator.clearStepHandlers();
            EventHandler raw = log.event("g", (t, y) -> Math.cos(3 * t), CONTINUE);
            integrator.addEventHandler(new EventFilter(raw, type), 1, CONVERGENCE, 100);
            integrator.integrate(Systems.startedAt(FALL, 0, 1, 0), sign * 6.3);
        });

        assertThat(filtered.names()).hasSize(3);
    }

    @ParameterizedTest
    @CsvSource({"1, false", "-1, false", "1, true", "-1, true"})
    void aStopIsJustPastItsRootAndIsNotMetAgain(int sign, boolean ownSolver) {
        EventHandler stop = log.event("zero", (t, y) -> y[0], STOP);
        if (ownSolver) {
            integrator.addEventHandler(stop, 1, 1e-4, 100, new BisectionSolver(1e-4));
        } else {
            integrator.addEventHandler(stop, 1, 1e-4, 100);
        }
        ExpandableStatefulODE equations = Systems.startedAt(CIRCLE, 0, 0, 1);

        for (int n = 1; n <= 4; n++) {
            integrator.integrate(equations, sign * 100);

            assertThat(sign * equations.getTime() - n * Math.PI).isBetween(-1e-11, 1e-4);
            assertThat(sign * equations.getPrimaryState()[0] * Math.cos(n * Math.PI))
                    .isNotNegative();
            assertThat(log.times()).hasSize(n).endsWith(equations.getTime());
        }
    }

    @ParameterizedTest
    @EnumSource(Action.class)
    void anEventOnOrBesideAStepEndFiresOnce(Action action) {
        for (int sign : new int[] {1, -1}) {
            for (double root : new double[] {0.5, Math.nextUp(0.5), Math.nextDown(0.5), Math.nextDown(1.0), 1}) {
                for (int slope : new int[] {1, -1}) {
                    log.calls.clear();
                    integrator.clearEventHandlers();
                    integrator.clearStepHandlers();
                    integrator.addStepHandler(log);
                    add(log.event("g", (t, y) -> slope * (t - sign * root), action));

                    double end = integrator.integrate(FALL, 0, new double[2], sign, new double[2]);

                    assertThat(log.names())
                            .as("root %s, slope %d", sign * root, slope)
                            .containsOnlyOnce(slope > 0 ? "g+" : "g-", "last")
                            .containsSubsequence(slope > 0 ? "g+" : "g-", "last");
                    assertThat(end).isCloseTo(action == STOP ? sign * root : sign, within(CONVERGENCE));
                    assertThat(log.calls).contains(new Log.Call("last", end));
                }
            }
        }
    }

    /** Commons Math's own loop loses the second of two resets. */
    @ParameterizedTest
    @ValueSource(doubles = {0.5, 0.3})
    void simultaneousResetsAreBothApplied(double root) {
        add(log.event("a", (t, y) -> t * t - root * root, RESET_STATE, y -> y[0] += 10));
        add(log.event("b", (t, y) -> root * root - t * t, RESET_STATE, y -> y[0] += 100));
        double[] y = new double[2];

        integrator.integrate(FALL, 0, y, 1, y);

        assertThat(log.names()).containsExactlyInAnyOrder("a+", "reset a", "b-", "reset b");
        assertThat(y[0]).isCloseTo(109.5, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"0.5, 1", "0.3, 1", "0.5, -1", "0.3, -1"})
    void eventsThatCoincideWithAStopAreReportedOnce(double root, int sign) {
        Log.Switch g = (t, y) -> sign * (Math.exp(sign * t) - Math.exp(root));
        add(log.event("a", g, CONTINUE));
        add(log.event("stop", g, STOP));
        add(log.event("b", (t, y) -> -g.g(t, y), CONTINUE));
        add(log.event("later", (t, y) -> t - sign * (root + 0.01), CONTINUE));
        integrator.addStepHandler(log);
        ExpandableStatefulODE equations = Systems.startedAt(FALL, 0, 0, 0);

        integrator.integrate(equations, sign);
        assertThat(log.names())
                .contains("a+", "stop+", "b-")
                .doesNotContain("later+")
                .endsWith("last");
        assertThat(log.times()).endsWith(equations.getTime());

        integrator.integrate(equations, sign);
        assertThat(log.names()).containsOnlyOnce("a+", "stop+", "b-", "later+");
    }

    @Test
    void aFunctionThatStartsAtZeroOrStaysThereGivesNoEvent() {
        add(log.event("zero", (t, y) -> 0, STOP));
        add(log.event("leaving", (t, y) -> -t, STOP));

        assertThat(integrator.integrate(FALL, 0, new double[2], 10, new double[2]))
                .isEqualTo(10);
        assertThat(log.calls).isEmpty();
    }

    @Test
    void aSecondRunFindsTheSameEvent() {
        add(log.event("g", (t, y) -> y[0] + 1, STOP));

        for (int run = 0; run < 2; run++) {
            assertThat(integrator.integrate(FALL, 0, new double[2], 10, new double[2]))
                    .isCloseTo(Math.sqrt(2), within(CONVERGENCE));
        }
    }

    @Test
    void resetDerivativesReadsTheEquationsOnTheFarSide() {
        add(log.event("g", (t, y) -> y[0] * y[0] - 0.5, RESET_DERIVATIVES));
        double[] switched = {Double.NaN};
        FirstOrderDifferentialEquations ramp = Systems.of(1, (t, y, yDot) -> {
            if (!log.calls.isEmpty() && Double.isNaN(switched[0])) {
                switched[0] = y[0];
            }
            yDot[0] = log.calls.isEmpty() ? 1 : 2;
        });
        double[] y = {0};

        integrator.integrate(ramp, 0, y, 1, y);

        assertThat(switched[0] * switched[0]).isGreaterThanOrEqualTo(0.5);
        assertThat(y[0]).isCloseTo(2 - Math.sqrt(0.5), within(CONVERGENCE));
    }

    @Test
    void handlersSeeAndResetTheCompleteState() {
        add(log.event("area", (t, y) -> y[2] - 1, RESET_STATE, y -> y[2] += 5));
        ExpandableStatefulODE equations = Systems.circleWithArea();

        integrator.integrate(equations, 2);

        assertThat(log.times()).containsExactly(new double[] {Math.PI / 2, Math.PI / 2}, within(1e-10));
        assertThat(equations.getSecondaryState(0)[0]).isCloseTo(6 - Math.cos(2), within(1e-10));
    }

    @Test
    void aHandlerMayChangeTheHandlersDuringTheRun() {
        add(log.event("a", (t, y) -> Math.cos(5 * t), RESET_STATE, y -> {
            integrator.clearEventHandlers();
            add(log.event("b", (t, state) -> t - 0.5, STOP));
            integrator.addStepHandler(log);
        }));

        integrator.integrate(FALL, 0, new double[2], 10, new double[2]);

        assertThat(log.names()).containsExactly("a-", "reset a", "step", "b+", "last");
    }

    private void add(EventHandler handler) {
        integrator.addEventHandler(handler, 1, CONVERGENCE, 100);
    }

    private static BiConsumer<AbstractIntegrator, Log> randomEvents(long seed, double coupling) {
        return (integrator, log) -> {
            RandomGenerator random = new Well19937c(seed);
            double sign = random.nextBoolean() ? 1 : -1;
            for (int k = 0; k < 3; k++) {
                double rate = 1 + 6 * random.nextDouble();
                double phase = 6 * random.nextDouble();
                Action action = Action.values()[k == 0 ? random.nextInt(4) : 1 + random.nextInt(3)];
                Log.Switch g = (t, y) -> Math.sin(rate * t + phase + coupling * y[0]);
                EventHandler event = log.event("g" + k, g, action, y -> y[1] += 0.3);
                integrator.addEventHandler(event, random.nextBoolean() ? 0.05 : 10, CONVERGENCE, 1000);
            }
            ExpandableStatefulODE equations = Systems.startedAt(FALL, 0, 0, 1);
            integrator.integrate(equations, sign * 3.01);
            log.calls.add(new Log.Call("end", equations.getTime()));
        };
    }

    private static AbstractIntegrator fixedStepDormandPrince() {
        DormandPrince54Integrator integrator = new DormandPrince54Integrator(STEP, STEP, 1, 1);
        integrator.setInitialStepSize(STEP);
        return integrator;
    }

    private static Log assertSameCalls(AbstractIntegrator reference, BiConsumer<AbstractIntegrator, Log> scenario) {
        Log expected = play(scenario, reference);
        Log actual = play(scenario, new CommonsMathEesIntegrator(EesScheme.EES_2_7, STEP));
        assertThat(actual.names()).isEqualTo(expected.names());
        assertThat(actual.times()).containsExactly(expected.times(), within(1e-8));
        return actual;
    }

    private static Log play(BiConsumer<AbstractIntegrator, Log> scenario, AbstractIntegrator integrator) {
        Log log = new Log();
        integrator.addStepHandler(log);
        scenario.accept(integrator, log);
        return log;
    }
}
