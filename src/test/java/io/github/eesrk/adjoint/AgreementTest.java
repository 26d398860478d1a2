package io.github.eesrk.adjoint;

import static io.github.eesrk.adjoint.Systems.assertRelativelyClose;
import static io.github.eesrk.adjoint.Systems.forcedPendulum;
import static io.github.eesrk.adjoint.Systems.onField;
import static io.github.eesrk.adjoint.Systems.system;
import static io.github.eesrk.adjoint.Systems.wholeGradient;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.eesrk.adjoint.Systems.Formula;
import io.github.eesrk.integrator.EesFieldIntegrator;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.scheme.EesScheme;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.ode.FieldExpandableODE;
import org.hipparchus.ode.FieldODEState;
import org.hipparchus.ode.ODEState;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every scheme's adjoint gradient against the integrators, which share none of its backward code. */
class AgreementTest {

    private static final double[] START = {0.9, -0.2};

    static Stream<EesScheme> schemes() {
        return Stream.concat(EesScheme.catalogue().stream(), Stream.of(EesScheme.ees25(0.25)));
    }

    @ParameterizedTest
    @MethodSource("schemes")
    void forcedPendulumMatchesForwardDifferentiation(EesScheme scheme) {
        compare(scheme, Systems.FORCED_PENDULUM, new double[] {1.2, 0.05, 0.4}, 0.3, 5.33, 0.3, 1.012, 2.3, 1.012);
    }

    @ParameterizedTest
    @MethodSource("schemes")
    void backwardTimeMatchesForwardDifferentiation(EesScheme scheme) {
        compare(scheme, Systems.FORCED_PENDULUM, new double[] {1.2, 0.05, 0.4}, 1, -0.5, -3.02, 0.987, 1);
    }

    @ParameterizedTest
    @MethodSource("schemes")
    void stronglyDampedOscillatorMatchesForwardDifferentiation(EesScheme scheme) {
        compare(scheme, Systems.OSCILLATOR, new double[] {30, 25}, 0, 0.12, 8);
    }

    @ParameterizedTest
    @MethodSource("schemes")
    void lossTimesDoNotMoveTheGrid(EesScheme scheme) {
        ODEState start = new ODEState(0.3, START);
        for (double end : new double[] {2.35, 2.3, -1.75}) {
            List<ODEState> stepEnds = new ArrayList<>();
            EesIntegrator integrator = new EesIntegrator(scheme, 0.1);
            integrator.addStepHandler(step -> stepEnds.add(step.getCurrentState()));
            integrator.integrate(forcedPendulum(), start, end);

            // Each step's end, as the integrator gives it and as a user would write it, and then a time inside it.
            double[] times = stepEnds.stream()
                    .mapToDouble(ODEState::getTime)
                    .flatMap(t -> DoubleStream.of(t, Math.round(t * 100) / 100.0, t - Math.copySign(0.03, end)))
                    .toArray();
            double[][] seen = new double[times.length][];
            new AdjointSolver(scheme, 0.1).gradient(forcedPendulum(), start, Loss.at(times, (index, t, y, gradient) -> {
                seen[index] = y.clone();
                return 0;
            }));
            for (int n = 0; n < stepEnds.size(); n++) {
                assertThat(seen[3 * n]).containsExactly(stepEnds.get(n).getPrimaryState());
                assertThat(seen[3 * n + 1]).containsExactly(stepEnds.get(n).getPrimaryState());
            }
        }
    }

    /** The loss is Σ (k + 1) y0² + y1 over the times. Forward differentiation takes one run to each of them. */
    private static void compare(EesScheme scheme, Formula formula, double[] parameters, double t0, double... times) {
        double step = 0.05;
        double[] inputs = MathArrays.concatenate(START, parameters);
        Gradient[] variables = new Gradient[inputs.length];
        Arrays.setAll(variables, j -> Gradient.variable(inputs.length, j, inputs[j]));
        Gradient zero = Gradient.constant(inputs.length, 0);
        Gradient expected = zero;
        for (int k = 0; k < times.length; k++) {
            Gradient[] y = Arrays.copyOf(variables, 2);
            if (times[k] != t0) {
                y = new EesFieldIntegrator<>(zero.getField(), scheme, zero.add(step))
                        .integrate(
                                new FieldExpandableODE<>(
                                        onField(2, formula, Arrays.copyOfRange(variables, 2, inputs.length))),
                                new FieldODEState<>(zero.add(t0), y),
                                zero.add(times[k]))
                        .getPrimaryState();
            }
            expected = expected.add(y[0].square().multiply(k + 1)).add(y[1]);
        }

        Loss loss = Loss.at(times, (k, t, y, gradient) -> {
            gradient[0] = 2 * (k + 1) * y[0];
            gradient[1] = 1;
            return (k + 1) * y[0] * y[0] + y[1];
        });
        DifferentiableODE equations = system(2, formula, parameters);
        ODEState start = new ODEState(t0, START);
        Sensitivity exact = new AdjointSolver(scheme, step, Strategy.checkpointed(12)).gradient(equations, start, loss);
        Sensitivity byDefault = new AdjointSolver(scheme, step).gradient(equations, start, loss);
        assertRelativelyClose(new double[] {exact.loss()}, new double[] {expected.getValue()}, 1e-12);
        assertRelativelyClose(wholeGradient(exact), expected.getGradient(), 1e-11);
        assertRelativelyClose(wholeGradient(byDefault), expected.getGradient(), 1e-8);
    }
}
