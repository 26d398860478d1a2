package io.github.eesrk.problems;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.model.Expression;
import io.github.eesrk.model.Model;
import io.github.eesrk.section.Direction;
import io.github.eesrk.section.Section;
import java.util.List;
import org.hipparchus.ode.ODEState;

/**
 * The planar two-body problem, H = |p|²/2 - 1/|q|, with the state (q1, q2, p1, p2). The standard start is the pericentre
 * of an orbit with semi-major axis 1, and so with period 2π and H = -1/2.
 */
public final class Kepler extends ModelProblem implements ConservativeProblem {

    private static final Model MODEL = Model.of(4, 0, Kepler::rates).withInvariant(Kepler::hamiltonian);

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
        super(MODEL.with());
        Checks.require(
                eccentricity >= 0 && eccentricity < 1, "eccentricity must be at least 0 and below 1", eccentricity);
        this.eccentricity = eccentricity;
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
    public double[] withEnergy(double[] y, double energy) {
        MomentumSolver.checkDimension(this, y);
        return MomentumSolver.solve(this, y, 3, 0, 1, energy);
    }

    private static Expression[] rates(Expression t, Expression[] y, Expression[] p) {
        Expression pull = y[0].square().add(y[1].square()).pow(-1.5).negate();
        return new Expression[] {y[2], y[3], pull.multiply(y[0]), pull.multiply(y[1])};
    }

    private static Expression hamiltonian(Expression t, Expression[] y, Expression[] p) {
        return y[2].square()
                .add(y[3].square())
                .divide(2)
                .subtract(y[0].square().add(y[1].square()).pow(-0.5));
    }
}
