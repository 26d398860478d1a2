package io.github.eesrk.problems;

import io.github.eesrk.model.Expression;
import io.github.eesrk.model.Model;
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
 * start has H = 2. The model's parameters are a, b, c, A and Ω.
 */
public final class Galactic extends ModelProblem implements ConservativeProblem {

    static final Model MODEL = Model.of(6, 5, Galactic::rates).withInvariant(Galactic::hamiltonian);

    private static final double OMEGA = 0.25;

    /** Creates the system with the paper's constants. */
    public Galactic() {
        super(MODEL.with(1.25, 1, 0.75, 1, OMEGA), "a", "b", "c", "depth", "omega");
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
    public double[] withEnergy(double[] y, double energy) {
        MomentumSolver.checkDimension(this, y);
        return MomentumSolver.solve(this, y, 1, OMEGA * y[3], 1, energy);
    }

    private static Expression[] rates(Expression t, Expression[] y, Expression[] p) {
        Expression omega = p[4];
        Expression pull = p[3].multiply(2).divide(well(y, p));
        return new Expression[] {
            omega.multiply(y[1]).subtract(pull.multiply(stretched(0, y, p))),
            omega.negate().multiply(y[0]).subtract(pull.multiply(stretched(1, y, p))),
            pull.negate().multiply(stretched(2, y, p)),
            y[0].add(omega.multiply(y[4])),
            y[1].subtract(omega.multiply(y[3])),
            y[2]
        };
    }

    private static Expression hamiltonian(Expression t, Expression[] y, Expression[] p) {
        Expression kinetic = y[0].square().add(y[1].square()).add(y[2].square()).divide(2);
        Expression rotation = p[4].multiply(y[0].multiply(y[4]).subtract(y[1].multiply(y[3])));
        return kinetic.add(rotation).add(p[3].multiply(well(y, p).log()));
    }

    private static Expression well(Expression[] y, Expression[] p) {
        Expression outer =
                stretched(0, y, p).multiply(y[3]).add(stretched(2, y, p).multiply(y[5]));
        return stretched(1, y, p).multiply(y[4]).add(1).add(outer);
    }

    /** A coordinate over the square of its axis. */
    private static Expression stretched(int axis, Expression[] y, Expression[] p) {
        return p[axis].square().reciprocal().multiply(y[3 + axis]);
    }
}
