package io.github.eesrk.integrator;

import static io.github.eesrk.Equations.ode;
import static io.github.eesrk.integrator.Systems.CIRCLE;
import static io.github.eesrk.integrator.Systems.circleAt;
import static io.github.eesrk.integrator.Systems.state;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.scheme.EesScheme;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.nonstiff.LutherIntegrator;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The size of the error between step ends, and its price, at the long steps that the manual recommends. */
class DenseAccuracyTest {

    private static final double TURN = 2 * Math.PI;

    private static final OrdinaryDifferentialEquation KEPLER = ode(4, (t, y) -> {
        double pull = -Math.pow(Math.hypot(y[0], y[1]), -3);
        return new double[] {y[2], y[3], pull * y[0], pull * y[1]};
    });

    private static final OrdinaryDifferentialEquation PENDULUM = ode(2, (t, y) -> new double[] {y[1], -Math.sin(y[0])});

    static Stream<EesScheme> schemes() {
        return EesScheme.catalogue().stream();
    }

    @ParameterizedTest
    @MethodSource("schemes")
    void errsAtMostTwiceAsMuchAsTheSteps(EesScheme scheme) {
        assertThat(errorRatio(scheme, KEPLER, perihelion(0.01), TURN)).isLessThan(2);
        assertThat(errorRatio(scheme, KEPLER, perihelion(0.6), -TURN)).isLessThan(2);
        assertThat(errorRatio(scheme, PENDULUM, state(0, 2.5, 0), 10)).isLessThan(2);
        assertThat(errorRatio(scheme, CIRCLE, circleAt(0), TURN)).isLessThan(2);
    }

    @ParameterizedTest
    @MethodSource("schemes")
    void aResetThatChangesNothingLosesNoAccuracy(EesScheme scheme) {
        ODEIntegrator integrator = new EesIntegrator(scheme, TURN / stepsPerTurn(scheme));
        double plain = distance(integrator.integrate(CIRCLE, circleAt(0), 20), circleAt(20));
        integrator.addEventDetector(Detector.level(0, 0.3).then(Action.RESET_DERIVATIVES));

        assertThat(distance(integrator.integrate(CIRCLE, circleAt(0), 20), circleAt(20)))
                .isLessThan(2 * plain);
    }

    @ParameterizedTest
    @MethodSource("schemes")
    void aFieldInterpolatesAsDoublesDo(EesScheme scheme) {
        assertThat(midpoints(new Binary64Integrator(scheme, 0.375)))
                .isDeepEqualTo(midpoints(new EesIntegrator(scheme, 0.375)));
    }

    @ParameterizedTest
    @MethodSource("schemes")
    void onlyStepsThatNeedItPayForIt(EesScheme scheme) {
        int bare = 1 + 8 * scheme.stages();
        int extra = switch (scheme.name()) {
            case "EES(4,7)" -> 3;
            case "EES(4,9)" -> 5;
            case "EES(6,13)" -> 9;
            case "EES(6,11)" -> 13;
            case "EES(8,17)" -> 19;
            default -> 0;
        };
        EesIntegrator integrator = new EesIntegrator(scheme, 0.25);
        integrator.addEventDetector(Detector.level(0, 2));
        integrator.addEventDetector(Detector.level(1, -1.5).every(0.25));
        integrator.addStepEndHandler((state, forward) -> Action.CONTINUE);
        // The first step is checked for a jump, and so is each whose defect has doubled since the last check.
        int quiet = evaluations(integrator);
        assertThat(quiet - bare).as("detectors that never fire").isBetween(1, 4);

        // Where the cubic serves, a step that is searched pays for one such check.
        int search = Math.max(extra, 1);
        integrator.addEventDetector(Detector.level(1, 0));
        int oneEvent = evaluations(integrator);
        assertThat(oneEvent).as("one event").isEqualTo(quiet + search);

        Subject.recordSteps(integrator);
        assertThat(evaluations(integrator)).as("a step handler").isEqualTo(oneEvent + 7 * extra);

        integrator.setCubicForHandlers(true);
        assertThat(evaluations(integrator)).as("the cubic for it").isEqualTo(oneEvent);

        integrator.addEventDetector(Detector.level(1, -1.5).every(0.2));
        assertThat(evaluations(integrator))
                .as("checks inside every step")
                .isEqualTo(extra == 0 ? bare + 7 : quiet + 8 * extra);
    }

