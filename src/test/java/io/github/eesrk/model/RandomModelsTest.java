package io.github.eesrk.model;

import static io.github.eesrk.model.Numbers.boxed;
import static io.github.eesrk.model.Numbers.unboxed;
import static io.github.eesrk.model.Numbers.variables;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.ensemble.Ensemble;
import io.github.eesrk.ensemble.EnsembleSolver;
import io.github.eesrk.ensemble.Execution;
import io.github.eesrk.ensemble.MemberResult;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.model.RandomFormulas.Kind;
import io.github.eesrk.scheme.EesScheme;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.util.Binary64;
import org.hipparchus.util.Binary64Field;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every compiled form of seeded random code, against the same code on Hipparchus's own Fields. */
class RandomModelsTest {

    private static final double T = 0.37;

    /** Short ones get a whole step, and the longest are cut into several methods. */
    static Stream<RandomFormulas> formulas() {
        return IntStream.range(0, 45)
                .mapToObj(seed -> new RandomFormulas(
                        seed, 1 + seed % 7, seed % 4, seed < 39 ? 8 + seed : 400, Kind.values()[seed % 3]));
    }

    @ParameterizedTest
    @MethodSource("formulas")
    void valuesAreThoseOfBinary64(RandomFormulas formulas) {
        Model model = formulas.model();
        Random random = new Random(formulas.seed());
        for (int trial = 0; trial < 5; trial++) {
            double[] y = Numbers.random(random, formulas.dimension());
            double[] p = Numbers.random(random, formulas.parameterCount());
            double[] expected = unboxed(formulas.apply(new Binary64(T), boxed(y), boxed(p)));
            double tolerance = formulas.kind() == Kind.EXACT ? 0 : 1e-12;

            double[] compiled = model.with(p).computeDerivatives(T, y);
            assertThat(compiled).containsExactly(expected, within(tolerance));
            assertThat(unboxed(model.with(p)
                            .overField(Binary64Field.getInstance())
                            .computeDerivatives(new Binary64(T), boxed(y))))
                    .containsExactly(expected, within(tolerance));
            assertThat(Quantities.of(y.length, p.length, model::evaluate).values(T, y, p))
                    .isEqualTo(compiled);
        }
    }

    @ParameterizedTest
    @MethodSource("formulas")
    void derivativesAreThoseOfGradient(RandomFormulas drawn) {
        // A gradient by a parameter of a jump is refused.
        int m = drawn.kind() == Kind.JUMPING ? 0 : drawn.parameterCount();
        int n = drawn.dimension();
        RandomFormulas formulas = new RandomFormulas(drawn.seed(), n, m, drawn.length(), drawn.kind());
        Random random = new Random(formulas.seed());
        double[] y = Numbers.random(random, n);
        double[] p = Numbers.random(random, m);
        double[] v = Numbers.random(random, n);
        double[] dp = Numbers.random(random, m);
        Gradient time = Gradient.constant(n + m, T);
        Gradient[] f = formulas.apply(time, variables(n + m, 0, y), variables(n + m, n, p));
        CompiledODE ode = formulas.model().with(p);

        double[] stateSum = y.clone();
        double[] parameterSum = p.clone();
        ode.addVectorJacobianProduct(T, y, v, stateSum, parameterSum);
        assertThat(MathArrays.concatenate(stateSum, parameterSum))
                .containsExactly(
                        MathArrays.ebeAdd(time.linearCombination(v, f).getGradient(), MathArrays.concatenate(y, p)),
                        within(1e-10));

        double[] product = new double[n];
        ode.jacobianVectorProduct(T, y, v, dp, product);
        assertThat(product).containsExactly(along(f, v, dp), within(1e-10));

        double[] tangent = ode.model().tangent(2).with(p).computeDerivatives(T, MathArrays.concatenate(y, v, y));
        assertThat(Arrays.copyOf(tangent, n)).isEqualTo(ode.computeDerivatives(T, y));
        assertThat(Arrays.copyOfRange(tangent, n, 3 * n))
                .containsExactly(
                        MathArrays.concatenate(along(f, v, new double[m]), along(f, y, new double[m])), within(1e-10));

        Gradient[] interpreted =
                ode.model().overField(variables(n + m, n, p)).computeDerivatives(time, variables(n + m, 0, y));
        assertThat(along(interpreted, v, dp)).containsExactly(along(f, v, dp), within(1e-10));
    }

    @ParameterizedTest
    @MethodSource("formulas")
    void wholeStepsStagesAndLanesAgreeBitForBit(RandomFormulas formulas) {
        Model model = formulas.model();
        Random random = new Random(formulas.seed());
        double[][] states = new double[formulas.seed() % 2 == 0 ? 5 : 35][];
        double[][] parameters = new double[states.length][];
        Arrays.setAll(states, member -> Numbers.random(random, formulas.dimension()));
        Arrays.setAll(parameters, member -> Numbers.random(random, formulas.parameterCount()));
        EesScheme scheme = formulas.seed() % 5 == 0 ? EesScheme.EES_4_7 : EesScheme.EES_2_5;
        double end = formulas.seed() % 4 < 2 ? 0.7 : -0.7;
        EnsembleSolver solver = new EnsembleSolver(scheme, 0.3);
        EesIntegrator integrator = new EesIntegrator(scheme, 0.3);
        CompiledODE first = model.with(parameters[0]);

        List<MemberResult<double[]>> own = solver.finalStates(Ensemble.batch(model.batch(), states, parameters), 0, end)
                .collect(Execution.threads(1));
        List<MemberResult<double[]>> shared = solver.finalStates(Ensemble.batch(first.batch(), states), 0, end)
                .collect(Execution.threads(1));

        for (int member = 0; member < states.length; member++) {
            ODEState start = new ODEState(0, states[member]);
            assertThat(own.get(member).value())
                    .isEqualTo(integrator
                            .integrate(model.with(parameters[member]), start, end)
                            .getPrimaryState());
            assertThat(shared.get(member).value())
                    .isEqualTo(integrator.integrate(plain(first), start, end).getPrimaryState());
        }
    }

    private static double[] along(Gradient[] f, double[] dy, double[] dp) {
        double[] direction = MathArrays.concatenate(dy, dp);
        return Arrays.stream(f)
                .mapToDouble(rate -> MathArrays.linearCombination(rate.getGradient(), direction))
                .toArray();
    }

    private static OrdinaryDifferentialEquation plain(CompiledODE ode) {
        return new OrdinaryDifferentialEquation() {
            @Override
            public int getDimension() {
                return ode.getDimension();
            }

            @Override
            public double[] computeDerivatives(double t, double[] y) {
                return ode.computeDerivatives(t, y);
            }
        };
    }
}
