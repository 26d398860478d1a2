import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.section.Crossings;
import io.github.eesrk.section.Direction;
import io.github.eesrk.section.Section;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;

/** Where an orbit of the Henon-Heiles system passes through x = 0 with x rising, as CSV. */
public class PoincareSection {

    /** The state is x, y and their momenta. */
    static class HenonHeiles implements OrdinaryDifferentialEquation {
        @Override
        public int getDimension() {
            return 4;
        }

        @Override
        public double[] computeDerivatives(double t, double[] state) {
            double x = state[0];
            double y = state[1];
            return new double[] {state[2], state[3], -x - 2 * x * y, -y - x * x + y * y};
        }
    }

    public static void main(String[] arguments) {
        Section section = Section.coordinate(0, 0.0).crossing(Direction.INCREASING);
        ODEState start = new ODEState(0, new double[] {0, 0.1, 0.4, 0});
        Crossings crossings =
                section.collect(new EesIntegrator(EesScheme.EES_2_7, 0.02), new HenonHeiles(), start, 100);

        double[] y = crossings.component(1);
        double[] py = crossings.component(3);
        System.out.println("y,py");
        for (int k = 0; k < y.length; k++) {
            System.out.println(y[k] + "," + py[k]);
        }
    }
}
