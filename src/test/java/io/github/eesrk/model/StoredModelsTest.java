package io.github.eesrk.model;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.Serialization;
import io.github.eesrk.ensemble.BatchODE;
import io.github.eesrk.ensemble.Ensemble;
import io.github.eesrk.ensemble.EnsembleJob;
import io.github.eesrk.ensemble.EnsembleSolver;
import io.github.eesrk.ensemble.Execution;
import io.github.eesrk.model.RandomFormulas.Kind;
import io.github.eesrk.model.internal.graph.Op;
import io.github.eesrk.model.internal.graph.ProgramText;
import io.github.eesrk.model.text.OdeFile;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.section.Direction;
import java.io.InvalidObjectException;
import java.util.EnumSet;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StoredModelsTest {

    private static final double[] Y = {0.3, -0.6};

    /** What the fixture holds. The last has every operation that its release had. */
    static Object[] stored() {
        Model pendulum =
                Model.hamiltonian(1, 1, (t, q, p, g) -> p[0].square().divide(2).subtract(g[0].multiply(q[0].cos())));
        CompiledODE onEarth = pendulum.with(9.81);
        return new Object[] {pendulum, onEarth, pendulum.batch(), onEarth.batch(), everyOperation()};
    }

    @Test
    void whatTheReleaseStoredOpensWhole() throws Exception {
        Object[] read = Serialization.fixture("models-0.2.0.ser", Object[].class);

        for (CompiledODE ode : new CompiledODE[] {((Model) read[0]).with(9.81), (CompiledODE) read[1]}) {
            assertThat(ode.computeDerivatives(0, Y))
                    .containsExactly(new double[] {-0.6, -9.81 * Math.sin(0.3)}, within(1e-15));
            assertThat(ode.invariant(0, Y)).isCloseTo(0.18 - 9.81 * Math.cos(0.3), within(1e-14));
        }
        Object end = end(job((BatchODE) stored()[2], 9.81));
        assertThat(end(job((BatchODE) read[2], 9.81))).isEqualTo(end);
        assertThat(end(job((BatchODE) read[3]))).isEqualTo(end);
        assertThat(((Quantities) read[4]).values(0.5, Y, 1.5))
                .isEqualTo(everyOperation().values(0.5, Y, 1.5))
                .doesNotContain(Double.NaN);
    }

    /** What the fixture of models with events holds. */
    static Object[] storedWithEvents() {
        return new Object[] {
            HybridModels.BALL.withStop((t, y, p) -> t.subtract(2.8), Direction.INCREASING),
            HybridModels.DOSED.with(0.5, 3, 0.7),
            HybridModels.BALL.tangent(1),
            OdeFile.parse("x'=1\npar a=0.3\nx(0)=a/3\nglobal -1 x+a {x=0}").ode()
        };
    }

    @Test
    void storedEventsAndStartsOpenWhole() throws Exception {
        for (Object[] read : new Object[][] {
            Serialization.fixture("events-0.3.0.ser", Object[].class),
            Serialization.copy(storedWithEvents(), Object[].class)
        }) {
            CompiledODE ball = ((Model) read[0]).with(2, 0.5, 0, 1);
            assertThat(HybridModels.run(ball, ball.start(), 9))
                    .containsExactly(new double[] {0.00375, 0.025}, within(1e-11));
            CompiledODE dosed = (CompiledODE) read[1];
            assertThat(HybridModels.run(dosed, dosed.start(), 1)[0])
                    .isCloseTo(3 * (Math.exp(-0.5) + Math.exp(-0.15)), within(1e-10));
            assertThat(HybridModels.run(((Model) read[2]).with(2, 0.5, 0, 1), new double[] {1, 0, 1, 0}, 1.5))
                    .containsExactly(new double[] {0.25, 0, 0.25, 1.5}, within(1e-11));
            // A file's sign follows the run, which goes backward here.
            CompiledODE file = (CompiledODE) read[3];
            assertThat(HybridModels.run(file, file.start(), -0.5)[0]).isCloseTo(-0.1, within(1e-11));
        }
    }

    @Test
    void theFixtureHoldsEveryOperation() throws Exception {
        Quantities read = (Quantities) Serialization.fixture("models-0.2.0.ser", Object[].class)[4];

        assertThat(ProgramText.write(read.program).lines().skip(1).map(line -> Op.valueOf(line.split(" ", -1)[0])))
                .containsOnly(EnumSet.range(Op.CONSTANT, Op.SELECT).toArray(Op[]::new));
    }

    @Test
    void aCopyGivesTheSameBitsAndTheSameDerivatives() throws Exception {
        for (int seed = 0; seed < 10; seed++) {
            CompiledODE ode =
                    new RandomFormulas(seed, 2, 0, 60, Kind.JUMPING).model().with();
            CompiledODE copy = Serialization.copy(ode, CompiledODE.class);
            double[] y = Numbers.random(new Random(seed), 2);
            double[] product = new double[2];
            double[] copysProduct = new double[2];
            ode.addVectorJacobianProduct(1, y, Y, product, new double[0]);
            copy.addVectorJacobianProduct(1, y, Y, copysProduct, new double[0]);

            assertThat(copy.computeDerivatives(1, y)).isEqualTo(ode.computeDerivatives(1, y));
            assertThat(copysProduct).isEqualTo(product);
        }
    }

    @Test
    void aJobOnAModelTravels() throws Exception {
        EnsembleJob<double[]> job = job((BatchODE) stored()[2], 1.62);

        assertThat(end(Serialization.copy(job, EnsembleJob.class))).isEqualTo(end(job));
    }

    @ParameterizedTest
    @CsvSource({
        "INPUT STATE 1, INPUT STATE 2",
        "INPUT PARAMETER 0, INPUT UNIFORM 000",
        "MULTIPLY, MULTIPLE",
        "MULTIPLY, MEND_SIN",
        "MULTIPLY 0 1, MULTIPLY 0 2",
        "MULTIPLY 0 1, MULTIPLY 001",
        "OUTPUTS 2 2, OUTPUTS 2 3",
        "OUTPUTS 2 2, OUTPUTS 002"
    })
    void aDamagedModelIsRefused(String sound, String damaged) throws Exception {
        Model model = Model.of(2, 1, (t, y, p) -> new Expression[] {y[1].multiply(p[0]), y[1].multiply(p[0])});
        String stream = new String(Serialization.bytes(model), ISO_8859_1);
        assertThat(stream).contains(sound);

        assertThatThrownBy(
                        () -> Serialization.read(stream.replace(sound, damaged).getBytes(ISO_8859_1), Model.class))
                .isInstanceOf(InvalidObjectException.class)
                .hasMessageContaining("a stored model is damaged");
    }

    private static Quantities everyOperation() {
        return Quantities.of(2, 1, (t, y, p) -> {
            Expression a = y[0];
            Expression b = y[1];
            return new Expression[] {
                a.add(b).subtract(t).multiply(p[0]).divide(3).negate().abs().sqrt(),
                a.min(b).cbrt().add(a.max(b).rootN(5)),
                a.pow(b).hypot(t).exp().expm1().log().log1p().log10(),
                a.sin().cos().tan().atan().acos().asin().atan2(b),
                a.tanh().atanh().sinh().cosh().acosh().asinh().erf().erfc(),
                b.floor().add(a.ceil()).add(b.rint()).add(b.sign()).copySign(a).remainder(p[0]),
                Expression.select(a.lessThan(b), a.lessOrEqual(t), b.equalTo(t))
            };
        });
    }

    private static EnsembleJob<double[]> job(BatchODE batch, double... parameters) {
        return new EnsembleSolver(EesScheme.EES_2_5, 0.1)
                .finalStates(Ensemble.batch(batch, new double[][] {Y}, new double[][] {parameters}), 0, 1);
    }

    private static Object end(EnsembleJob<?> job) {
        return job.collect(Execution.threads(1)).get(0).value();
    }
}
