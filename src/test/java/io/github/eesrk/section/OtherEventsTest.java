package io.github.eesrk.section;

import static io.github.eesrk.section.Orbits.OSCILLATOR;
import static io.github.eesrk.section.Orbits.at;
import static io.github.eesrk.section.Orbits.evenlySpaced;
import static io.github.eesrk.section.Orbits.quadrature;
import static io.github.eesrk.section.Orbits.sineAt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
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
import org.hipparchus.ode.sampling.ODEStepHandler;

/** A section in a run that has the caller's own events. */
class OtherEventsTest {

    private static final OrdinaryDifferentialEquation CLOCK = quadrature(t -> 1);

    /** Acts at one time; a reset maps the first component. */
    private record Alarm(double time, Action action, DoubleUnaryOperator jump)
            implements ODEEventDetector, ODEEventHandler {

        Alarm(double time, Action action) {
            this(time, action, x -> x);
        }

        @Override
        public double g(ODEStateAndDerivative state) {
            return state.getTime() - time;
        }

        @Override
        public Action eventOccurred(ODEStateAndDerivative state, ODEEventDetector detector, boolean increasing) {
            return action;
        }

        @Override
        public ODEState resetState(ODEEventDetector detector, ODEStateAndDerivative state) {
            return at(state.getTime(), jump.applyAsDouble(state.getPrimaryState()[0]));
        }

        @Override
        public AdaptableInterval getMaxCheckInterval() {
            return AdaptableInterval.of(100);
        }

        @Override
        public int getMaxIterationCount() {
            return 100;
        }

        @Override
        public BracketedUnivariateSolver<UnivariateFunction> getSolver() {
            return new BracketingNthOrderBrentSolver(1e-13, 5);
        }

        @Override
        public ODEEventHandler getHandler() {
            return this;
        }
    }

    @OnEveryIntegrator
    void collectLeavesTheIntegratorAsItFoundIt(ODEIntegrator integrator) {
        List<ODEEventDetector> detectors = List.of(new Alarm(1, Action.CONTINUE), new Alarm(2, Action.CONTINUE));
        detectors.forEach(integrator::addEventDetector);
        ODEStepHandler handler = step -> {};
        integrator.addStepHandler(handler);
        ODEState before = integrator.integrate(OSCILLATOR, sineAt(0), 10);

        Crossings crossings = Section.coordinate(0, 0).collect(integrator, OSCILLATOR, sineAt(0), 10);
        assertThat(crossings.finalState().getPrimaryState()).containsExactly(before.getPrimaryState());
        IllegalStateException own = new IllegalStateException("the caller's own");
        Section failing = Section.coordinate(0, 0).where((t, y) -> {
            throw own;
        });
        assertThatThrownBy(() -> failing.collect(integrator, OSCILLATOR, sineAt(0), 10))
                .isSameAs(own);

        assertThat(integrator.getEventDetectors()).containsExactlyElementsOf(detectors);
        assertThat(integrator.getStepHandlers()).containsExactly(handler);
        assertThat(integrator.integrate(OSCILLATOR, sineAt(0), 10).getPrimaryState())
                .containsExactly(before.getPrimaryState());
    }

    @OnEveryIntegrator
    void stopCancelsLaterCrossingsOfTheSameStep(ODEIntegrator integrator) {
        integrator.addEventDetector(new Alarm(1.045, Action.STOP));
        Crossings crossings = Section.stroboscopic(0.01, 0).collect(integrator, CLOCK, at(0, 0), 5);
        assertThat(crossings.size()).isEqualTo(104);
        assertThat(crossings.stopReason()).isEqualTo(StopReason.OTHER_EVENT);
    }

    @OnEveryIntegrator
    void jumpOverTheSurfaceIsNotAHitAndCancelsTheOneAhead(ODEIntegrator integrator) {
        integrator.addEventDetector(new Alarm(1.02, Action.RESET_STATE, x -> x + 1));
        integrator.addEventDetector(new Alarm(2, Action.RESET_STATE, x -> 0));
        assertThat(Section.coordinate(0, 1.04)
                        .collect(integrator, CLOCK, at(0, 0), 5)
                        .times())
                .containsExactly(new double[] {3.04}, within(1e-11));
    }

    @OnEveryIntegrator
    void eventAtTheTimeOfACrossingNeitherLosesNorRepeatsIt(ODEIntegrator integrator) {
        for (Action action : List.of(Action.CONTINUE, Action.RESET_EVENTS, Action.RESET_DERIVATIVES)) {
            for (double offset : new double[] {-1e-9, -2e-13, 0, 2e-13, 1e-9}) {
                for (int sense : new int[] {1, -1}) {
                    integrator.clearEventDetectors();
                    integrator.addEventDetector(new Alarm(sense + offset, action));
                    integrator.addEventDetector(new Alarm(sense * 1.72 + offset, action));
                    assertThat(Section.angle(0, 0, 0.04)
                                    .collect(integrator, CLOCK, at(0, 0), sense * 2.99)
                                    .times())
                            .as("%s, %s off, sense %d", action, offset, sense)
                            .containsExactly(evenlySpaced(sense * 0.04, sense * 0.04, 74), within(1e-11));
                }
            }
        }
    }

    @OnEveryIntegrator
    void stepEndHandlerDoesNotDisturbTheCount(ODEIntegrator integrator) {
        integrator.addStepEndHandler((state, forward) -> Action.RESET_EVENTS);
        assertThat(Section.stroboscopic(0.05, 0)
                        .collect(integrator, OSCILLATOR, sineAt(0), 3)
                        .times())
                .containsExactly(evenlySpaced(0.05, 0.05, 60), within(1e-14));
    }

    @OnEveryIntegrator
    void severalSectionsReportInOrderOfTime(ODEIntegrator integrator) {
        List<Double> times = new ArrayList<>();
        for (double phase : new double[] {0.01, 0.02, 0.02}) {
            integrator.addEventDetector(Section.stroboscopic(0.04, phase).detector((t, y) -> times.add(t)));
        }
        integrator.integrate(OSCILLATOR, sineAt(0), 4);
        assertThat(times).hasSize(300).isSorted();
    }
}
