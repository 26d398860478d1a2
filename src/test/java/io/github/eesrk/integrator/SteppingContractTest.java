package io.github.eesrk.integrator;

import static io.github.eesrk.Equations.ode;
import static io.github.eesrk.integrator.Systems.CIRCLE;
import static io.github.eesrk.integrator.Systems.CLOCK;
import static io.github.eesrk.integrator.Systems.circleAt;
import static io.github.eesrk.integrator.Systems.state;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.hipparchus.ode.sampling.ODEStepHandler;
import org.hipparchus.util.MathArrays;

class SteppingContractTest {

    /** The exponent of the error between a step and its half. */
    static double slope(double step, DoubleUnaryOperator error) {
        return Math.log(error.applyAsDouble(step) / error.applyAsDouble(step / 2)) / Math.log(2);
    }

    /** Short enough to be asymptotic, and long enough to keep the error far above rounding. */
    static double asymptoticStep(Subject subject) {
        return subject.order() > 4 ? 0.125 : 1.0 / 64;
    }

    @Contract
    void convergesAtItsOrderInBothDirections(Subject subject) {
        for (double end : new double[] {2.5, -1.5}) {
            double slope = slope(asymptoticStep(subject), h -> {
                ODEState reached = subject.with(h).integrate(subject.curve(), subject.solutionAt(0.5), end);
                return MathArrays.distance(reached.getPrimaryState(), subject.solution(end));
            });
            assertThat(slope).isCloseTo(subject.order(), within(0.2));
        }
    }

    @FixedStepContract
    void stepsEndOnTheGridWithNoSliver(Subject subject) {
        ODEIntegrator integrator = subject.with(0.01);
        List<ODEStateInterpolator> steps = Subject.recordSteps(integrator);
        assertThat(integrator.integrate(CLOCK, state(0, 0), 5).getTime()).isEqualTo(5);
        assertThat(steps).hasSize(500);
        for (int n = 0; n < 500; n++) {
            assertThat(steps.get(n).getPreviousState().getTime()).isEqualTo(n * 0.01);
        }
    }

    @Contract
    void takesAShortLastStepWhereTheStepDoesNotDivideTheSpan(Subject subject) {
        ODEIntegrator integrator = subject.with(-0.5);
        List<Double> sizes = new ArrayList<>();
        integrator.addStepHandler(step -> sizes.add(integrator.getCurrentSignedStepsize()));
        ODEStateAndDerivative end = integrator.integrate(CLOCK, state(1, 1), -0.25);
        assertThat(sizes).containsExactly(-0.5, -0.5, -0.25);
        assertThat(end.getTime()).isEqualTo(-0.25);
        assertThat(end.getPrimaryState()[0]).isCloseTo(-0.25, within(1e-14));
        assertThat(end.getPrimaryDerivative()).containsExactly(1);
    }

    @Contract
    void keepsTheLastStepsSizeUntilTheHandlersFinish(Subject subject) {
        ODEIntegrator integrator = subject.with(0.5);
        List<Double> sizes = new ArrayList<>();
        integrator.addStepHandler(new ODEStepHandler() {
            @Override
            public void handleStep(ODEStateInterpolator step) {}

            @Override
            public void finish(ODEStateAndDerivative finalState) {
                sizes.add(integrator.getCurrentSignedStepsize());
            }
        });
        integrator.integrate(CLOCK, state(0, 0), 1.25);
        assertThat(sizes).containsExactly(0.25);
    }

    @Contract
    void neverCallsTheEquationsOutsideTheSpan(Subject subject) {
        for (double[] span : new double[][] {{0, 0.3}, {0.3, 0}, {0.1, 0.75}, {-7.7, -7.65}, {1e9, 1e9 + 0.7}}) {
            DoubleSummaryStatistics times = new DoubleSummaryStatistics();
            ODEIntegrator integrator = subject.with(0.1, Detector.at(span[1]));
            Subject.recordSteps(integrator);
            OrdinaryDifferentialEquation spy = ode(1, (t, y) -> {
                times.accept(t);
                return new double[] {1};
            });
            integrator.integrate(spy, state(span[0], 0), span[1]);
            double earliest = Math.min(span[0], span[1]);
            double latest = Math.max(span[0], span[1]);
            double inset = 9 * Math.ulp(Math.max(Math.abs(earliest), Math.abs(latest)));
            assertThat(times.getMin()).isBetween(earliest, earliest + inset);
            assertThat(times.getMax()).isBetween(latest - inset, latest);
        }
    }

