package io.github.eesrk.benchmarks.gradient;

import io.github.eesrk.adjoint.AdjointSolver;
import io.github.eesrk.adjoint.DifferentiableODE;
import io.github.eesrk.adjoint.Loss;
import io.github.eesrk.adjoint.Sensitivity;
import io.github.eesrk.benchmarks.harness.Report;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.stepping.InPlaceODE;
import org.hipparchus.ode.ODEState;

/** Differentiates a run too long to store, on a ring of pendulums in one normal mode, where the answer is known. */
public final class SmallHeapGradient {

    static final int DIMENSION = 1000;

    private static final int POINTS = DIMENSION / 2;
    private static final double STEP = 0.001;
    private static final double WAVE_NUMBER = 2 * Math.PI * 71 / POINTS;

    /** q'' = -q + coupling (left - 2 q + right): displacements, then velocities. */
    private record Ring(double coupling) implements DifferentiableODE, InPlaceODE {

        @Override
        public int getDimension() {
            return DIMENSION;
        }

        @Override
        public int getParameterCount() {
            return 1;
        }

        @Override
        public void computeDerivatives(double t, double[] y, double[] yDot) {
            System.arraycopy(y, POINTS, yDot, 0, POINTS);
            for (int i = 0; i < POINTS; i++) {
                yDot[POINTS + i] = coupling * curvature(y, 0, i) - y[i];
            }
        }

        @Override
        public void addVectorJacobianProduct(
                double t, double[] y, double[] v, double[] stateSum, double[] parameterSum) {
            double byCoupling = 0;
            for (int i = 0; i < POINTS; i++) {
                double curvature = curvature(v, POINTS, i);
                stateSum[i] += coupling * curvature - v[POINTS + i];
                stateSum[POINTS + i] += v[i];
                byCoupling += curvature * y[i];
            }
            parameterSum[0] += byCoupling;
        }

        private static double curvature(double[] x, int offset, int i) {
            return x[offset + (i == 0 ? POINTS : i) - 1]
                    - 2 * x[offset + i]
                    + x[offset + (i == POINTS - 1 ? 0 : i + 1)];
        }
    }

    private SmallHeapGradient() {}

    /** Takes the number of steps, and prints one line. */
    public static void main(String[] arguments) {
        double end = Integer.parseInt(arguments[0]) * STEP;
        double[] y0 = new double[DIMENSION];
        for (int i = 0; i < POINTS; i++) {
            y0[i] = Math.cos(WAVE_NUMBER * i + 1);
        }
        Loss firstDisplacement = Loss.at(end, (index, t, y, gradient) -> {
            gradient[0] = 1;
            return y[0];
        });
        long began = System.nanoTime();
        Sensitivity result = new AdjointSolver(EesScheme.EES_2_5, STEP)
                .gradient(new Ring(1), new ODEState(0, y0), firstDisplacement);
        long nanos = System.nanoTime() - began;

        // The mode swings as cos ωt, with ω² = 1 + coupling · stiffness.
        double stiffness = 2 - 2 * Math.cos(WAVE_NUMBER);
        double omega = Math.sqrt(1 + stiffness);
        double expected = -y0[0] * end * Math.sin(omega * end) * stiffness / (2 * omega);
        double error = Math.abs(result.parameterGradient()[0] / expected - 1);
        System.out.println(Report.time(nanos) + ", " + result.recomputations() + " stretches recomputed, "
                + Report.number(error) + " from the continuous gradient; the states would fill "
                + Report.number(8e-9 * DIMENSION * result.steps()) + " GB");
        if (!(error < 1e-3)) {
            throw new IllegalStateException("the gradient is farther off than the scheme's phase error explains");
        }
    }
}
