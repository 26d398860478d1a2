package io.github.eesrk.benchmarks.wave;

import io.github.eesrk.benchmarks.harness.Cases;
import io.github.eesrk.benchmarks.harness.Report;
import io.github.eesrk.benchmarks.harness.Suite;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.stepping.InPlaceODE;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;

/** Time and memory where the state is large. */
final class WaveSuite implements Suite {

    @Override
    public void run(Report report) {
        Cases cases = report.cases(WaveBenchmark.class).busy();
        report.speedup(
                "busy JVM, wave, a million unknowns, plain equations", cases.nanos("rk4"), cases.nanos("plain"), 4);
        report.speedup("busy JVM, wave, a million unknowns, InPlaceODE", cases.nanos("rk4"), cases.nanos("inPlace"), 4);
        for (EesScheme scheme : new EesScheme[] {EesScheme.EES_2_7, EesScheme.EES_8_17}) {
            String row = "wave, state-sized arrays held by " + scheme;
            report.atMost(row + ", InPlaceODE", arraysHeld(scheme, true), 4, "", "live heap inside a step");
            report.atMost(row + ", plain", arraysHeld(scheme, false), 5, "", "two copies of the state take turns");
        }
    }

    private static long arraysHeld(EesScheme scheme, boolean inPlace) {
        Wave wave = new Wave(WaveBenchmark.UNKNOWNS);
        ODEState start = wave.initialState();
        long before = liveBytes();
        double[] oneArray = start.getPrimaryState();
        long arrayBytes = liveBytes() - before;
        HeapProbe probe = new HeapProbe(wave);
        OrdinaryDifferentialEquation equations = inPlace ? probe : probe.plain();
        new EesIntegrator(scheme, WaveBenchmark.STEP).integrate(equations, start, 3 * WaveBenchmark.STEP);
        Reference.reachabilityFence(oneArray);
        Reference.reachabilityFence(start);
        return Math.round((double) (probe.live - before - arrayBytes) / arrayBytes);
    }

    private static long liveBytes() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    /** Weighs the heap once, inside the second step, before the equations allocate anything of their own. */
    private static final class HeapProbe implements InPlaceODE {

        private final Wave wave;
        private long live;

        HeapProbe(Wave wave) {
            this.wave = wave;
        }

        @Override
        public int getDimension() {
            return wave.getDimension();
        }

        @Override
        public void computeDerivatives(double t, double[] y, double[] yDot) {
            weigh(t);
            wave.computeDerivatives(t, y, yDot);
        }

        OrdinaryDifferentialEquation plain() {
            return new OrdinaryDifferentialEquation() {
                @Override
                public int getDimension() {
                    return wave.getDimension();
                }

                @Override
                public double[] computeDerivatives(double t, double[] y) {
                    weigh(t);
                    return wave.computeDerivatives(t, y);
                }
            };
        }

        private void weigh(double t) {
            if (live == 0 && t > 1.5 * WaveBenchmark.STEP) {
                live = liveBytes();
            }
        }
    }
}
