package io.github.eesrk.problems;

import io.github.eesrk.section.Direction;
import io.github.eesrk.section.Section;
import java.util.List;
import org.hipparchus.ode.ODEState;

/**
 * A star in a rotating triaxial galaxy: the experiment of arXiv:2507.21006, after Hairer, Nørsett and Wanner.
 *
 * <pre>
 * H = |p|²/2 + Ω (p1 q2 - p2 q1) + A ln(C + q1²/a² + q2²/b² + q3²/c²)
 * </pre>
 *
 * <p>Here a = 1.25, b = 1, c = 0.75, A = C = 1 and Ω = 0.25. The state is (p1, p2, p3, q1, q2, q3), and the standard
 * start has H = 2.
 */
public final class Galactic implements ConservativeProblem {

    static final double OMEGA = 0.25;
    static final double INVERSE_A_SQUARED = 1 / (1.25 * 1.25);
    static final double INVERSE_C_SQUARED = 1 / (0.75 * 0.75);

    /** Creates the system with the paper's constants. */
    public Galactic() {}

    @Override
    public int getDimension() {
        return 6;
    }

    @Override
    public void computeDerivatives(double t, double[] y, double[] yDot) {
        double p1 = y[0];
        double p2 = y[1];
        double p3 = y[2];
        double q1 = y[3];
        double q2 = y[4];
        double q3 = y[5];
        double u1 = INVERSE_A_SQUARED * q1;
        double u3 = INVERSE_C_SQUARED * q3;
        double pull = 2 / ((1 + q2 * q2) + (u1 * q1 + u3 * q3));
        yDot[0] = OMEGA * p2 - pull * u1;
        yDot[1] = -OMEGA * p1 - pull * q2;
        yDot[2] = -pull * u3;
        yDot[3] = p1 + OMEGA * q2;
        yDot[4] = p2 - OMEGA * q1;
        yDot[5] = p3;
    }

    @Override
    public ODEState initialState() {
        return new ODEState(0, new double[] {0, 1.6888370059044757, 0.2, 2.5, 0, 0});
    }

    @Override
    public List<String> componentNames() {
        return List.of("p1", "p2", "p3", "q1", "q2", "q3");
    }

    /** {@return the half-plane q2 = 0, q1 &gt; 0, crossed upwards} */
    @Override
    public Section section() {
        return Section.coordinate(4, 0).crossing(Direction.INCREASING).where((t, y) -> y[3] > 0);
    }

    @Override
    public double energy(double[] y) {
        double kinetic = (y[0] * y[0] + y[1] * y[1] + y[2] * y[2]) / 2;
        double rotation = OMEGA * (y[0] * y[4] - y[1] * y[3]);
        double well = 1 + INVERSE_A_SQUARED * y[3] * y[3] + y[4] * y[4] + INVERSE_C_SQUARED * y[5] * y[5];
        return kinetic + rotation + Math.log(well);
    }

    @Override
    public double[] withEnergy(double[] y, double energy) {
        EnergyShell.checkDimension(this, y);
        return EnergyShell.solve(this, y, 1, OMEGA * y[3], 1, energy);
    }
}
