package io.github.eesrk.benchmarks.step;

import io.github.eesrk.scheme.EesScheme;
import java.math.BigDecimal;
import java.util.List;

/** The limit for one orbit: the galactic equations inside the stage loop, with the state in local variables. */
public final class InlinedGalactic {

    private static final double OMEGA = 0.25;
    private static final double INVERSE_A_SQUARED = 1 / (1.25 * 1.25);
    private static final double INVERSE_C_SQUARED = 1 / (0.75 * 0.75);

    private final double[] carries;
    private final double[] gains;

    public InlinedGalactic(EesScheme scheme) {
        carries = rounded(scheme.twoRegisterForm().carries());
        gains = rounded(scheme.twoRegisterForm().gains());
    }

    public double[] run(double[] start, double h, int steps) {
        double p1 = start[0];
        double p2 = start[1];
        double p3 = start[2];
        double q1 = start[3];
        double q2 = start[4];
        double q3 = start[5];
        double dp1 = 0;
        double dp2 = 0;
        double dp3 = 0;
        double dq1 = 0;
        double dq2 = 0;
        double dq3 = 0;
        for (int n = 0; n < steps; n++) {
            for (int i = 0; i < gains.length; i++) {
                double carry = carries[i];
                double gain = h * gains[i];
                double u1 = INVERSE_A_SQUARED * q1;
                double u3 = INVERSE_C_SQUARED * q3;
                double pull = 2 / ((1 + q2 * q2) + (u1 * q1 + u3 * q3));
                dp1 = carry * dp1 + (OMEGA * p2 - pull * u1);
                dp2 = carry * dp2 + (-OMEGA * p1 - pull * q2);
                dp3 = carry * dp3 + -pull * u3;
                dq1 = carry * dq1 + (p1 + OMEGA * q2);
                dq2 = carry * dq2 + (p2 - OMEGA * q1);
                dq3 = carry * dq3 + p3;
                p1 += gain * dp1;
                p2 += gain * dp2;
                p3 += gain * dp3;
                q1 += gain * dq1;
                q2 += gain * dq2;
                q3 += gain * dq3;
            }
        }
        return new double[] {p1, p2, p3, q1, q2, q3};
    }

    private static double[] rounded(List<BigDecimal> values) {
        return values.stream().mapToDouble(BigDecimal::doubleValue).toArray();
    }
}
