package io.github.eesrk.problems;

import io.github.eesrk.model.Expression;
import io.github.eesrk.model.Model;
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
public final class HenonHeiles extends ModelProblem implements ConservativeProblem {

    private static final Model MODEL = Model.of(4, 0, HenonHeiles::rates).withInvariant(HenonHeiles::hamiltonian);

    /** Creates the system. */
    public HenonHeiles() {
        super(MODEL.with());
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
    public double[] withEnergy(double[] y, double energy) {
        MomentumSolver.checkDimension(this, y);
        return MomentumSolver.solve(this, y, 2, 0, 1, energy);
    }

    private static Expression[] rates(Expression t, Expression[] y, Expression[] p) {
        Expression q1 = y[0];
        Expression q2 = y[1];
        return new Expression[] {
            y[2],
            y[3],
            q1.negate().subtract(q1.multiply(2).multiply(q2)),
            q2.square().subtract(q2).subtract(q1.square())
        };
    }

    private static Expression hamiltonian(Expression t, Expression[] y, Expression[] p) {
        Expression q1 = y[0];
        Expression q2 = y[1];
        Expression squares = y[2].square().add(y[3].square()).add(q1.square()).add(q2.square());
        return squares.divide(2)
                .add(q2.multiply(q1.square().subtract(q2.square().divide(3))));
    }
}
