import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.scheme.EesScheme;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;

/** An ordinary Hipparchus simulation, with one line changed: a pendulum keeps its energy for the same work. */
public class Simulation {

    /** The state is the angle and its rate. */
    static class Pendulum implements OrdinaryDifferentialEquation {
        @Override
        public int getDimension() {
            return 2;
        }

        @Override
        public double[] computeDerivatives(double t, double[] y) {
            return new double[] {y[1], -Math.sin(y[0])};
        }
    }

    public static void main(String[] arguments) {
        double step = 0.1;
        swing(new ClassicalRungeKuttaIntegrator(step));
        swing(new EesIntegrator(EesScheme.EES_2_7, step));
    }

    static void swing(ODEIntegrator integrator) {
        double[] start = {1, 0};
        double[] end = integrator
                .integrate(new Pendulum(), new ODEState(0, start), 100_000)
                .getPrimaryState();
        System.out.printf(
                "%-22s %,d evaluations, energy error %.1e%n",
                integrator.getName(), integrator.getEvaluations(), Math.abs(energy(end) - energy(start)));
    }

    static double energy(double[] y) {
        return y[1] * y[1] / 2 - Math.cos(y[0]);
    }
}
