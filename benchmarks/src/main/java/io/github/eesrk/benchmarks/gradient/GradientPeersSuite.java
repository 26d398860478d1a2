package io.github.eesrk.benchmarks.gradient;

import io.github.eesrk.benchmarks.harness.Cases;
import io.github.eesrk.benchmarks.harness.Report;
import io.github.eesrk.benchmarks.harness.Suite;
import org.hipparchus.util.MathArrays;

/** The reversible gradient against the faster of Hipparchus's two ways, on networks of three shapes. */
final class GradientPeersSuite implements Suite {

    @Override
    public void run(Report report) {
        for (int dimension : new int[] {2, 16, 32}) {
            int parameters = checkedGradient(dimension).length;
            Cases cases = report.cases(GradientPeersBenchmark.class).with("dimension", dimension);
            // One fork is enough to learn that a way is the slower.
            boolean variational = cases.nanos("variational").median()
                    < cases.oneFork().nanos("onGradient").median();
            report.speedup(
                    "neural ODE, dimension " + dimension + ", " + parameters + " parameters, against "
                            + (variational ? "VariationalEquation" : "RK4 on Gradient"),
                    cases.nanos(variational ? "variational" : "onGradient"),
                    cases.nanos("reversible"),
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
