package io.github.eesrk.problems;

import io.github.eesrk.model.DynamicalSystem;
import io.github.eesrk.model.Expression;
import io.github.eesrk.model.Model;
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
public final class DoublePendulum extends ModelProblem implements ConservativeProblem {

    private static final Model MODEL = Model.hamiltonian(2, 0, DoublePendulum::hamiltonian);

    /** Creates the system. */
    public DoublePendulum() {
        super(MODEL.with());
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
    public DynamicalSystem system() {
        return super.system().withAngle("theta1", 2 * Math.PI).withAngle("theta2", 2 * Math.PI);
    }

    @Override
    public double[] withEnergy(double[] y, double energy) {
        MomentumSolver.checkDimension(this, y);
        double cosDelta = Math.cos(y[0] - y[1]);
        return MomentumSolver.solve(this, y, 2, y[3] * cosDelta, 2 - cosDelta * cosDelta, energy);
    }

    private static Expression hamiltonian(Expression t, Expression[] angles, Expression[] p, Expression[] none) {
        Expression cosDelta = angles[0].subtract(angles[1]).cos();
        Expression spin = p[0].square().add(p[1].multiply(2).multiply(p[1].subtract(p[0].multiply(cosDelta))));
        Expression kinetic = spin.divide(cosDelta.square().negate().add(2).multiply(2));
        return kinetic.add(angles[0].cos().negate().add(1).multiply(2))
                .add(angles[1].cos().negate().add(1));
    }
}
