package io.github.eesrk.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.adjoint.AdjointSolver;
import io.github.eesrk.adjoint.Loss;
import io.github.eesrk.ensemble.Ensemble;
import io.github.eesrk.ensemble.EnsembleSolver;
import io.github.eesrk.ensemble.Execution;
import io.github.eesrk.integrator.EesFieldIntegrator;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.scheme.EesScheme;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.ode.DenseOutputModel;
import org.hipparchus.ode.FieldDenseOutputModel;
import org.hipparchus.ode.FieldExpandableODE;
import org.hipparchus.ode.FieldODEState;
import org.hipparchus.ode.FieldOrdinaryDifferentialEquation;
import org.hipparchus.ode.ODEState;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A control that is constant on each tenth of [0, 1], with every knot on a step's end, in every kind of run. */
class KnotsOnTheGridTest {

    private static final double[] CONTROLS = {1, -2, 3, -1, 0, 1e-9, 4, -3, 2, -1};
    private static final ODEState REST = new ODEState(0, new double[2]);

    /** The integral of the control, and a damped variable that it drives together with a smooth force. */
    private static final Model DRIVEN = Model.of(2, 10, (t, y, p) -> {
        Expression u = p[9];
        for (int k = 8; k >= 0; k--) {
            u = Expression.select(t.lessThan((k + 1) * 0.1), p[k], u);
        }
        return new Expression[] {u, u.add(t.sin()).subtract(y[1])};
    });

    static List<EesScheme> schemes() {
        return List.of(EesScheme.EES_2_7, EesScheme.EES_4_7, EesScheme.EES_6_11, EesScheme.EES_8_17);
    }

    @ParameterizedTest
    @MethodSource("schemes")
    void theAdjointGradientOfTheIntegralIsTheWidthOfEachPiece(EesScheme scheme) {
        Loss integral = Loss.at(1, (i, t, y, gradient) -> {
            gradient[0] = 1;
            return y[0];
        });
        double[] widths = new double[10];
        Arrays.fill(widths, 0.1);
        for (double step : new double[] {0.1, 0.01}) {
            assertThat(new AdjointSolver(scheme, step)
                            .gradient(DRIVEN.with(CONTROLS), REST, integral)
                            .parameterGradient())
                    .containsExactly(widths, within(1e-14));
        }
    }

    @ParameterizedTest
    @MethodSource("schemes")
    void fusedStepsLanesAndDenseOutputAgreeBitForBit(EesScheme scheme) {
        double[] times = {0.08, 0.13, 0.29, 0.38, 0.77, 1};
        EesIntegrator integrator = new EesIntegrator(scheme, 0.05);
        double[] bare = integrator.integrate(DRIVEN.with(CONTROLS), REST, 1).getPrimaryState();
        DenseOutputModel dense = new DenseOutputModel();
        integrator.addStepHandler(dense);
        integrator.integrate(DRIVEN.with(CONTROLS), REST, 1);
        Ensemble ensemble = Ensemble.batch(DRIVEN.batch(), new double[][] {{0, 0}}, new double[][] {CONTROLS});
        double[][] samples = new EnsembleSolver(scheme, 0.05)
                .samples(ensemble, 0, times)
                .collect(Execution.threads(1))
                .get(0)
                .value();

        assertThat(samples[5]).containsExactly(bare);
        for (int k = 0; k < times.length; k++) {
            assertThat(samples[k])
                    .containsExactly(dense.getInterpolatedState(times[k]).getPrimaryState());
        }
        assertThat(samples[2][0]).isCloseTo(0.1 - 0.2 + 3 * 0.09, within(1e-14));
    }

    /** Every control is zero, so that nothing jumps but the derivatives that the numbers carry. */
    @ParameterizedTest
    @MethodSource("schemes")
    void denseOutputInAFieldHasTheDerivativesOfItsOwnSide(EesScheme scheme) {
        Gradient[] controls = IntStream.range(0, 10)
                .mapToObj(k -> Gradient.variable(10, k, 0))
                .toArray(Gradient[]::new);
        Gradient zero = controls[0].getField().getZero();
        FieldOrdinaryDifferentialEquation<Gradient> held = new FieldOrdinaryDifferentialEquation<>() {
            @Override
            public int getDimension() {
                return 1;
            }

            @Override
            public Gradient[] computeDerivatives(Gradient t, Gradient[] y) {
                return new Gradient[] {controls[(int) (10 * t.getReal())]};
            }
        };
        var integrator = new EesFieldIntegrator<>(zero.getField(), scheme, zero.add(0.1));
        FieldDenseOutputModel<Gradient> dense = new FieldDenseOutputModel<>();
        integrator.addStepHandler(dense);
        integrator.integrate(
                new FieldExpandableODE<>(held), new FieldODEState<>(zero, new Gradient[] {zero}), zero.add(1));
        assertThat(dense.getInterpolatedState(zero.add(0.27))
                        .getPrimaryState()[0]
                        .getGradient())
                .containsExactly(new double[] {0.1, 0.1, 0.07, 0, 0, 0, 0, 0, 0, 0}, within(1e-14));
    }
}
