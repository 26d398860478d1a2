package io.github.eesrk.problems;

import io.github.eesrk.section.Direction;
import io.github.eesrk.section.Section;
import java.util.List;
import org.hipparchus.ode.ODEState;

/**
 * A planar double pendulum with unit masses, lengths and gravity. The state is (θ1, θ2, p1, p2): the angles from the
 * downward vertical, which are not reduced to one turn, and their canonical momenta. With Δ = θ1 - θ2:
 *
 * <pre>
 * H = (p1² + 2 p2² - 2 p1 p2 cos Δ) / (2 (1 + sin² Δ)) + 2 (1 - cos θ1) + (1 - cos θ2)
 * </pre>
 *
 * <p>The energy is 0 at rest. The standard start has H = 1.5 and is chaotic. Above H = 2 the lower arm can swing over.
 */
public final class DoublePendulum implements ConservativeProblem {

    /** Creates the system. */
    public DoublePendulum() {}

    @Override
    public int getDimension() {
        return 4;
    }

    @Override
    public void computeDerivatives(double t, double[] y, double[] yDot) {
        double sin1 = Math.sin(y[0]);
        double sin2 = Math.sin(y[1]);
        double sinDelta = Math.sin(y[0] - y[1]);
        double cosDelta = Math.cos(y[0] - y[1]);
        double inverseInertia = 1 / (1 + sinDelta * sinDelta);
        double rate1 = (y[2] - y[3] * cosDelta) * inverseInertia;
        double rate2 = (2 * y[3] - y[2] * cosDelta) * inverseInertia;
        double coupling = rate1 * rate2 * sinDelta;
        yDot[0] = rate1;
        yDot[1] = rate2;
        yDot[2] = -coupling - 2 * sin1;
        yDot[3] = coupling - sin2;
    }

    @Override
    public ODEState initialState() {
        return new ODEState(0, withEnergy(new double[] {0, 1.5, 0, 0}, 1.5));
    }

    @Override
    public List<String> componentNames() {
        return List.of("theta1", "theta2", "p1", "p2");
    }

    /** {@return the upper arm passing straight down, with θ1 increasing} */
    @Override
    public Section section() {
        return Section.angle(0, 0, 2 * Math.PI).crossing(Direction.INCREASING);
    }

    @Override
    public double energy(double[] y) {
        double cosDelta = Math.cos(y[0] - y[1]);
        double kinetic = (y[2] * y[2] + 2 * y[3] * (y[3] - y[2] * cosDelta)) / (2 * (2 - cosDelta * cosDelta));
        return kinetic + 2 * (1 - Math.cos(y[0])) + (1 - Math.cos(y[1]));
    }

    @Override
    public double[] withEnergy(double[] y, double energy) {
        EnergyShell.checkDimension(this, y);
        double cosDelta = Math.cos(y[0] - y[1]);
        return EnergyShell.solve(this, y, 2, y[3] * cosDelta, 2 - cosDelta * cosDelta, energy);
    }
}
