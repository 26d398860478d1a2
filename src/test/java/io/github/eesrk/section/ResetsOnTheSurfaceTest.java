package io.github.eesrk.section;

import static io.github.eesrk.Equations.ode;
import static io.github.eesrk.section.Orbits.OSCILLATOR;
import static io.github.eesrk.section.Orbits.TURN;
import static io.github.eesrk.section.Orbits.at;
import static io.github.eesrk.section.Orbits.evenlySpaced;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BracketedUnivariateSolver;
import org.hipparchus.analysis.solvers.BracketingNthOrderBrentSolver;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.events.AdaptableInterval;
import org.hipparchus.ode.events.ODEEventDetector;
import org.hipparchus.ode.events.ODEEventHandler;

/** An event that resets the state on the section itself counts each time, with the state before the reset. */
class ResetsOnTheSurfaceTest {

    /** Resets the state at each root of g, and notes when, and from what. */
    private static final class Reset implements ODEEventDetector, ODEEventHandler {

        private final SurfaceFunction g;
        private final UnaryOperator<double[]> jump;
        private final boolean turnsBack;
        private final double accuracy;
        private final List<ODEState> before = new ArrayList<>();

        /** Where the reset turns the orbit back from the root, g must change its sign to stay continuous. */
        Reset(SurfaceFunction g, UnaryOperator<double[]> jump, boolean turnsBack, double accuracy) {
            this.g = g;
            this.jump = jump;
            this.turnsBack = turnsBack;
            this.accuracy = accuracy;
        }

        @Override
        public double g(ODEStateAndDerivative state) {
            return (turnsBack && before.size() % 2 == 1 ? -1 : 1) * g.value(state.getTime(), state.getPrimaryState());
        }

        @Override
        public Action eventOccurred(ODEStateAndDerivative state, ODEEventDetector detector, boolean increasing) {
            before.add(state);
            return Action.RESET_STATE;
        }

        @Override
        public ODEState resetState(ODEEventDetector detector, ODEStateAndDerivative state) {
            return new ODEState(state.getTime(), jump.apply(state.getPrimaryState()));
        }

        @Override
        public AdaptableInterval getMaxCheckInterval() {
            return AdaptableInterval.of(0.2);
        }

        @Override
        public int getMaxIterationCount() {
            return 1000;
        }

        @Override
        public BracketedUnivariateSolver<UnivariateFunction> getSolver() {
            // The slowest order, whose brackets are as wide as they are allowed to be.
            return new BracketingNthOrderBrentSolver(0, accuracy, 0, 2);
        }

        @Override
        public ODEEventHandler getHandler() {
            return this;
        }
    }

    private static final double[] ACCURACIES = {1e-14, 1e-12, 1e-9, 1e-6, 1e-4};
    private static final double END = 30.3;

    @OnEveryIntegrator
    void wrappedPhase(ODEIntegrator integrator) {
        OrdinaryDifferentialEquation rotor = ode(1, (t, y) -> new double[] {3 + Math.sin(y[0])});
        for (double accuracy : ACCURACIES) {
            for (int sense : new int[] {1, -1}) {
                for (Section section : List.of(Section.angle(0, 0, TURN), Section.coordinate(0, sense * TURN))) {
                    Reset wrap = new Reset(
                            (t, y) -> y[0] - sense * TURN, y -> new double[] {y[0] - sense * TURN}, true, accuracy);
                    assertEachCounts(section, integrator, rotor, at(0, sense * 0.5), sense * END, wrap);
                }
            }
        }
    }

    @OnEveryIntegrator
    void integrateAndFire(ODEIntegrator integrator) {
        OrdinaryDifferentialEquation neuron = ode(1, (t, y) -> new double[] {1.5 - y[0] + 0.2 * Math.sin(t)});
        for (double accuracy : ACCURACIES) {
            for (Section section :
                    List.of(Section.coordinate(0, 1), Section.surface((t, y) -> Math.pow(y[0] - 1, 3)))) {
                Reset fire = new Reset((t, y) -> y[0] - 1, y -> new double[1], true, accuracy);
                assertEachCounts(section, integrator, neuron, at(0, 0), END, fire);
            }
        }
    }

