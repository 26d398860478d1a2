package io.github.eesrk.adjoint;

import static io.github.eesrk.adjoint.Systems.assertRelativelyClose;
import static io.github.eesrk.adjoint.Systems.start;
import static io.github.eesrk.adjoint.Systems.sumAt;
import static io.github.eesrk.adjoint.Systems.system;
import static io.github.eesrk.adjoint.Systems.wholeGradient;
import static io.github.eesrk.scheme.EesScheme.EES_2_7;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.ode.FieldOrdinaryDifferentialEquation;
import org.hipparchus.ode.ODEJacobiansProvider;
import org.hipparchus.ode.ODEState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The adapters and the checker. */
class DerivativesTest {

    private static final AdjointSolver SOLVER = new AdjointSolver(EES_2_7, 0.05);

    /** x'' = -2 x - 0.3 x', in the most careless style that Hipparchus allows. */
    private static class Oscillator implements ODEJacobiansProvider {
        final List<double[]> inits = new ArrayList<>();

        @Override
        public int getDimension() {
            return 2;
        }

        @Override
        public void init(double t0, double[] y0, double finalTime) {
            inits.add(new double[] {t0, y0[0], finalTime});
        }

        @Override
        public double[] computeDerivatives(double t, double[] y) {
            double acceleration = -2 * y[0] - 0.3 * y[1];
            y[0] = y[1];
            y[1] = acceleration;
            return y;
        }

        @Override
        public double[][] computeMainStateJacobian(double t, double[] y, double[] yDot) {
            return new double[][] {{0, 1}, {-2, -0.3}};
        }

        @Override
        public List<String> getParametersNames() {
            return List.of("stiffness", "damping");
        }

        @Override
        public double[] computeParameterJacobian(double t, double[] y, double[] yDot, String name) {
            return new double[] {0, name.equals("stiffness") ? -y[0] : -yDot[0]};
        }
    }

    /** f = (1e9 p0 y0 y1, 1e-9 p1 sin y1), with a chosen fault in its product. */
    private record TwoScales(String fault, double[] p) implements DifferentiableODE {
        @Override
        public int getDimension() {
            return 2;
        }

        @Override
        public int getParameterCount() {
            return 2;
        }

        @Override
        public double[] computeDerivatives(double t, double[] y) {
            return new double[] {1e9 * p[0] * y[0] * y[1], 1e-9 * p[1] * Math.sin(y[1])};
        }

        @Override
        public void addVectorJacobianProduct(
                double t, double[] y, double[] v, double[] stateSum, double[] parameterSum) {
            if (fault.equals("overwrites")) {
                Arrays.fill(parameterSum, 0);
            }
            stateSum[0] += v[0] * 1e9 * p[0] * y[1] * (fault.equals("nan") ? Double.NaN : 1);
            stateSum[1] += v[0] * 1e9 * p[0] * y[0];
            stateSum[1] += v[1] * 1e-9 * p[1] * Math.cos(y[1]) * (fault.equals("small term") ? -1 : 1);
            parameterSum[0] += v[fault.equals("wrong row") ? 1 : 0] * 1e9 * y[0] * y[1];
            parameterSum[1] += v[1] * 1e-9 * Math.sin(y[1]) * (fault.equals("slightly off") ? 1.0001 : 1);
        }
    }

    @Test
    void bothAdaptersGiveOneGradient() {
        Oscillator provider = new Oscillator();
        Sensitivity viaJacobians = SOLVER.gradient(DifferentiableODE.fromJacobians(provider), start(1, 0), sumAt(2.02));
        Sensitivity viaField = SOLVER.gradient(system(2, Systems.OSCILLATOR, 2, 0.3), start(1, 0), sumAt(2.02));
        assertRelativelyClose(wholeGradient(viaJacobians), wholeGradient(viaField), 1e-13);
        assertThat(provider.inits).containsExactly(new double[] {0, 1, 2.02});
    }

    @Test
    void fieldAdapterTakesMoreInputsThanOneFieldCouldHold() {
        // f_i = y_i Σ p_k over k = i mod 200. Asking for a field of 2200 variables would take more than 10 GB.
        double[] y = new Random(1).doubles(200).toArray();
        double[] p = new Random(2).doubles(2000).toArray();
        double[] v = new Random(3).doubles(200).toArray();
        Systems.Formula rates = (t, state, parameters) -> {
            Gradient[] yDot = new Gradient[200];
            Arrays.fill(yDot, t.getField().getZero());
            for (int k = 0; k < parameters.length; k++) {
                yDot[k % 200] = yDot[k % 200].add(parameters[k].multiply(state[k % 200]));
            }
            return yDot;
        };
        double[] stateSum = new double[200];
        double[] parameterSum = new double[2000];
        system(200, rates, p).addVectorJacobianProduct(0, y, v, stateSum, parameterSum);

        double[] expected = new double[200];
        for (int k = 0; k < p.length; k++) {
            expected[k % 200] += v[k % 200] * p[k];
            assertThat(parameterSum[k]).isEqualTo(v[k % 200] * y[k % 200]);
        }
        assertRelativelyClose(stateSum, expected, 1e-14);
    }

    @Test
    void adaptersRefuseWrongShapes() {
        Oscillator ragged = new Oscillator() {
            @Override
            public double[][] computeMainStateJacobian(double t, double[] y, double[] yDot) {
                return new double[][] {{0, 1}, {-2}};
            }
        };
        assertThatThrownBy(() -> SOLVER.gradient(DifferentiableODE.fromJacobians(ragged), start(1, 0), sumAt(4)))
                .isInstanceOf(MathIllegalArgumentException.class)
                .hasMessageContaining("state Jacobian");
        DifferentiableODE foreignField = system(1, (t, y, p) -> new Gradient[] {Gradient.constant(7, 1)});
        assertThatThrownBy(() -> SOLVER.gradient(foreignField, start(1), sumAt(1)))
                .hasMessageContaining("free variables");
        assertThatThrownBy(() -> system(2, Systems.OSCILLATOR, 1, Double.NaN)).hasMessageContaining("parameter 1");
    }