    @Contract
    void watchingDoesNotChangeTheRun(Subject subject) {
        ODEStateAndDerivative bare = subject.with(0.1).integrate(subject.curve(), subject.solutionAt(0), 7.03);

        Detector crossings = Detector.level(0, 0.2);
        ODEIntegrator watched = subject.with(0.1, crossings);
        assertSame(watched.integrate(subject.curve(), subject.solutionAt(0), 7.03), bare);
        assertThat(crossings.events()).hasSize(subject.splitting() == null ? 2 : 3);

        watched.addEventDetector(Detector.at(3).every(0.013).then(Action.RESET_EVENTS));
        Subject.recordSteps(watched);
        assertSame(watched.integrate(subject.curve(), subject.solutionAt(0), 7.03), bare);

        watched.addStepEndHandler((state, forward) -> Action.CONTINUE);
        assertSame(watched.integrate(ode(2, subject.curve()::computeDerivatives), subject.solutionAt(0), 7.03), bare);
    }

    @Contract
    void toleratesEquationsThatSpoilTheirArgumentOrReuseTheirResult(Subject subject) {
        double[] reused = new double[2];
        List<OrdinaryDifferentialEquation> forms = List.of(
                ode(2, (t, y) -> {
                    double first = y[0];
                    y[0] = y[1];
                    y[1] = -first;
                    return y;
                }),
                ode(2, (t, y) -> {
                    reused[0] = y[1];
                    reused[1] = -y[0];
                    y[0] = Double.NaN;
                    return reused;
                }));
        ODEStateAndDerivative expected = subject.with(0.1).integrate(CIRCLE, circleAt(0), 1);
        for (OrdinaryDifferentialEquation form : forms) {
            ODEIntegrator integrator = subject.with(0.1);
            assertSame(integrator.integrate(form, circleAt(0), 1), expected);
            integrator.addStepHandler(step -> form.computeDerivatives(0, new double[] {3, 4}));
            assertSame(integrator.integrate(form, circleAt(0), 1), expected);
        }
    }

    @FixedStepContract
    void countsOneEvaluationForEachStageAndOneMore(Subject subject) {
        ODEIntegrator integrator = subject.with(0.1);
        for (int run = 0; run < 2; run++) {
            integrator.integrate(CIRCLE, circleAt(0), 1);
            assertThat(integrator.getEvaluations()).isEqualTo(subject.evaluations(10));
        }
    }

    @FixedStepContract
    void givesTheStepStartToEquationsThatAskLate(Subject subject) {
        ODEStateAndDerivative expected = subject.with(0.25).integrate(CIRCLE, circleAt(0), 0.5);
        ODEIntegrator integrator = subject.with(0.25);
        List<ODEStateAndDerivative> starts = new ArrayList<>();
        OrdinaryDifferentialEquation asking = ode(2, (t, y) -> {
            if (t > 0.501 && t < 0.749) {
                starts.add(integrator.getStepStart());
            }
            return CIRCLE.computeDerivatives(t, y);
        });
        integrator.integrate(asking, circleAt(0), 1);
        assertThat(starts).isNotEmpty().allSatisfy(start -> assertSame(start, expected));
        assertThat(integrator.getStepStart()).isNull();
        assertThat(integrator.getCurrentSignedStepsize()).isNaN();
    }

    static void assertSame(ODEStateAndDerivative actual, ODEStateAndDerivative expected) {
        assertThat(actual.getTime()).isEqualTo(expected.getTime());
        assertThat(actual.getCompleteState()).isEqualTo(expected.getCompleteState());
        assertThat(actual.getCompleteDerivative()).isEqualTo(expected.getCompleteDerivative());
    }
}
