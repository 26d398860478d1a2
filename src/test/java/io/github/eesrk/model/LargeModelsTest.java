package io.github.eesrk.model;

import static io.github.eesrk.model.Numbers.boxed;
import static io.github.eesrk.model.Numbers.scalar;
import static io.github.eesrk.model.Numbers.unboxed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.Serialization;
import io.github.eesrk.ensemble.Ensemble;
import io.github.eesrk.ensemble.EnsembleSolver;
import io.github.eesrk.ensemble.Execution;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.scheme.EesScheme;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.FutureTask;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.ode.ODEState;
import org.hipparchus.util.Binary64;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;

/** With assertions on, each generated method is also checked to be small enough for the JIT. */
class LargeModelsTest {

    private final Random random = new Random(3);

    @Test
    void fiftyBodiesFollowNewton() {
        int count = 50;
        Model model = Model.hamiltonian(3 * count, count, (t, q, p, m) -> {
            Expression energy = Expression.constant(0);
            for (int i = 0; i < count; i++) {
                Expression[] own = Arrays.copyOfRange(p, 3 * i, 3 * i + 3);
                energy = energy.add(t.linearCombination(own, own).divide(m[i].multiply(2)));
                for (int j = 0; j < i; j++) {
                    Expression square = Expression.constant(0);
                    for (int k = 0; k < 3; k++) {
                        square = square.add(q[3 * i + k].subtract(q[3 * j + k]).square());
                    }
                    energy = energy.subtract(m[i].multiply(m[j]).divide(square.sqrt()));
                }
            }
            return energy;
        });
        double[] masses = random.doubles(count, 1, 2).toArray();
        double[] y = random.doubles(6 * count, -10, 10).toArray();
        double[] expected = new double[y.length];
        for (int i = 0; i < count; i++) {
            double[] here = Arrays.copyOfRange(y, 3 * i, 3 * i + 3);
            for (int j = 0; j < count; j++) {
                double[] d = MathArrays.ebeSubtract(Arrays.copyOfRange(y, 3 * j, 3 * j + 3), here);
                for (int k = 0; k < 3; k++) {
                    double pull = i == j ? 0 : masses[i] * masses[j] / Math.pow(MathArrays.safeNorm(d), 3);
                    expected[3 * (count + i) + k] += pull * d[k];
                    expected[3 * i + k] = y[3 * (count + i) + k] / masses[i];
                }
            }
        }

        assertThat(model.with(masses).computeDerivatives(0, y)).containsExactly(expected, within(1e-13));
        assertLanesAreOneOrbit(model, y, masses);
    }

    @Test
    void aChainOfAThousandMassesHasEveryForm() {
        int count = 1000;
        Model model = Model.hamiltonian(count, 1, (t, q, p, beta) -> {
            Expression energy = t.linearCombination(p, p).divide(2);
            for (int i = 0; i < count; i++) {
                Expression stretch = q[(i + 1) % count].subtract(q[i]);
                energy = energy.add(stretch.square().divide(2)).add(beta[0].multiply(stretch.pow(4)));
            }
            return energy;
        });
        double[] y = Numbers.random(random, 2 * count);
        double[] v = Numbers.random(random, 2 * count);
        double[] rates = Arrays.copyOfRange(y, count, 3 * count);
        double[] slopes = Arrays.copyOfRange(v, count, 3 * count);
        for (int i = 0; i < count; i++) {
            for (int neighbour : new int[] {(i + 1) % count, (i + count - 1) % count}) {
                double stretch = y[neighbour] - y[i];
                rates[count + i] += stretch + 2 * Math.pow(stretch, 3);
                slopes[count + i] += (1 + 6 * stretch * stretch) * (v[neighbour] - v[i]);
            }
        }
        CompiledODE ode = model.with(0.5);
        double[] forward = new double[y.length];
        double[] reverse = new double[y.length];
        ode.jacobianVectorProduct(0, y, v, new double[1], forward);
        ode.addVectorJacobianProduct(0, y, y, reverse, new double[1]);

        assertThat(ode.computeDerivatives(0, y)).containsExactly(rates, within(1e-13));
        assertThat(forward).containsExactly(slopes, within(1e-12));
        assertThat(MathArrays.linearCombination(reverse, v))
                .isCloseTo(MathArrays.linearCombination(y, slopes), within(1e-10));
        assertLanesAreOneOrbit(model, y, 0.5);
    }

    @Test
    void theLargestWholeStepsStillFitAMethod() {
        // A select is the longest statement, and a component takes the most besides.
        for (int dimension : new int[] {1, 20}) {
            Model model = selects(dimension, 20);
            for (int length = 30; model.with().wholeStep() != null; length += 10) {
                model = selects(dimension, length);
            }
            assertThat(model.size()).isGreaterThan(200);
        }
    }

    @Test
    void aDeepExpressionOverflowsNoStack() throws Exception {
        int depth = 10_000;
        FutureTask<double[]> forms = new FutureTask<>(() -> {
            Model model = Serialization.copy(
                    scalar(x -> {
                        Expression nested = x;
                        for (int i = 0; i < depth; i++) {
                            nested = nested.negate().add(i % 2 == 0 ? x : x.multiply(2));
                        }
                        return nested;
                    }),
                    Model.class);
            double[] one = {1};
            double[] reverse = new double[1];
            model.with().addVectorJacobianProduct(0, one, one, reverse, new double[0]);
            return MathArrays.concatenate(
                    reverse,
                    model.tangent(1).with().computeDerivatives(0, new double[] {1, 1}),
                    unboxed(model.evaluate(Binary64.ZERO, boxed(1), boxed())),
                    Numbers.onLanes(model.batch(), one));
        });
        new Thread(null, forms, "small stack", 256 << 10).start();

        // Every two levels add x.
        assertThat(forms.get()).hasSize(5).containsOnly(1 + depth / 2.0);
    }

    @Test
    void anEndlessDefinitionIsStoppedAtTheLimit() {
        assertThatThrownBy(() -> scalar(x -> {
                    Expression sum = x;
                    for (int i = 0; i < Model.MAX_OPERATIONS; i++) {
                        sum = sum.add(x);
                    }
                    throw new AssertionError("the limit was passed");
                }))
                .isInstanceOf(MathIllegalArgumentException.class)
                .hasMessageContainingAll("1000000", "InPlaceODE");
        assertThatThrownBy(() -> scalar(x -> x).tangent(Integer.MAX_VALUE)).hasMessageContaining("1000000");
    }

    private static Model selects(int dimension, int length) {
        return Model.of(dimension, 0, (t, y, p) -> {
            Expression chosen = t;
            for (int i = 0; i < length; i++) {
                chosen = Expression.select(chosen, y[i % dimension], t);
                y[i % dimension] = chosen;
            }
            return y;
        });
    }

    private static void assertLanesAreOneOrbit(Model model, double[] y, double... parameters) {
        Ensemble one = Ensemble.batch(model.batch(), new double[][] {y}, new double[][] {parameters});

        assertThat(new EnsembleSolver(EesScheme.EES_2_5, 0.01)
                        .finalStates(one, 0, 0.02)
                        .collect(Execution.threads(1))
                        .get(0)
                        .value())
                .isEqualTo(new EesIntegrator(EesScheme.EES_2_5, 0.01)
                        .integrate(model.with(parameters), new ODEState(0, y), 0.02)
                        .getPrimaryState());
    }
}
