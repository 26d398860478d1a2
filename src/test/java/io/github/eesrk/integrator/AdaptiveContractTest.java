package io.github.eesrk.integrator;

import static io.github.eesrk.Equations.ode;
import static io.github.eesrk.integrator.SteppingContractTest.assertSame;
import static io.github.eesrk.integrator.Systems.CIRCLE;
import static io.github.eesrk.integrator.Systems.SPIRAL;
import static io.github.eesrk.integrator.Systems.circleAt;
import static io.github.eesrk.integrator.Systems.spiralAt;
import static io.github.eesrk.integrator.Systems.state;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.section.Direction;
import io.github.eesrk.section.Section;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** The other contract tests hold an adaptive integrator to one step. Here its steps vary. */
@ParameterizedClass
@MethodSource("io.github.eesrk.integrator.Subject#adaptive")
record AdaptiveContractTest(Subject subject) {

    @Test
    void watchingDoesNotChangeTheRun() {
        ODEStateAndDerivative bare = subject.varying().integrate(SPIRAL, spiralAt(0), 7.03);
        ODEIntegrator watched = subject.varying();
        Detector crossings = Detector.level(0, 0.2);
        watched.addEventDetector(crossings);
        assertSame(watched.integrate(SPIRAL, spiralAt(0), 7.03), bare);
        assertThat(crossings.events()).hasSize(2);

        watched.addEventDetector(Detector.at(3).every(0.013).then(Action.RESET_EVENTS));
        watched.addStepEndHandler((state, forward) -> Action.CONTINUE);
        Subject.recordSteps(watched);
        assertSame(watched.integrate(ode(2, SPIRAL::computeDerivatives), spiralAt(0), 7.03), bare);
    }

    @Test
    void bothKindsOfNumberTakeTheSameSteps() {
        Subject twin = new Subject(subject.scheme(), !subject.field(), subject.steps());
        assertSame(
                subject.varying().integrate(SPIRAL, spiralAt(0.3), -6),
                twin.varying().integrate(SPIRAL, spiralAt(0.3), -6));
    }

    @Test
    void staysInTheSpanAndCountsEveryCall() {
        for (double[] span : new double[][] {{0, 3}, {3, 0}, {0.1, 0.1001}, {-7.7, -7.65}, {1e9, 1e9 + 2.7}}) {
            DoubleSummaryStatistics times = new DoubleSummaryStatistics();
            OrdinaryDifferentialEquation spy = ode(2, (t, y) -> {
                times.accept(t);
                return CIRCLE.computeDerivatives(t, y);
            });
            ODEIntegrator integrator = subject.varying();
            Subject.recordSteps(integrator);
            integrator.integrate(spy, state(span[0], 0.6, 0.8), span[1]);
            double earliest = Math.min(span[0], span[1]);
            double latest = Math.max(span[0], span[1]);
            double inset = 9 * Math.ulp(Math.max(Math.abs(earliest), Math.abs(latest)));
            assertThat(times.getMin()).isBetween(earliest, earliest + inset);
            assertThat(times.getMax()).isBetween(latest - inset, latest);
            assertThat(times.getCount()).isEqualTo(integrator.getEvaluations());
        }
    }

    @Test
    void aHandlerFindsTheEquationsLastEvaluatedAtTheStepsEnd() {
        List<double[]> calls = new ArrayList<>();
        OrdinaryDifferentialEquation spy = ode(2, (t, y) -> {
            calls.add(new double[] {t, y[0], y[1]});
            return SPIRAL.computeDerivatives(t, y);
        });
        ODEIntegrator integrator = subject.varying();
        integrator.addStepHandler(step -> {
            ODEState end = step.getCurrentState();
            double[] last = calls.get(calls.size() - 1);
            assertThat(last[0]).isCloseTo(end.getTime(), within(9 * Math.ulp(end.getTime())));
            assertThat(last).endsWith(end.getPrimaryState());
        });
        assertThat(integrator.integrate(spy, spiralAt(0), 3).getTime()).isEqualTo(3);
    }