    @Test
    void handlersAndTheirSettingChangeNoBitOfARunThatResets() {
        EesIntegrator integrator = new EesIntegrator(EesScheme.EES_8_17, 0.6);
        integrator.addEventDetector(Detector.level(0, 0.3).then(Action.RESET_DERIVATIVES));
        double[] alone = integrator.integrate(CIRCLE, circleAt(0), 20).getPrimaryState();
        Subject.recordSteps(integrator);
        for (boolean cubic : new boolean[] {false, true}) {
            integrator.setCubicForHandlers(cubic);
            assertThat(integrator.integrate(CIRCLE, circleAt(0), 20).getPrimaryState())
                    .containsExactly(alone);
        }
    }

    /** The sine stays above the level for 0.009, by 1e-5, where the cubic falls short of it by 1e-3. */
    @Test
    void findsAGrazeThatTheCubicMisses() {
        Detector peak = Detector.level(0, 1 - 1e-5).every(0.004);
        ODEIntegrator integrator = new EesIntegrator(EesScheme.EES_8_17, 0.8);
        integrator.addEventDetector(peak);
        integrator.integrate(CIRCLE, circleAt(0.4), 2.8);

        double root = Math.asin(1 - 1e-5);
        assertThat(peak.times()).containsExactly(new double[] {root, Math.PI - root}, within(1e-3));
    }

    @Test
    void keepsTheCubicWhereANodeFallsOutsideTheDomain() {
        double node = 0.5 - 0.5 * Math.sqrt(3.0 / 7);
        OrdinaryDifferentialEquation holed =
                ode(1, (t, y) -> new double[] {Math.abs(t - node) < 1e-9 ? Double.NaN : 2 * t});
        ODEIntegrator integrator = new EesIntegrator(EesScheme.EES_4_7, 1);
        List<ODEStateInterpolator> steps = Subject.recordSteps(integrator);
        integrator.integrate(holed, state(0, 0), 1);

        assertThat(steps.get(0).getInterpolatedState(0.5).getPrimaryState()[0]).isCloseTo(0.25, within(1e-15));
    }

    private static double errorRatio(EesScheme scheme, OrdinaryDifferentialEquation ode, ODEState start, double span) {
        ODEIntegrator integrator = new EesIntegrator(scheme, span / stepsPerTurn(scheme));
        List<ODEStateInterpolator> steps = Subject.recordSteps(integrator);
        integrator.integrate(ode, start, span);
        double ofSteps = 0;
        double between = 0;
        for (ODEStateInterpolator step : steps) {
            ODEState exact = step.getPreviousState();
            double from = exact.getTime();
            double to = step.getCurrentState().getTime();
            ODEIntegrator reference = new LutherIntegrator((to - from) / 56);
            for (int k = 1; k <= 7; k++) {
                exact = reference.integrate(ode, exact, k == 7 ? to : from + k * (to - from) / 7);
                between = Math.max(between, distance(step.getInterpolatedState(exact.getTime()), exact));
            }
            ofSteps = Math.max(ofSteps, distance(step.getCurrentState(), exact));
        }
        return between / ofSteps;
    }

    private static int stepsPerTurn(EesScheme scheme) {
        return switch (scheme.order()) {
            case 2 -> 100;
            case 4 -> 50;
            default -> 30;
        };
    }

    private static double[][] midpoints(ODEIntegrator integrator) {
        List<ODEStateInterpolator> steps = Subject.recordSteps(integrator);
        integrator.integrate(KEPLER, perihelion(0.3), 1.5);
        return steps.stream()
                .map(step -> step.getInterpolatedState(step.getPreviousState().getTime() + 0.23))
                .map(state -> MathArrays.concatenate(state.getPrimaryState(), state.getPrimaryDerivative()))
                .toArray(double[][]::new);
    }

    private static int evaluations(ODEIntegrator integrator) {
        integrator.integrate(CIRCLE, circleAt(0), 2);
        return integrator.getEvaluations();
    }

    private static ODEState perihelion(double e) {
        return state(0, 1 - e, 0, 0, Math.sqrt((1 + e) / (1 - e)));
    }

    private static double distance(ODEState a, ODEState b) {
        return MathArrays.distance(a.getPrimaryState(), b.getPrimaryState());
    }
}
