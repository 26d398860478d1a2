package io.github.eesrk.model;

import static io.github.eesrk.model.Numbers.boxed;
import static io.github.eesrk.model.Numbers.scalar;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.ensemble.BatchODE;
import io.github.eesrk.ensemble.Ensemble;
import io.github.eesrk.ensemble.EnsembleSolver;
import io.github.eesrk.ensemble.Execution;
import io.github.eesrk.ensemble.MemberResult;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.model.RandomFormulas.Kind;
import io.github.eesrk.model.internal.TangentLanes;
import io.github.eesrk.scheme.EesScheme;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.nonstiff.AdamsMoultonIntegrator;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.ode.nonstiff.GraggBulirschStoerIntegrator;
import org.hipparchus.util.Binary64;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;

class ModelTest {

    private static final Model SPRING = spring();

    @Test
    void everyIntegratorTakesIt() {
        for (ODEIntegrator integrator : List.of(
                new EesIntegrator(EesScheme.EES_4_9, 0.002),
                new DormandPrince853Integrator(0, 1, 1e-12, 1e-12),
                new GraggBulirschStoerIntegrator(0, 1, 1e-12, 1e-12),
                new AdamsMoultonIntegrator(5, 0, 1, 1e-13, 1e-13))) {
            assertThat(integrator
                            .integrate(SPRING.with(4), new ODEState(0, new double[] {1, 0}), 3)
                            .getPrimaryState())
                    .containsExactly(new double[] {Math.cos(6), -2 * Math.sin(6)}, within(1e-9));
        }
    }

    @Test
    void hamiltonsEquationsFollowFromTheEnergy() {
        // H = p0²/(2 m) + q0 p1 + sin(t) q1³, which is not separable and holds the time.
        Model model = Model.hamiltonian(
                2,
                1,
                (t, q, p, m) -> p[0].square()
                        .divide(m[0].multiply(2))
                        .add(q[0].multiply(p[1]))
                        .add(t.sin().multiply(q[1].pow(3))));
        double[] y = {2, 3, 5, 7};

        assertThat(model.with(4).computeDerivatives(1, y))
                .containsExactly(new double[] {1.25, 2, -7, -27 * Math.sin(1)}, within(1e-14));
        assertThat(model.with(4).invariant(1, y)).isCloseTo(25.0 / 8 + 14 + 27 * Math.sin(1), within(1e-14));
        assertThat(model.isAutonomous()).isFalse();
        assertThat(SPRING.isAutonomous()).isTrue();
    }

    @Test
    void aFreeParticleKeepsItsMomentum() {
        Model free = Model.hamiltonian(1, 0, (t, q, p, none) -> p[0].square().divide(2));

        assertThat(free.with().computeDerivatives(0, new double[] {9, 3})).containsExactly(3, 0);
        assertThat(finalStates(free.batch(), new double[][] {{9, 3}}, new double[1][0])
                        .get(0))
                .containsExactly(new double[] {12, 3}, within(1e-14));
    }

    @Test
    void aBatchsTangentKeepsItsParameters() {
        double[][] start = {{0, 0, 1, 0}};
        double[] own = finalStates(((TangentLanes) SPRING.batch()).tangent(1), start, new double[][] {{4}})
                .get(0);

        assertThat(own).containsExactly(new double[] {0, 0, Math.cos(2), -2 * Math.sin(2)}, within(1e-5));
        assertThat(finalStates(((TangentLanes) SPRING.with(4).batch()).tangent(1), start, new double[1][0]))
                .containsExactly(own);
    }

    @Test
    void batchesOfOneModelKeepTheirOwnSharedParameters() {
        for (double k : new double[] {4, 9, 4}) {
            assertThat(finalStates(SPRING.with(k).batch(), new double[][] {{1, 0}}, new double[1][0])
                            .get(0)[0])
                    .isCloseTo(Math.cos(Math.sqrt(k)), within(1e-5));
        }
    }