    @Test
    void denseOutputIsAsAccurateAsTheSteps() {
        ODEIntegrator integrator = subject.varying();
        List<ODEStateInterpolator> steps = Subject.recordSteps(integrator);
        integrator.integrate(SPIRAL, spiralAt(0), 7);
        double atEnds = 0;
        double between = 0;
        for (ODEStateInterpolator step : steps) {
            double start = step.getPreviousState().getTime();
            double size = step.getCurrentState().getTime() - start;
            atEnds = Math.max(atEnds, localError(step, step.getCurrentState()));
            for (double fraction : new double[] {0.2, 0.5, 0.7}) {
                between = Math.max(between, localError(step, step.getInterpolatedState(start + fraction * size)));
            }
        }
        assertThat(between).isLessThan(10 * atEnds);
    }

    @Test
    void findsTheCrossingsOfASection() {
        // Sections are for integrators on doubles.
        Subject onDoubles = new Subject(subject.scheme(), false, subject.steps());
        double[] times = Section.coordinate(0, 0.5)
                .crossing(Direction.INCREASING)
                .collect(onDoubles.varying(), CIRCLE, circleAt(0), 15)
                .times();
        assertThat(times).containsExactly(new double[] {Math.PI / 6, 13 * Math.PI / 6, 25 * Math.PI / 6}, within(1e-3));
    }

    @Test
    void carriesOnAfterResetsUntilAnEventStopsAnEndlessRun() {
        int[] sign = {1};
        Detector floor = new Detector(s -> sign[0] * s.getPrimaryState()[0]).resetting(s -> {
            sign[0] = -sign[0];
            return state(s.getTime(), s.getPrimaryState()[0], -0.5 * s.getPrimaryState()[1]);
        });
        ODEIntegrator integrator = subject.varying();
        integrator.addEventDetector(floor.every(0.1));
        integrator.addEventDetector(Detector.at(2.8).then(Action.STOP));
        integrator.integrate(ode(2, (t, y) -> new double[] {y[1], -2}), state(0, 1, 0), Double.POSITIVE_INFINITY);
        assertThat(floor.times()).containsExactly(new double[] {1, 2, 2.5, 2.75}, within(1e-10));
    }

    @Test
    void honoursAnEvaluationLimitAndCanBeUsedAgain() {
        ODEIntegrator integrator = subject.varying();
        ODEStateAndDerivative expected = integrator.integrate(SPIRAL, spiralAt(0), 2);
        int needed = integrator.getEvaluations();
        integrator.setMaxEvaluations(needed - 1);
        assertThatThrownBy(() -> integrator.integrate(SPIRAL, spiralAt(0), 2)).hasMessageContaining("maximal count");
        integrator.setMaxEvaluations(needed);
        assertSame(integrator.integrate(SPIRAL, spiralAt(0), 2), expected);
    }

    @Test
    void stopsWhereTheStateStopsBeingFiniteAndKeepsTheLastGoodStep() {
        ODEIntegrator integrator = subject.varying();
        OrdinaryDifferentialEquation invalid = ode(1, (t, y) -> new double[] {t > 2 ? Double.NaN : 1});
        assertThatThrownBy(() -> integrator.integrate(invalid, state(0, 0), 1e9))
                .isInstanceOf(MathIllegalStateException.class)
                .hasMessageFindingMatch("NaN.*time (2|1\\.99999)");
        assertThat(integrator.getStepStart().getTime()).isBetween(1.8, 2.0);
    }

    private static double localError(ODEStateInterpolator step, ODEState state) {
        ODEState start = step.getPreviousState();
        double eighth = (state.getTime() - start.getTime()) / 8;
        ODEState exact = new EesIntegrator(EesScheme.EES_8_17, eighth).integrate(SPIRAL, start, state.getTime());
        return MathArrays.distance(exact.getPrimaryState(), state.getPrimaryState());
    }
}
