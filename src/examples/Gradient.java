import io.github.eesrk.adjoint.AdjointSolver;
import io.github.eesrk.adjoint.Loss;
import io.github.eesrk.adjoint.Sensitivity;
import io.github.eesrk.model.Expression;
import io.github.eesrk.model.Model;
import io.github.eesrk.scheme.EesScheme;
import org.hipparchus.ode.ODEState;

/** How the position of a mass on a spring at t = 10 depends on the stiffness k, found by running backwards. */
public class Gradient {

    public static void main(String[] arguments) {
        // The state is the position and the velocity. The derivatives of the equations follow from this one line.
        Model spring = Model.of(2, 1, (t, y, k) ->
                new Expression[] {y[1], y[0].multiply(k[0]).negate()});
        Loss finalPosition = Loss.at(10.0, (index, t, y, gradient) -> {
            gradient[0] = 1;
            return y[0];
        });

        ODEState start = new ODEState(0, new double[] {1, 0});
        Sensitivity result = new AdjointSolver(EesScheme.EES_4_9, 0.01).gradient(spring.with(4), start, finalPosition);

        // The position is cos(t sqrt k).
        System.out.printf("position        %.8f, exactly %.8f%n", result.loss(), Math.cos(20));
        System.out.printf("derivative by k %.8f, exactly %.8f%n", result.parameterGradient()[0], -2.5 * Math.sin(20));
    }
}
