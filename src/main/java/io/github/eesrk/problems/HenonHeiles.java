package io.github.eesrk.problems;

import io.github.eesrk.section.Direction;
import io.github.eesrk.section.Section;
import java.util.List;
import org.hipparchus.ode.ODEState;

/**
 * The Hénon-Heiles system, with the state (q1, q2, p1, p2).
 *
 * <pre>
 * H = (p1² + p2²)/2 + (q1² + q2²)/2 + q1² q2 - q2³/3
 * </pre>
 *
 * <p>The standard start has H = 1/8 and is chaotic. Above H = 1/6 an orbit can escape to infinity.
 */
public final class HenonHeiles implements ConservativeProblem {

    /** Creates the system. */
    public HenonHeiles() {}

    @Override
    public int getDimension() {
        return 4;
    }

    @Override
    public void computeDerivatives(double t, double[] y, double[] yDot) {
        double q1 = y[0];
        double q2 = y[1];
        yDot[0] = y[2];
        yDot[1] = y[3];
        yDot[2] = -q1 - 2 * q1 * q2;
        yDot[3] = q2 * q2 - q2 - q1 * q1;
    }

    @Override
    public ODEState initialState() {
        return new ODEState(0, withEnergy(new double[] {0, -0.25, 0, 0}, 0.125));
    }

    @Override
    public List<String> componentNames() {
        return List.of("q1", "q2", "p1", "p2");
    }

    /** {@return the plane q1 = 0, crossed upwards} */
    @Override
    public Section section() {
        return Section.coordinate(0, 0).crossing(Direction.INCREASING);
    }

    @Override
    public double energy(double[] y) {
        double q1 = y[0];
        double q2 = y[1];
        return (y[2] * y[2] + y[3] * y[3] + q1 * q1 + q2 * q2) / 2 + q2 * (q1 * q1 - q2 * q2 / 3);
    }

    @Override
    public double[] withEnergy(double[] y, double energy) {
        EnergyShell.checkDimension(this, y);
        return EnergyShell.solve(this, y, 2, 0, 1, energy);
    }
}