    @Test
    void newParameterValuesCompileNothing() {
        Model model = spring();
        useEveryForm(model, 1);
        long before = ManagementFactory.getClassLoadingMXBean().getTotalLoadedClassCount();
        for (int k = 2; k < 200; k++) {
            useEveryForm(model, k);
        }

        // The JDK may load a few of its own as calls repeat.
        assertThat(ManagementFactory.getClassLoadingMXBean().getTotalLoadedClassCount() - before)
                .isLessThan(50);
    }

    @Test
    void everyGeneratedClassIsUnloaded() {
        WeakReference<Class<?>> step =
                new WeakReference<>(spring().with(1).wholeStep().getClass());
        useEveryForm(spring(), 1);
        System.gc();
        assertThat(step.get()).isNull();

        int before = ManagementFactory.getClassLoadingMXBean().getLoadedClassCount();
        for (int k = 0; k < 40; k++) {
            useEveryForm(spring(), k);
        }
        System.gc();
        assertThat(ManagementFactory.getClassLoadingMXBean().getLoadedClassCount() - before)
                .isLessThan(30);
    }

    @Test
    void threadsShareAModelFromItsFirstUse() throws Exception {
        // Long enough to pass values between methods.
        RandomFormulas formulas = new RandomFormulas(1, 2, 1, 300, Kind.EXACT);
        Model shared = formulas.model();
        Model alone = formulas.model();
        int threads = 4;
        CyclicBarrier together = new CyclicBarrier(threads);
        List<Callable<double[]>> tasks = IntStream.range(0, threads)
                .<Callable<double[]>>mapToObj(k -> () -> {
                    together.await();
                    return useEveryForm(shared, 0.1 * k);
                })
                .toList();
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            List<Future<double[]>> results = pool.invokeAll(tasks);
            for (int k = 0; k < threads; k++) {
                assertThat(results.get(k).get()).isEqualTo(useEveryForm(alone, 0.1 * k));
            }
        } finally {
            pool.shutdown();
        }
    }

    @Test
    void itKeepsNoArrayOfTheCaller() {
        double[] parameters = {4};
        CompiledODE ode = SPRING.with(parameters);
        parameters[0] = 9;
        ode.parameters()[0] = 9;

        assertThat(ode.computeDerivatives(0, new double[] {1, 0})).containsExactly(0, -4);
        assertThat(ode.invariant(0, new double[] {1, 0})).isEqualTo(2);
    }

    @Test
    void wrongCountsAreNamed() {
        CompiledODE ode = SPRING.with(1);
        double[] y = {1, 0};
        assertRefused(() -> Model.of(0, 0, (t, x, p) -> x), "dimension of at least 1");
        assertRefused(() -> Model.of(1, -1, (t, x, p) -> x), "1 and -1");
        assertRefused(() -> Model.hamiltonian(Integer.MAX_VALUE, 0, (t, q, p, k) -> t), "4294967294");
        assertRefused(() -> Model.of(3, 2, (t, x, p) -> p), "list of equations has length 2, but the model needs 3");
        assertRefused(() -> SPRING.with(1, 2), "parameter list has length 2, but the model needs 1");
        assertRefused(() -> SPRING.with(Double.NaN), "parameter 0 is NaN");
        assertRefused(() -> SPRING.tangent(0), "at least 1 vector");
        assertRefused(() -> SPRING.overField(boxed()), "parameter list has length 0");
        assertRefused(() -> SPRING.evaluate(Binary64.ONE, boxed(1), boxed(1)), "state has length 1");
        assertRefused(() -> ode.computeDerivatives(0, new double[3]), "state has length 3");
        assertRefused(() -> ode.computeDerivatives(0, y, new double[1]), "result has length 1");
        assertRefused(() -> ode.computeDerivatives(0, y, y), "an array of its own");
        assertRefused(() -> ode.invariant(0, new double[1]), "state has length 1");
        assertRefused(
                () -> ode.addVectorJacobianProduct(0, y, y, new double[2], new double[2]),
                "parameters' vector has length 2");
        assertRefused(
                () -> ode.jacobianVectorProduct(0, y, new double[1], new double[1], new double[2]),
                "vector has length 1");
    }

    @Test
    void noResultOverwritesWhatIsStillToBeRead() {
        CompiledODE growth = Model.of(1, 1, (t, y, p) -> new Expression[] {p[0].multiply(y[0])})
                .with(2);
        double[] y = {1};
        double[] v = {1};
        double[] sum = {0};

        assertRefused(() -> growth.addVectorJacobianProduct(0, y, v, v, sum), "an array of its own");
        assertRefused(() -> growth.addVectorJacobianProduct(0, y, v, sum, sum), "an array of its own");
        assertRefused(() -> growth.addVectorJacobianProduct(0, y, v, sum, y), "an array of its own");
        assertRefused(() -> growth.jacobianVectorProduct(0, y, v, sum, sum), "an array of its own");
    }

    @Test
    void nullsAreNamed() {
        assertThatThrownBy(() -> Model.of(1, 0, null)).hasMessage("definition");
        assertThatThrownBy(() -> Model.of(1, 0, (t, y, p) -> null)).hasMessage("the definition returned null");
        assertThatThrownBy(() -> Model.of(2, 0, (t, y, p) -> new Expression[] {t, null}))
                .hasMessage("result 1 of the definition is null");
        assertThatThrownBy(() -> scalar(x -> x.add((Expression) null))).hasMessageContaining("an operand is null");
        assertThatThrownBy(() -> SPRING.with((double[]) null)).hasMessage("parameters");
        assertThatThrownBy(() -> scalar(x -> x).with().invariant(0, new double[1]))
                .hasMessageContaining("Model.withInvariant");
    }

    @Test
    void anExpressionFromAnotherModelIsRefused() {
        List<Expression> leaked = new ArrayList<>();
        Model first = scalar(x -> {
            leaked.add(x);
            return x;
        });

        assertRefused(() -> scalar(x -> x.add(leaked.get(0))), "from another model");
        assertRefused(() -> scalar(x -> leaked.get(0).sin()), "from another model");
        assertRefused(() -> first.withInvariant((t, y, p) -> leaked.get(0)), "from another model");
        assertThat(first.with().computeDerivatives(0, new double[] {3})).containsExactly(3);
    }

    private static Model spring() {
        return Model.hamiltonian(
                1,
                1,
                (t, q, p, k) -> p[0].square().add(k[0].multiply(q[0].square())).divide(2));
    }

    /** For a model of two components and one parameter. */
    private static double[] useEveryForm(Model model, double parameter) {
        CompiledODE ode = model.with(parameter);
        double[] y = {0.5, 0.25};
        double[] reverse = new double[2];
        double[] forward = new double[2];
        ode.addVectorJacobianProduct(0, y, y, reverse, new double[1]);
        ode.jacobianVectorProduct(0, y, y, new double[1], forward);
        return MathArrays.concatenate(
                reverse,
                forward,
                model.tangent(1).with(parameter).computeDerivatives(0, MathArrays.concatenate(y, y)),
                new EesIntegrator(EesScheme.EES_2_5, 0.01)
                        .integrate(ode, new ODEState(0, y), 1)
                        .getPrimaryState(),
                finalStates(ode.batch(), new double[][] {y}, new double[1][0]).get(0),
                finalStates(model.batch(), new double[][] {y}, new double[][] {{parameter}})
                        .get(0));
    }

    private static List<double[]> finalStates(BatchODE batch, double[][] states, double[][] parameters) {
        return new EnsembleSolver(EesScheme.EES_4_7, 0.05)
                .finalStates(Ensemble.batch(batch, states, parameters), 0, 1).collect(Execution.threads(1)).stream()
                        .map(MemberResult::value)
                        .toList();
    }

    private static void assertRefused(ThrowingCallable call, String words) {
        assertThatThrownBy(call)
                .isInstanceOf(MathIllegalArgumentException.class)
                .hasMessageContaining(words);
    }
}
