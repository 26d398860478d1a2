package io.github.eesrk.benchmarks.commonsmath;

import io.github.eesrk.benchmarks.harness.BusyJvm;
import io.github.eesrk.commonsmath.CommonsMathEesIntegrator;
import io.github.eesrk.scheme.EesScheme;
import java.util.List;
import org.apache.commons.math3.ode.ContinuousOutputModel;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.FirstOrderIntegrator;
import org.apache.commons.math3.ode.nonstiff.ClassicalRungeKuttaIntegrator;

/** What makes a JVM busy for Commons Math: three systems, each of its own class, bare and with a step handler. */
public final class OtherSystems implements Runnable {

    private static final double STEP = 0.01;
    private static final double SPAN = 20;

    @Override
    public void run() {
        for (EesScheme scheme : BusyJvm.SCHEMES) {
            for (Ring ring : List.of(new Ring(2) {}, new Ring(3) {}, new Ring(5) {})) {
                run(new CommonsMathEesIntegrator(scheme, STEP), ring);
                run(new ClassicalRungeKuttaIntegrator(STEP), ring);
            }
        }
    }

    private static void run(FirstOrderIntegrator integrator, Ring ring) {
        double[] y = new double[ring.getDimension()];
        y[0] = 1;
        integrator.integrate(ring, 0, y, SPAN, y);
        integrator.addStepHandler(new ContinuousOutputModel());
        integrator.integrate(ring, 0, y, SPAN, y);
    }

    private abstract static class Ring implements FirstOrderDifferentialEquations {

        private final int size;

        Ring(int size) {
            this.size = size;
        }

        @Override
        public int getDimension() {
            return size;
        }

        @Override
        public void computeDerivatives(double t, double[] y, double[] yDot) {
            for (int i = 0; i < size; i++) {
                yDot[i] = y[(i + 1) % size] - y[i];
            }
        }
    }
}
