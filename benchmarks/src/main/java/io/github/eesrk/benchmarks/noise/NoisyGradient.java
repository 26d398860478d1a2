package io.github.eesrk.benchmarks.noise;

import io.github.eesrk.adjoint.AdjointSolver;
import io.github.eesrk.adjoint.Sensitivity;
import io.github.eesrk.benchmarks.harness.Report;
import io.github.eesrk.model.Expression;
import io.github.eesrk.model.Model;
import io.github.eesrk.scheme.EesScheme;
import java.util.Arrays;
import org.hipparchus.ode.ODEState;

/** Differentiates a run too long to store: a ring of oscillators that start at rest, each with a noise of its own. */
public final class NoisyGradient {

    static final int DIMENSION = 100;

    private static final int POINTS = DIMENSION / 2;
    private static final double STEP = 0.001;
    private static final double SIGMA = 0.3;

    private NoisyGradient() {}

    /** Takes the number of steps, and prints one line. */
    public static void main(String[] arguments) {
        Model ring = Model.stochastic(DIMENSION, 1, POINTS, (t, y, p, w) -> {
            Expression[] rates = Arrays.copyOfRange(y, POINTS, POINTS + DIMENSION);
            for (int i = 0; i < POINTS; i++) {
                Expression neighbours = y[(i + 1) % POINTS].add(y[(i + POINTS - 1) % POINTS]);
                rates[POINTS + i] = neighbours.subtract(y[i].multiply(3)).add(p[0].multiply(w[i]));
            }
            return rates;
        });
        double end = Integer.parseInt(arguments[0]) * STEP;
        long began = System.nanoTime();
        Sensitivity result = new AdjointSolver(EesScheme.EES_2_5, STEP)
                .gradient(
                        ring.with(SIGMA).withSeed(1),
                        new ODEState(0, new double[DIMENSION]),
                        ring.lossAtEnd(end, (t, y, p) -> y[0].square()));
        long nanos = System.nanoTime() - began;

        // The state is proportional to σ, and so the loss to σ².
        double error = Math.abs(result.parameterGradient()[0] * SIGMA / (2 * result.loss()) - 1);
        System.out.println(Report.time(nanos) + ", " + result.recomputations() + " stretches recomputed, "
                + Report.number(error) + " from the exact gradient");
        if (!(error < 1e-9)) {
            throw new IllegalStateException("the gradient is farther off than round-off explains");
        }
    }
}
