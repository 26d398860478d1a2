package io.github.eesrk.stepping.internal;

import java.util.Arrays;

/**
 * The transposed derivative of one step. The stages {@code d = A_i d + f(y); y = y + h B_i d} are undone last first:
 * with λ the gradient with respect to y and δ that with respect to d,
 *
 * <pre>
 *   δ = A_(i+1) δ + h B_i λ
 *   λ = λ + δ·∂f/∂y    at the state that stage i evaluated
 * </pre>
 */
final class StageAdjoint implements Step.Adjoint {

    private final Coefficients coefficients;
    private final Step.VectorJacobianProduct product;
    private final StageLoop loop;
    private final double[][] stageStates;
    private final double[] registerGradient;

    /** A copy of δ, so that a product which uses its argument as scratch does no harm. */
    private final double[] lent;

    /** Takes turns as the first stage's state, since the product saw that last and may have kept it to compare. */
    private double[] spare;

    private long products;

    StageAdjoint(Coefficients coefficients, StageLoop loop, Step.VectorJacobianProduct product, int dimension) {
        this.coefficients = coefficients;
        this.product = product;
        this.loop = loop;
        this.stageStates = new double[coefficients.stages()][dimension];
        this.registerGradient = new double[dimension];
        this.lent = new double[dimension];
        this.spare = new double[dimension];
    }

    @Override
    public void pullBack(double t, double h, double[] y, double[] stateGradient, double[] parameterSum) {
        int last = stageStates.length - 1;
        double[] first = spare;
        spare = stageStates[0];
        stageStates[0] = first;
        StageLoop.copy(y, first);
        for (int i = 0; i < last; i++) {
            loop.stage(i, t, h, stageStates[i], stageStates[i + 1]);
        }
        Arrays.fill(registerGradient, 0);
        for (int i = last; i >= 0; i--) {
            double gain = h * coefficients.gain(i);
            double carry = coefficients.carry(i);
            for (int j = 0; j < lent.length; j++) {
                double delta = registerGradient[j] + gain * stateGradient[j];
                lent[j] = delta;
                registerGradient[j] = carry * delta;
            }
            products++;
            product.add(loop.stageTime(i, t, h), stageStates[i], lent, stateGradient, parameterSum);
        }
    }

    @Override
    public long products() {
        return products;
    }
}
