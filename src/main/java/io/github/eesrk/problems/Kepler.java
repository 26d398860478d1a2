package io.github.eesrk.problems;

import io.github.eesrk.section.Direction;
import io.github.eesrk.section.Section;
import io.github.eesrk.stepping.internal.Checks;
import java.util.List;
import org.hipparchus.ode.ODEState;

/**
 * The planar two-body problem, H = |p|²/2 - 1/|q|, with the state (q1, q2, p1, p2). The standard start is the pericentre
 * of an orbit with semi-major axis 1, and so with period 2π and H = -1/2.
 */
public final class Kepler implements ConservativeProblem {

    private final double eccentricity;

    /** Creates the system with a circular start, (1, 0, 0, 1). */
    public Kepler() {
        this(0);
    }

    /**
     * Creates the system with an elliptic start.
     *
     * @param eccentricity that of the standard start, at least 0 and below 1
     * @throws org.hipparchus.exception.MathIllegalArgumentException if it is out of that range
     */
    public Kepler(double eccentricity) {
        if (!(eccentricity >= 0 && eccentricity < 1)) {
            throw Checks.badArgument("the eccentricity must be at least 0 and below 1, but is " + eccentricity);
        }
        this.eccentricity = eccentricity;
    }

    @Override
    public int getDimension() {
        return 4;
    }

    @Override
    public void computeDerivatives(double t, double[] y, double[] yDot) {
        double q1 = y[0];
        double q2 = y[1];
        double radiusSquared = q1 * q1 + q2 * q2;
        double pull = -1 / (radiusSquared * Math.sqrt(radiusSquared));
        yDot[0] = y[2];
        yDot[1] = y[3];
        yDot[2] = pull * q1;
        yDot[3] = pull * q2;
    }

    @Override
    public ODEState initialState() {
        double speed = Math.sqrt((1 + eccentricity) / (1 - eccentricity));
        return new ODEState(0, new double[] {1 - eccentricity, 0, 0, speed});
    }

    @Override
    public List<String> componentNames() {
        return List.of("q1", "q2", "p1", "p2");
    }

    /** {@return the plane q2 = 0, crossed upwards} */
    @Override
    public Section section() {
        return Section.coordinate(1, 0).crossing(Direction.INCREASING);
    }

    @Override
    public double energy(double[] y) {
        return (y[2] * y[2] + y[3] * y[3]) / 2 - 1 / Math.sqrt(y[0] * y[0] + y[1] * y[1]);
    }

    @Override
    public double[] withEnergy(double[] y, double energy) {
        EnergyShell.checkDimension(this, y);
        return EnergyShell.solve(this, y, 3, 0, 1, energy);
    }
}
