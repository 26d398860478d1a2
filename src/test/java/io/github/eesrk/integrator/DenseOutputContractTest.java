package io.github.eesrk.integrator;

import static io.github.eesrk.Equations.ode;
import static io.github.eesrk.integrator.SteppingContractTest.assertSame;
import static io.github.eesrk.integrator.SteppingContractTest.asymptoticStep;
import static io.github.eesrk.integrator.SteppingContractTest.slope;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleFunction;
import org.hipparchus.ode.DenseOutputModel;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.hipparchus.ode.sampling.StepNormalizer;
import org.hipparchus.util.MathArrays;

class DenseOutputContractTest {

    @Contract
    void convergesAtTheSchemesOrderOnEveryStep(Subject subject) {
        int order = subject.order();
        for (int direction : new int[] {1, -1}) {
            // The first step alone, the first two, and a long run that ends in a short step.
            for (double steps : new double[] {1, 2, 0}) {
                double slope = slope(asymptoticStep(subject), h -> {
                    ODEIntegrator integrator = subject.with(h);
                    List<ODEStateInterpolator> recorded = Subject.recordSteps(integrator);
                    double span = steps == 0 ? 2 + 0.4 * h : steps * h;
                    integrator.integrate(subject.curve(), subject.solutionAt(0.5), 0.5 + direction * span);
                    return worstError(recorded, subject::solution);
                });
                assertThat(slope).as("over %s steps", steps).isGreaterThan(order - 0.3);
            }
        }
    }

    @Contract
    void convergesAtTheSchemesOrderAfterAReset(Subject subject) {
        // A half turn maps solutions to solutions, and makes earlier steps useless for interpolation.
        double slope = slope(asymptoticStep(subject), h -> {
            double jump = 0.5 + 3.3 * h;
            Detector turn = Detector.at(jump)
                    .resetting(s -> new ODEState(s.getTime(), MathArrays.scale(-1, subject.solution(s.getTime()))));
            ODEIntegrator integrator = subject.with(h, turn);
            List<ODEStateInterpolator> recorded = Subject.recordSteps(integrator);
            integrator.integrate(subject.curve(), subject.solutionAt(0.5), jump + 3.5 * h);
            return worstError(recorded.subList(4, recorded.size()), t -> MathArrays.scale(-1, subject.solution(t)));
        });
        assertThat(slope).isGreaterThan(subject.order() - 0.3);
    }

    @Contract
    void itsDerivativeIsThatOfItsStates(Subject subject) {
        ODEIntegrator integrator = subject.with(0.25);
        List<ODEStateInterpolator> steps = Subject.recordSteps(integrator);
        integrator.integrate(subject.curve(), subject.solutionAt(0), 1);
        for (ODEStateInterpolator step : steps) {
            double t = step.getPreviousState().getTime() + 0.17;
            double[] rise = MathArrays.ebeSubtract(
                    step.getInterpolatedState(t + 1e-5).getPrimaryState(),
                    step.getInterpolatedState(t - 1e-5).getPrimaryState());
            assertThat(step.getInterpolatedState(t).getPrimaryDerivative())
                    .containsExactly(MathArrays.scale(0.5e5, rise), within(1e-9));
        }
    }

    @Contract
    void keepsItsDerivativeInAStepOfAFewUlps(Subject subject) {
        ODEIntegrator integrator = subject.with(0.25, Detector.at(0.6).resetting(s -> subject.solutionAt(1 - 1e-14)));
        List<ODEStateInterpolator> steps = Subject.recordSteps(integrator);
        integrator.integrate(subject.curve(), subject.solutionAt(0), 1);
        ODEStateInterpolator last = steps.get(steps.size() - 1);
        for (double t : new double[] {1 - 0.7e-14, 1 + 1e-7}) {
            ODEStateAndDerivative state = last.getInterpolatedState(t);
            assertThat(state.getPrimaryState()).containsExactly(subject.solution(t), within(1e-13));
            // The ends differ by some fifty ulps, which gives the curvature only roughly, but beats the tangent.
            double[] exact = subject.curve().computeDerivatives(t, subject.solution(t));
            double tangentsError =
                    MathArrays.distance(exact, subject.curve().computeDerivatives(1, subject.solution(1)));
            assertThat(MathArrays.distance(exact, state.getPrimaryDerivative())).isLessThan(1e-13 + tangentsError / 2);
        }
    }

    @Contract
    void isExactAtBothEndsAndIndependentOnceHandedOver(Subject subject) {
        AtomicInteger calls = new AtomicInteger();
        OrdinaryDifferentialEquation counted = ode(2, (t, y) -> {
            calls.incrementAndGet();
            return subject.curve().computeDerivatives(t, y);
        });
        ODEIntegrator integrator = subject.with(0.1);
        List<ODEStateInterpolator> steps = Subject.recordSteps(integrator);
        List<ODEStateAndDerivative> middles = new ArrayList<>();
        integrator.addStepHandler(step -> middles.add(at(step, 0.5)));
        integrator.integrate(counted, subject.solutionAt(0), 0.55);
        assertThat(integrator.getEvaluations()).isEqualTo(calls.get());

        integrator.clearStepHandlers();
        integrator.integrate(subject.curve(), subject.solutionAt(3), 4);
        calls.set(0);
        for (int n = 0; n < 6; n++) {
            ODEStateInterpolator step = steps.get(n);
            assertSame(step.getInterpolatedState(step.getPreviousState().getTime()), step.getPreviousState());
            assertSame(step.getInterpolatedState(step.getCurrentState().getTime()), step.getCurrentState());
            assertSame(at(step, 0.5), middles.get(n));
        }
        assertThat(calls).hasValue(0);
    }

    @Contract
    void feedsAModelAndANormalizerAcrossEvents(Subject subject) {
        ODEIntegrator integrator = subject.with(1.0 / 128, Detector.at(0.333).then(Action.RESET_DERIVATIVES));
        DenseOutputModel model = new DenseOutputModel();
        List<ODEStateAndDerivative> samples = new ArrayList<>();
        integrator.addStepHandler(model);
        integrator.addStepHandler(new StepNormalizer(0.3, (state, last) -> samples.add(state)));
        integrator.integrate(subject.curve(), subject.solutionAt(0), 1);
        assertThat(model.getFinalTime()).isEqualTo(1);
        assertThat(samples).hasSize(4).allSatisfy(sample -> {
            assertThat(sample.getPrimaryState()).containsExactly(subject.solution(sample.getTime()), within(1e-4));
            assertSame(model.getInterpolatedState(sample.getTime()), sample);
        });
    }

    private static double worstError(List<ODEStateInterpolator> steps, DoubleFunction<double[]> exact) {
        double worst = 0;
        for (ODEStateInterpolator step : steps) {
            for (double fraction : new double[] {0.15, 0.4, 0.8}) {
                ODEState state = at(step, fraction);
                worst = Math.max(worst, MathArrays.distance(state.getPrimaryState(), exact.apply(state.getTime())));
            }
        }
        return worst;
    }

    private static ODEStateAndDerivative at(ODEStateInterpolator step, double fraction) {
        double start = step.getPreviousState().getTime();
        return step.getInterpolatedState(
                start + fraction * (step.getCurrentState().getTime() - start));
    }
}
