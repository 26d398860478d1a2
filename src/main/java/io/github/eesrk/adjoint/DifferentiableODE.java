package io.github.eesrk.adjoint;

import io.github.eesrk.adjoint.internal.adapters.DifferenceAdapter;
import io.github.eesrk.adjoint.internal.adapters.FieldAdapter;
import io.github.eesrk.adjoint.internal.adapters.JacobiansAdapter;
import java.util.function.Function;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.ode.FieldOrdinaryDifferentialEquation;
import org.hipparchus.ode.ODEJacobiansProvider;
import org.hipparchus.ode.OrdinaryDifferentialEquation;

/**
 * Equations y' = f(t, y, p) that can multiply a row vector by their Jacobians.
 *
 * <p>A gradient evaluates them at the same point more than once and out of order, so f must depend on its arguments
 * alone. Implement {@link io.github.eesrk.stepping.InPlaceODE} too, and a step allocates nothing. Test a hand-written
 * product with {@link VectorJacobianChecker}.
 */
public interface DifferentiableODE extends OrdinaryDifferentialEquation {

    /** {@return the number of parameters, which may be 0} */
    int getParameterCount();

    /**
     * Adds v·∂f/∂y to one sum and v·∂f/∂p to the other. All the arrays belong to the solver: do not keep them.
     *
     * @param t the time
     * @param y the state
     * @param v the row vector, one entry for each component of f
     * @param stateSum entry j is increased by Σ<sub>i</sub> v<sub>i</sub> ∂f<sub>i</sub>/∂y<sub>j</sub>
     * @param parameterSum entry k is increased by Σ<sub>i</sub> v<sub>i</sub> ∂f<sub>i</sub>/∂p<sub>k</sub>
     */
    void addVectorJacobianProduct(double t, double[] y, double[] v, double[] stateSum, double[] parameterSum);

    /**
     * Adapts equations that provide whole Jacobians.
     *
     * @param provider the equations
     * @return the same equations, with their parameters in the order of {@code getParametersNames()}
     */
    static DifferentiableODE fromJacobians(ODEJacobiansProvider provider) {
        return new Adapted(new JacobiansAdapter(provider));
    }

    /**
     * Adapts equations written for a Field, by differentiating them with {@link Gradient}. A product then costs about
     * as many evaluations as there are components and parameters together. The equations need not be smooth in time:
     * where {@code Gradient} yields NaN, as for √t at 0, the limit from nearby times is taken.
     *
     * @param equations builds the equations from their parameters. It is called several times, with numbers of
     *     different fields, so the equations must take their field from the parameters or from the time.
     * @param parameters the values of the parameters
     * @return the equations at those values
     */
    static DifferentiableODE fromField(
            Function<Gradient[], ? extends FieldOrdinaryDifferentialEquation<Gradient>> equations,
            double... parameters) {
        return new Adapted(new FieldAdapter(equations, parameters));
    }

    /**
     * Adapts plain equations, by central differences. A product then costs two to four evaluations for each component
     * and each parameter, and is right to about eight digits in any units. The result serves one thread at a time.
     *
     * @param equations builds new equations from their parameters. It is also called with each one shifted a little.
     * @param parameters the values of the parameters
     * @return the equations at those values
     */
    static DifferentiableODE byDifferences(
            Function<double[], ? extends OrdinaryDifferentialEquation> equations, double... parameters) {
        return new Adapted(new DifferenceAdapter(equations, parameters));
    }
}
