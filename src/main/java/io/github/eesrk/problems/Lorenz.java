package io.github.eesrk.problems;

import io.github.eesrk.model.DynamicalSystem;
import io.github.eesrk.model.Expression;
import io.github.eesrk.model.Model;
import io.github.eesrk.section.Direction;
import io.github.eesrk.section.Section;
import java.util.List;
import org.hipparchus.ode.ODEState;

/**
 * Lorenz's convection, with the state (x, y, z). Its orbits settle on a strange attractor.
 *
 * <pre>
 * x' = σ (y - x),   y' = x (ρ - z) - y,   z' = x y - β z
 * </pre>
 *
 * <p>Here σ = 10, ρ = 28 and β = 8/3. Its energy, (x² + y² + z²)/2, is not conserved.
 */
public final class Lorenz extends ModelProblem {

    private static final Model MODEL = Model.of(3, 3, (t, y, p) -> new Expression[] {
        p[0].multiply(y[1].subtract(y[0])),
        y[0].multiply(p[1].subtract(y[2])).subtract(y[1]),
        y[0].multiply(y[1]).subtract(p[2].multiply(y[2]))
    });

    /** Creates the system. */
    public Lorenz() {
        super(MODEL.with(10, 28, 8.0 / 3), "sigma", "rho", "beta");
    }

    @Override
    public ODEState initialState() {
        return new ODEState(0, new double[] {1, 1, 1});
    }

    @Override
    public List<String> componentNames() {
        return List.of("x", "y", "z");
    }

    /** {@return the plane z = ρ - 1, which holds two of the equilibria, crossed downwards} */
    @Override
    public Section section() {
        return sectionAt(equations().parameters());
    }

    @Override
    public DynamicalSystem system() {
        return super.system().withSection(Lorenz::sectionAt);
    }

    @Override
    public double energy(double[] y) {
        return (y[0] * y[0] + y[1] * y[1] + y[2] * y[2]) / 2;
    }

    private static Section sectionAt(double[] parameters) {
        return Section.coordinate(2, parameters[1] - 1).crossing(Direction.DECREASING);
    }
}
