package io.github.eesrk.problems;

import io.github.eesrk.model.DynamicalSystem;
import io.github.eesrk.model.Expression;
import io.github.eesrk.model.Model;
import io.github.eesrk.model.Quantities;
import io.github.eesrk.section.Section;
import java.util.List;
import org.hipparchus.ode.ODEState;

/**
 * The damped and driven double-well Duffing oscillator, with the state (x, v). Its orbits settle on a strange attractor.
 *
 * <pre>
 * x'' + 0.25 x' - x + x³ = 0.4 cos t
 * </pre>
 *
 * <p>Its energy, v²/2 - x²/2 + x⁴/4, is that of the free oscillator and is not conserved.
 */
public final class Duffing extends ModelProblem {

    private static final Model MODEL = Model.of(2, 2, (t, y, p) -> new Expression[] {
        y[1],
        y[0].multiply(y[0].square().negate().add(1))
                .subtract(p[0].multiply(y[1]))
                .add(p[1].multiply(t.cos()))
    });

    static final double DAMPING = 0.25;
    static final double DRIVE = 0.4;

    /** Creates the system. */
    public Duffing() {
        super(MODEL.with(DAMPING, DRIVE), "damping", "drive");
    }

    @Override
    public ODEState initialState() {
        return new ODEState(0, new double[] {0.1, 0});
    }

    @Override
    public List<String> componentNames() {
        return List.of("x", "v");
    }

    /** {@return one sample in each period of the drive, at its peak} */
    @Override
    public Section section() {
        return Section.stroboscopic(2 * Math.PI, 0);
    }

    @Override
    public DynamicalSystem system() {
        Quantities energy = Quantities.of(2, 2, (t, y, p) -> new Expression[] {
            y[1].square()
                    .subtract(y[0].square())
                    .divide(2)
                    .add(y[0].square().square().divide(4))
        });
        return super.system().withEnergy(energy, false);
    }

    @Override
    public double energy(double[] y) {
        double xSquared = y[0] * y[0];
        return (y[1] * y[1] - xSquared) / 2 + xSquared * xSquared / 4;
    }
}
