package io.github.eesrk.benchmarks;

import org.hipparchus.util.MathArrays;
import org.openjdk.jmh.runner.RunnerException;

/** The reversible gradient against the faster of Hipparchus's two ways, on networks of three shapes. */
final class GradientPeersSuite implements Suite {

    @Override
    public String name() {
        return "gradient-peers";
    }

    @Override
    public void run(Report report) throws RunnerException {
        Timings timings = report.measure(GradientPeersBenchmark.class);
        for (int dimension : new int[] {2, 16, 32}) {
            int parameters = checkedGradient(dimension).length;
            double variational = timings.nanos("variational:" + dimension);
            double onGradient = timings.nanos("onGradient:" + dimension);
            report.speedup(
                    "neural ODE, dimension " + dimension + ", " + parameters + " parameters, against "
                            + (variational < onGradient ? "VariationalEquation" : "RK4 on Gradient"),
                    Math.min(variational, onGradient),
                    timings.nanos("reversible:" + dimension),
                    50);
        }
    }

    /** A race means nothing unless all three give one gradient, up to their schemes' errors. */
    private static double[] checkedGradient(int dimension) {
        GradientPeersBenchmark contenders = new GradientPeersBenchmark();
        contenders.dimension = dimension;
        contenders.prepare();
        double[] ours = contenders.reversible();
        for (double[] theirs : new double[][] {contenders.variational(), contenders.onGradient()}) {
            if (!(MathArrays.distance(ours, theirs) <= 1e-5 * MathArrays.safeNorm(ours))) {
                throw new IllegalStateException("the gradients differ at dimension " + dimension);
            }
        }
        return ours;
    }
}
