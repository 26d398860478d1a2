package example;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.eesrk.adjoint.AdjointSolver;
import io.github.eesrk.adjoint.DifferentiableODE;
import io.github.eesrk.adjoint.Loss;
import io.github.eesrk.adjoint.Reversal;
import io.github.eesrk.adjoint.Sensitivity;
import io.github.eesrk.analysis.Analysis;
import io.github.eesrk.analysis.Tableau;
import io.github.eesrk.analysis.text.TableauReader;
import io.github.eesrk.dynamics.Lyapunov;
import io.github.eesrk.ensemble.Ensemble;
import io.github.eesrk.ensemble.EnsembleSolver;
import io.github.eesrk.ensemble.Execution;
import io.github.eesrk.ensemble.MemberResult;
import io.github.eesrk.integrator.EesAdaptiveIntegrator;
import io.github.eesrk.integrator.EesFieldIntegrator;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.model.Expression;
import io.github.eesrk.model.Model;
import io.github.eesrk.problems.Kepler;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.section.Crossings;
import io.github.eesrk.section.Section;
import io.github.eesrk.stepping.InPlaceODE;
import java.util.List;
import org.hipparchus.ode.DenseOutputModel;
import org.hipparchus.ode.FieldExpandableODE;
import org.hipparchus.ode.FieldODEState;
import org.hipparchus.ode.FieldOrdinaryDifferentialEquation;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.util.Binary64;
import org.hipparchus.util.Binary64Field;
import org.junit.jupiter.api.Test;

/** One use of each package, on y' = -k y with k = 1, whose solution is y0 exp(-k t). */
class EveryPackageTest {

    private static final EesScheme SCHEME = EesScheme.named("EES(8,17)");
    private static final double STEP = 0.1;
    private static final double TOLERANCE = 1e-11;
    private static final ODEState START = new ODEState(0, new double[] {1});

    private static final class Decay implements InPlaceODE, DifferentiableODE {

        @Override
        public int getDimension() {
            return 1;
        }

        @Override
        public int getParameterCount() {
            return 1;
        }

        @Override
        public void computeDerivatives(double t, double[] y, double[] yDot) {
            yDot[0] = -y[0];
        }

        @Override
        public void addVectorJacobianProduct(
                double t, double[] y, double[] v, double[] stateSum, double[] parameterSum) {
            stateSum[0] -= v[0];
            parameterSum[0] -= v[0] * y[0];
        }
    }

    private static final class FieldDecay implements FieldOrdinaryDifferentialEquation<Binary64> {

        @Override
        public int getDimension() {
            return 1;
        }

        @Override
        public Binary64[] computeDerivatives(Binary64 t, Binary64[] y) {
            return new Binary64[] {y[0].negate()};
        }
    }

    @Test
    void integrator() {
        ODEState end = new EesIntegrator(SCHEME, STEP).integrate(new Decay(), START, 1);
        FieldODEState<Binary64> fieldEnd = new EesFieldIntegrator<>(
                        Binary64Field.getInstance(), SCHEME, new Binary64(STEP))
                .integrate(
                        new FieldExpandableODE<>(new FieldDecay()),
                        new FieldODEState<>(Binary64.ZERO, new Binary64[] {Binary64.ONE}),
                        Binary64.ONE);

        assertEquals(Math.exp(-1), end.getPrimaryState()[0], TOLERANCE);
        assertEquals(Math.exp(-1), fieldEnd.getPrimaryState()[0].getReal(), TOLERANCE);
    }

    @Test
    void stepHandlersAndAdaptiveSteps() {
        for (ODEIntegrator integrator :
                List.of(new EesIntegrator(SCHEME, STEP), new EesAdaptiveIntegrator(SCHEME, 0, 1, 1e-13, 1e-13))) {
            DenseOutputModel model = new DenseOutputModel();
            integrator.addStepHandler(model);

            integrator.integrate(new Decay(), START, 1);

            assertEquals(Math.exp(-0.33), model.getInterpolatedState(0.33).getPrimaryState()[0], TOLERANCE);
        }
    }

    @Test
    void modelAndDynamics() {
        Model decay = Model.of(
                1, 1, (t, y, p) -> new Expression[] {y[0].multiply(p[0]).negate()});

        ODEState end = new EesIntegrator(SCHEME, STEP).integrate(decay.with(1), START, 1);
        double[] exponents = Lyapunov.spectrum(new EesIntegrator(SCHEME, STEP), decay.with(1), START, 10)
                .exponents();

        assertEquals(Math.exp(-1), end.getPrimaryState()[0], TOLERANCE);
        assertArrayEquals(new double[] {-1}, exponents, TOLERANCE);
    }

    @Test
    void section() {
        Crossings crossings =
                Section.coordinate(0, 0.5).collect(new EesIntegrator(SCHEME, STEP), new Decay(), START, 1);

        assertEquals(1, crossings.size());
        assertEquals(Math.log(2), crossings.time(0), TOLERANCE);
    }

    @Test
    void adjoint() {
        ODEState earlier = new Reversal(SCHEME, STEP).rewind(new Decay(), START, -1);
        Loss finalValue = Loss.at(1, (index, t, y, gradient) -> {
            gradient[0] = 1;
            return y[0];
        });
        Sensitivity sensitivity = new AdjointSolver(SCHEME, STEP).gradient(new Decay(), START, finalValue);

        assertEquals(Math.E, earlier.getPrimaryState()[0], TOLERANCE);
        assertEquals(Math.exp(-1), sensitivity.stateGradient()[0], TOLERANCE);
        assertEquals(-Math.exp(-1), sensitivity.parameterGradient()[0], TOLERANCE);
    }

    @Test
    void ensemble() {
        Ensemble ensemble = Ensemble.of(member -> new Decay(), new double[][] {{1}, {2}});

        List<MemberResult<double[]>> results =
                new EnsembleSolver(SCHEME, STEP).finalStates(ensemble, 0, 1).collect(Execution.threads(2));

        assertArrayEquals(new double[] {2 * Math.exp(-1)}, results.get(1).value(), TOLERANCE);
    }

    @Test
    void analysis() {
        // JSON, which must be read without the command line's JSON library.
        Tableau heun = TableauReader.standard()
                .parse("{\"A\": [[0, 0], [1, 0]], \"b\": [\"1/2\", \"1/2\"]}")
                .tableau();

        assertEquals(2, Analysis.of(heun).order().value());
        assertEquals(
                7,
                Analysis.of(Tableau.of(EesScheme.EES_2_7)).antisymmetricOrder().value());
    }

    @Test
    void problems() {
        Kepler kepler = new Kepler();
        ODEState start = kepler.initialState();

        ODEState end = new EesIntegrator(SCHEME, 0.01).integrate(kepler, start, 1);

        assertEquals(kepler.energy(start.getPrimaryState()), kepler.energy(end.getPrimaryState()), TOLERANCE);
    }
}