    @OnEveryIntegrator
    void kickAtEachSample(ODEIntegrator integrator) {
        for (double accuracy : ACCURACIES) {
            for (double period : new double[] {0.7, 0.5, -0.73}) {
                Reset kick = new Reset(
                        (t, y) -> Math.sin(Math.PI * t / period), y -> new double[] {y[0], y[1] + 1}, false, accuracy);
                Section samples = Section.stroboscopic(Math.abs(period), 0);
                assertEachCounts(samples, integrator, OSCILLATOR, at(0, 0, 1), Math.copySign(END, period), kick);
            }
        }
    }

    @OnEveryIntegrator
    void bounce(ODEIntegrator integrator) {
        OrdinaryDifferentialEquation ball = ode(2, (t, y) -> new double[] {y[1], -1 - y[0]});
        for (double accuracy : ACCURACIES) {
            Reset floor = new Reset((t, y) -> y[0], y -> new double[] {y[0], -y[1]}, true, accuracy);
            assertEachCounts(Section.coordinate(0, 0), integrator, ball, at(0, 1, 0), END, floor);
        }
    }

    @OnEveryIntegrator
    void brakeAfterWhichTheOrbitCreepsThroughTheSurface(ODEIntegrator integrator) {
        OrdinaryDifferentialEquation pushed = ode(2, (t, y) -> new double[] {y[1], 1 + 0.1 * Math.sin(t)});
        for (double accuracy : ACCURACIES) {
            Reset brake = new Reset(
                    (t, y) -> Math.sin(Math.PI * y[0]), y -> new double[] {y[0], y[1] / 100}, false, accuracy);
            assertEachCounts(Section.angle(0, 0, 1), integrator, pushed, at(0, 0.5, 0), END, brake);
        }
    }

    @OnEveryIntegrator
    void aDetectorAddedByHandAndALimitCountThemToo(ODEIntegrator integrator) {
        OrdinaryDifferentialEquation neuron = ode(1, (t, y) -> new double[] {1.5 - y[0]});
        List<Double> times = new ArrayList<>();
        integrator.addEventDetector(Section.coordinate(0, 1).detector((t, y) -> times.add(t)));
        integrator.addEventDetector(new Reset((t, y) -> y[0] - 1, y -> new double[1], true, 1e-8));
        Crossings crossings = Section.coordinate(0, 1).stopAfter(9).collect(integrator, neuron, at(0, 0), END);
        assertThat(crossings.times()).containsExactly(evenlySpaced(Math.log(3), Math.log(3), 9), within(1e-2));
        assertThat(crossings.finalState().getTime()).isCloseTo(crossings.time(8), within(1e-7));
        assertThat(times).hasSize(9);
    }

    @OnEveryIntegrator
    void aResetJustShortOfTheSurfaceIsNoCrossing(ODEIntegrator integrator) {
        integrator.addEventDetector(new Reset((t, y) -> y[0] - 0.9999999, y -> new double[1], true, 1e-10));
        assertThat(Section.coordinate(0, 1)
                        .collect(integrator, ode(1, (t, y) -> new double[] {1.5 - y[0]}), at(0, 0), 20)
                        .times())
                .isEmpty();
    }

    private static void assertEachCounts(
            Section section,
            ODEIntegrator integrator,
            OrdinaryDifferentialEquation ode,
            ODEState start,
            double end,
            Reset reset) {
        integrator.clearEventDetectors();
        integrator.addEventDetector(reset);
        Crossings crossings = section.collect(integrator, ode, start, end);
        assertThat(crossings.size())
                .as("accuracy %s", reset.accuracy)
                .isEqualTo(reset.before.size())
                .isGreaterThan(10);
        for (int k = 0; k < crossings.size(); k++) {
            ODEState before = reset.before.get(k);
            assertThat(crossings.time(k)).isCloseTo(before.getTime(), within(reset.accuracy + 1e-11));
            assertThat(crossings.state(k)).containsExactly(before.getPrimaryState(), within(0.01));
        }
    }
}
