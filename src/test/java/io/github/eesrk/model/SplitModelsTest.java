package io.github.eesrk.model;

import static io.github.eesrk.scheme.SplittingScheme.RKN_6;
import static io.github.eesrk.scheme.SplittingScheme.RKN_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.ensemble.Ensemble;
import io.github.eesrk.ensemble.EnsembleSolver;
import io.github.eesrk.ensemble.Execution;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.integrator.SplittingIntegrator;
import io.github.eesrk.problems.DoublePendulum;
import io.github.eesrk.problems.Duffing;
import io.github.eesrk.problems.Galactic;
import io.github.eesrk.problems.HenonHeiles;
import io.github.eesrk.problems.Lorenz;
import io.github.eesrk.problems.Problem;
import io.github.eesrk.problems.RestrictedThreeBody;
import io.github.eesrk.scheme.EesScheme;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.ode.ODEState;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Which models a splitting scheme takes, and that all its paths agree on them. */
class SplitModelsTest {

    /** The state is (p1, q1, q2, p2). */
    static final Model MASSES = Model.of(4, 2, (t, y, p) -> new Expression[] {
        y[1].subtract(y[2]).sin().negate().add(t.cos()),
        y[0].divide(p[0]),
        y[3].multiply(p[1].sqrt()),
        y[1].subtract(y[2]).sin()
    });

    static Stream<Named<CompiledODE>> thatSplit() {
        Model massMatrix = Model.hamiltonian(
                2,
                1,
                (t, q, p, k) -> p[0].square()
                        .add(p[0].multiply(p[1]))
                        .add(p[1].pow(2).divide(k[0]))
                        .add(q[0].multiply(q[1]).cos()));
        Model velocityFirst =
                Model.of(2, 0, (t, y, p) -> new Expression[] {y[1].sin().negate(), y[0]});
        Model linear = Model.of(2, 1, (t, y, p) ->
                new Expression[] {y[1].multiply(p[0]).negate(), y[0].divide(3)});
        Model clockAndQuadrature = Model.of(4, 0, (t, y, p) ->
                new Expression[] {Expression.constant(2), y[2], y[0].cos().subtract(y[1]), y[1]});
        Model falling = Model.of(2, 0, (t, y, p) -> new Expression[] {Expression.constant(-9.81), y[0]});
        return Stream.of(
                Named.of("masses, in any order", MASSES.with(2, 0.5)),
                Named.of("a mass matrix", massMatrix.with(1.5)),
                Named.of("its tangent equations", massMatrix.tangent(1).with(1.5)),
                Named.of("the velocity first", velocityFirst.with()),
                Named.of("linear", linear.with(2)),
                Named.of("a clock and a quadrature", clockAndQuadrature.with()),
                Named.of("free fall", falling.with()),
                Named.of("too large for one method", chain(150).with()));
    }

    @ParameterizedTest
    @MethodSource("thatSplit")
    void reachesFullAccuracyWithTheSameBitsOnEveryPath(CompiledODE ode) {
        double[][] starts = new double[40][];
        Arrays.setAll(
                starts, i -> new Random(i).doubles(ode.getDimension(), -1, 1).toArray());
        ODEState start = new ODEState(0.5, starts[39]);
        SplittingIntegrator integrator = new SplittingIntegrator(RKN_8, 0.02);
        double[] end = integrator.integrate(ode, start, 1.55).getPrimaryState();
        assertThat(end)
                .containsExactly(
                        new EesIntegrator(EesScheme.EES_8_17, 0.005)
                                .integrate(ode, start, 1.55)
                                .getPrimaryState(),
                        within(1e-12));

        double[][] parameters = new double[starts.length][];
        Arrays.fill(parameters, ode.parameters());
        for (Ensemble ensemble : List.of(
                Ensemble.of(member -> ode, starts),
                Ensemble.batch(ode.batch(), starts),
                Ensemble.batch(ode.model().batch(), starts, parameters))) {
            assertThat(new EnsembleSolver(RKN_8, 0.02)
                            .finalStates(ensemble, 0.5, 1.55)
                            .collect(Execution.threads(1))
                            .get(39)
                            .value())
                    .containsExactly(end);
        }
    }

    @Test
    void onlyALargeModelLacksAFusedStep() {
        assertThat(chain(18).with().split().wholeStep()).isNotNull();
        assertThat(chain(150).with().split().wholeStep()).isNull();
    }

    @Test
    void aRefusalNamesTheTerm() {
        assertRefused(
                (t, y, p) -> new Expression[] {y[1], y[0].sin().negate().subtract(p[0].multiply(y[1]))},
                2,
                "the force in the derivative of y[1] depends on the velocity y[1], in the term y[1] * p[0]");
        assertRefused(
                (t, y, p) -> new Expression[] {
                    y[2], y[3], y[3].multiply(p[0]), y[2].multiply(p[0]).negate()
                },
                4,
                "the force in the derivative of y[2] depends on the velocity y[3]");
        assertRefused(
                (t, y, p) -> new Expression[] {y[1].divide(y[1].square().add(1).sqrt()), y[0].sin()},
                2,
                "must be linear in the velocities");
        assertRefused((t, y, p) -> new Expression[] {y[0].negate()}, 1, "y[0]");
    }

    @Test
    void ofTheBuiltInSystemsOnlyThoseWithoutVelocityForcesSplit() {
        SplittingIntegrator integrator = new SplittingIntegrator(RKN_6, 0.1);
        HenonHeiles henon = new HenonHeiles();
        assertThat(henon.energy(
                        integrator.integrate(henon, henon.initialState(), 100).getPrimaryState()))
                .isCloseTo(0.125, within(1e-11));
        for (Problem problem :
                List.of(new Galactic(), new Duffing(), new Lorenz(), new DoublePendulum(), new RestrictedThreeBody())) {
            assertThatThrownBy(() -> integrator.integrate(problem, problem.initialState(), 1))
                    .isInstanceOf(MathIllegalArgumentException.class)
                    .hasMessageContainingAll("the term", "EES_6_11");
        }
    }

    private static void assertRefused(Model.Equations equations, int dimension, String cause) {
        CompiledODE ode = Model.of(dimension, 1, equations).with(0.5);
        assertThatThrownBy(() ->
                        new SplittingIntegrator(RKN_6, 0.1).integrate(ode, new ODEState(0, new double[dimension]), 1))
                .isInstanceOf(MathIllegalArgumentException.class)
                .hasMessageContainingAll(cause, "EES_6_11");
        Ensemble batch = Ensemble.batch(ode.batch(), new double[1][dimension]);
        assertThatThrownBy(() -> new EnsembleSolver(RKN_6, 0.1).finalStates(batch, 0, 1))
                .hasMessageContaining(cause);
    }

    /** A ring of pendulums, each with its angle and then its momentum. */
    private static Model chain(int links) {
        return Model.of(2 * links, 0, (t, y, p) -> {
            Expression[] rates = new Expression[y.length];
            for (int i = 0; i < y.length; i += 2) {
                rates[i] = y[i + 1].divide(3);
                rates[i + 1] = y[(i + 2) % y.length].subtract(y[i]).sin();
            }
            return rates;
        });
    }
}
