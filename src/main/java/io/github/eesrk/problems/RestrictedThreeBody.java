package io.github.eesrk.problems;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.model.Expression;
import io.github.eesrk.model.Model;
import io.github.eesrk.section.Direction;
import io.github.eesrk.section.Section;
import java.util.List;
import org.hipparchus.ode.ODEState;

/**
 * The planar circular restricted three-body problem, in the frame that turns with the two masses. The mass 1 - μ rests
 * at (-μ, 0) and the mass μ at (1 - μ, 0), at distances r1 and r2 from the third body. The state is (x, y, vx, vy).
 *
 * <pre>
 * E = (vx² + vy²)/2 - (x² + y²)/2 - (1 - μ)/r1 - μ/r2
 * </pre>
 *
 * <p>The energy E is -1/2 times Jacobi's constant. The standard start is regular and passes close to the larger mass,
 * so it wants adaptive steps.
 */
public final class RestrictedThreeBody extends ModelProblem implements ConservativeProblem {

    private static final double EARTH_AND_MOON = 0.01215;

    private static final Model MODEL =
            Model.of(4, 1, RestrictedThreeBody::rates).withInvariant(RestrictedThreeBody::jacobiEnergy);

    /** Creates the system of the Earth and the Moon, with μ = 0.01215. */
    public RestrictedThreeBody() {
        this(EARTH_AND_MOON);
    }

    /**
     * Creates the system.
     *
     * @param mu the second body's fraction of the mass, above 0 and below 1
     * @throws org.hipparchus.exception.MathIllegalArgumentException if it is out of that range
     */
    public RestrictedThreeBody(double mu) {
        super(MODEL.with(checkedFraction(mu)), "mu");
    }

    @Override
    public ODEState initialState() {
        return new ODEState(0, new double[] {0.5, 0, 0, 0.1});
    }

    @Override
    public List<String> componentNames() {
        return List.of("x", "y", "vx", "vy");
    }

    /** {@return the line of the masses, y = 0, crossed upwards} */
    @Override
    public Section section() {
        return Section.coordinate(1, 0).crossing(Direction.INCREASING);
    }

    @Override
    public double[] withEnergy(double[] y, double energy) {
        MomentumSolver.checkDimension(this, y);
        return MomentumSolver.solve(this, y, 3, 0, 1, energy);
    }

    private static double checkedFraction(double mu) {
        if (!(mu > 0 && mu < 1)) {
            throw Checks.badArgument("mu must be above 0 and below 1, but is " + mu);
        }
        return mu;
    }

    private static Expression[] rates(Expression t, Expression[] y, Expression[] p) {
        Expression mu = p[0];
        Expression rest = mu.negate().add(1);
        Expression x1 = y[0].add(mu);
        Expression x2 = y[0].subtract(rest);
        Expression pull1 = rest.divide(x1.square().add(y[1].square()).pow(1.5));
        Expression pull2 = mu.divide(x2.square().add(y[1].square()).pow(1.5));
        return new Expression[] {
            y[2],
            y[3],
            y[0].add(y[3].multiply(2)).subtract(pull1.multiply(x1)).subtract(pull2.multiply(x2)),
            y[1].subtract(y[2].multiply(2)).subtract(pull1.add(pull2).multiply(y[1]))
        };
    }

    private static Expression jacobiEnergy(Expression t, Expression[] y, Expression[] p) {
        Expression mu = p[0];
        Expression rest = mu.negate().add(1);
        Expression r1 = y[0].add(mu).square().add(y[1].square()).sqrt();
        Expression r2 = y[0].subtract(rest).square().add(y[1].square()).sqrt();
        Expression speeds =
                y[2].square().add(y[3].square()).subtract(y[0].square().add(y[1].square()));
        return speeds.divide(2).subtract(rest.divide(r1)).subtract(mu.divide(r2));
    }
}