    @Test
    void theJacobiansAdapterNamesTheArrayOfTheWrongLength() {
        Oscillator oneRow = new Oscillator() {
            @Override
            public double[][] computeMainStateJacobian(double t, double[] y, double[] yDot) {
                return new double[1][2];
            }
        };
        Oscillator longColumn = new Oscillator() {
            @Override
            public double[] computeParameterJacobian(double t, double[] y, double[] yDot, String name) {
                return new double[3];
            }
        };
        assertThatThrownBy(() -> SOLVER.gradient(DifferentiableODE.fromJacobians(oneRow), start(1, 0), sumAt(0.1)))
                .hasMessageContainingAll("1 != 2", "state Jacobian");
        assertThatThrownBy(() -> SOLVER.gradient(DifferentiableODE.fromJacobians(longColumn), start(1, 0), sumAt(0.1)))
                .hasMessageContainingAll("3 != 2", "parameter Jacobian");
    }

    @Test
    void everyCopyOfFieldEquationsIsInitialisedBeforeItIsUsed() {
        // y' = p (finalTime - t0), whose second factor only init supplies.
        DifferentiableODE equations = DifferentiableODE.fromField(
                p -> new FieldOrdinaryDifferentialEquation<Gradient>() {
                    private double span;

                    @Override
                    public int getDimension() {
                        return 1;
                    }

                    @Override
                    public void init(Gradient t0, Gradient[] y0, Gradient finalTime) {
                        span = finalTime.subtract(t0).getValue();
                    }

                    @Override
                    public Gradient[] computeDerivatives(Gradient t, Gradient[] y) {
                        return new Gradient[] {p[0].multiply(span)};
                    }
                },
                3);
        Sensitivity result = SOLVER.gradient(equations, start(0), sumAt(2));
        assertRelativelyClose(new double[] {result.loss(), result.parameterGradient()[0]}, new double[] {12, 4}, 1e-13);
    }

    @Test
    void fieldEquationsThatIgnoreTheirParametersAreRefused() {
        FieldOrdinaryDifferentialEquation<Gradient> fixed = Systems.onField(1, (t, y, p) -> y, new Gradient[0]);
        assertThatThrownBy(() -> DifferentiableODE.fromField(p -> fixed, 1.0)).hasMessageContaining("same object");
    }

    @Test
    void checkerAcceptsRightProductsAtAnyScale() {
        Random random = new Random(5);
        double[] scales = {0, 1e-12, 1e-6, 1e-2, 1, 1, 1, 1e3};
        for (int trial = 0; trial < 300; trial++) {
            double[] x = new double[6];
            Arrays.setAll(x, j -> random.nextGaussian() * scales[random.nextInt(scales.length)]);
            double[] three = {x[0], x[1], x[2]};
            ODEState plane = new ODEState(0.7, new double[] {x[3], x[4]});
            assertThatCode(() -> {
                        VectorJacobianChecker.verify(p -> new TwoScales("", p), Arrays.copyOf(x, 2), plane);
                        VectorJacobianChecker.verify(p -> system(2, Systems.FORCED_PENDULUM, p), three, plane);
                        VectorJacobianChecker.verify(p -> system(3, Systems.LORENZ, p), three, start(x[3], x[4], x[5]));
                    })
                    .as(Arrays.toString(x))
                    .doesNotThrowAnyException();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "nan, component 0 is NaN",
        "small term, component 1 is",
        "wrong row, parameter 0 is",
        "slightly off, parameter 1 is",
        "overwrites, parameter 0 must be added"
    })
    void checkerNamesTheWrongEntry(String fault, String words) {
        assertThatThrownBy(() -> VectorJacobianChecker.verify(
                        p -> new TwoScales(fault, p), new double[] {1.5, 0.7}, start(0.3, 0.8)))
                .isInstanceOf(MathIllegalStateException.class)
                .hasMessageContaining(words);
    }

    @Test
    void checkerFindsAWrongEntryForAParameterTooSmallToVaryInProportion() {
        assertThatThrownBy(() -> VectorJacobianChecker.verify(
                        p -> new TwoScales("slightly off", new double[] {p[0], 0.7 + p[1]}),
                        new double[] {1.5, 1e-14},
                        start(0.3, 0.8)))
                .hasMessageContaining("parameter 1 is");
    }

    @Test
    void checkerWithoutParametersChecksTheStateAlone() {
        double[] p = {1.5, 0.7};
        assertThatCode(() -> VectorJacobianChecker.verify(new TwoScales("wrong row", p), start(0.3, 0.8)))
                .doesNotThrowAnyException();
        assertThatThrownBy(() -> VectorJacobianChecker.verify(new TwoScales("small term", p), start(0.3, 0.8)))
                .hasMessageContaining("component 1");
    }

    @Test
    void checkerRefusesWhatItCannotJudge() {
        assertThatThrownBy(() -> VectorJacobianChecker.verify(p -> new TwoScales("", p), new double[3], start(1, 1)))
                .isInstanceOf(MathIllegalArgumentException.class)
                .hasMessageContaining("parameters");
        assertThatThrownBy(() -> VectorJacobianChecker.verify(Systems.scalar((t, y, p) -> y.sqrt(), 1), start(0)))
                .isInstanceOf(MathIllegalArgumentException.class)
                .hasMessageContaining("not finite near this value of component 0");
    }
}
