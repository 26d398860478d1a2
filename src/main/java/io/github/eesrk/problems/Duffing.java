package io.github.eesrk.problems;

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
public final class Duffing implements Problem {

    static final double DAMPING = 0.25;
    static final double DRIVE = 0.4;

    /** Creates the system. */
    public Duffing() {}

    @Override
    public int getDimension() {
        return 2;
    }

    @Override
    public void computeDerivatives(double t, double[] y, double[] yDot) {
        double x = y[0];
        double v = y[1];
        yDot[0] = v;
        yDot[1] = x * (1 - x * x) - DAMPING * v + DRIVE * Math.cos(t);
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
    public double energy(double[] y) {
        double xSquared = y[0] * y[0];
        return (y[1] * y[1] - xSquared) / 2 + xSquared * xSquared / 4;
    }
}
