package io.github.eesrk.adjoint;

import static io.github.eesrk.adjoint.HybridGradientTest.all;
import static io.github.eesrk.section.Direction.DECREASING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.integrator.EesFieldIntegrator;
import io.github.eesrk.model.Model;
import io.github.eesrk.scheme.EesScheme;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.analysis.solvers.BracketedRealFieldUnivariateSolver;
import org.hipparchus.analysis.solvers.FieldBracketingNthOrderBrentSolver;
import org.hipparchus.ode.FieldExpandableODE;
import org.hipparchus.ode.FieldODEState;
import org.hipparchus.ode.FieldODEStateAndDerivative;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.events.FieldAdaptableInterval;
import org.hipparchus.ode.events.FieldODEEventDetector;
import org.hipparchus.ode.events.FieldODEEventHandler;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Forced oscillators with a moving wall and a kick at a listed time, against the Field integrator on Gradient. */
class RandomHybridModelsTest {

    private static final double UNTIL = 9;

    /** The formulas, for expressions and for Gradient alike. */
    private record Formulas(double[] c) {

        <T extends CalculusFieldElement<T>> T[] rates(T t, T[] y, T[] p) {
            T[] rates = y.clone();
            rates[0] = y[1].add(y[2].sin().multiply(0.1 * c[0]));
            rates[1] = y[0].multiply(p[0])
                    .add(y[0].pow(3).multiply(0.2 * c[1]))
                    .negate()
                    .add(t.multiply(1 + c[2]).cos().multiply(0.2));
            rates[2] = y[0].multiply(y[1]).subtract(y[2].multiply(p[1])).multiply(c[3]);
            return rates;
        }

        <T extends CalculusFieldElement<T>> T wall(T t, T[] y, T[] p) {
            return y[0].add(p[2].multiply(t.sin().multiply(0.1 * c[4]).add(0.2)))
                    .add(y[2].tanh().multiply(0.05 * c[5]));
        }

        <T extends CalculusFieldElement<T>> T[] bounce(T t, T[] y, T[] p) {
            T[] after = y.clone();
            after[1] = y[1].multiply(p[3]).negate().add(0.5);
            after[2] = y[2].add(y[1].multiply(t).multiply(0.1 * c[6]));
            return after;
        }

        <T extends CalculusFieldElement<T>> T[] kick(T t, T[] y, T[] p) {
            T[] after = y.clone();
            after[1] = y[1].add(t.multiply(y[0]).cos().multiply(p[1]).multiply(c[7]));
            return after;
        }
    }

    private record Event(
            Function<FieldODEState<Gradient>, Gradient> condition,
            Function<FieldODEState<Gradient>, Gradient[]> after,
            Gradient zero)
            implements FieldODEEventDetector<Gradient>, FieldODEEventHandler<Gradient> {

        @Override
        public Gradient g(FieldODEStateAndDerivative<Gradient> state) {
            return condition.apply(state);
        }

        @Override
        public Action eventOccurred(
                FieldODEStateAndDerivative<Gradient> state,
                FieldODEEventDetector<Gradient> detector,
                boolean increasing) {
            return increasing ? Action.CONTINUE : Action.RESET_STATE;
        }

        @Override
        public FieldODEState<Gradient> resetState(
                FieldODEEventDetector<Gradient> detector, FieldODEStateAndDerivative<Gradient> state) {
            return new FieldODEState<>(state.getTime(), after.apply(state));
        }

        @Override
        public FieldAdaptableInterval<Gradient> getMaxCheckInterval() {
            return FieldAdaptableInterval.of(1);
        }

        @Override
        public int getMaxIterationCount() {
            return 100;
        }

        @Override
        public BracketedRealFieldUnivariateSolver<Gradient> getSolver() {
            return new FieldBracketingNthOrderBrentSolver<>(zero, zero.add(1e-13), zero, 5);
        }

        @Override
        public FieldODEEventHandler<Gradient> getHandler() {
            return this;
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
    void theAdjointGradientIsTheForwardOne(long seed) {
        Random random = new Random(seed);
        Formulas f = new Formulas(random.doubles(8).toArray());
        double[] values = {
            1 + random.nextDouble(),
            random.nextDouble(),
            random.nextDouble(),
            0.5 + 0.4 * random.nextDouble(),
            1 + 6 * random.nextDouble()
        };
        double[] start = {1, random.nextDouble(), random.nextDouble()};
        Model model = Model.of(3, 5, f::rates)
                .withEvent(f::wall, DECREASING, f::bounce)
                .withDoses(p -> all(p[4]), f::kick);
        Loss loss = model.lossAtEnd(UNTIL, (t, y, p) -> y[0].multiply(y[2]).add(y[1]));
        Gradient forward = forward(f, MathArrays.concatenate(start, values));

        for (AdjointSolver solver : List.of(
                new AdjointSolver(EesScheme.EES_6_11, 0.05),
                AdjointSolver.adaptive(EesScheme.EES_6_11, 0, 0.3, 1e-11, 1e-11))) {
            Sensitivity result = solver.gradient(model.with(values), new ODEState(0, start), loss);
            assertThat(result.totals.eventOrder()).as("events").isGreaterThan(2);
            assertThat(result.loss()).isCloseTo(forward.getValue(), within(1e-9));
            assertThat(MathArrays.concatenate(result.stateGradient(), result.parameterGradient()))
                    .containsExactly(forward.getGradient(), within(1e-7));
        }
    }

    private static Gradient forward(Formulas f, double[] inputs) {
        Gradient[] all = new Gradient[inputs.length];
        Arrays.setAll(all, k -> Gradient.variable(inputs.length, k, inputs[k]));
        Gradient[] p = Arrays.copyOfRange(all, 3, all.length);
        Gradient zero = all[0].getField().getZero();
        var integrator = new EesFieldIntegrator<>(zero.getField(), EesScheme.EES_6_11, zero.add(0.05));
        integrator.addEventDetector(new Event(
                s -> f.wall(s.getTime(), s.getPrimaryState(), p),
                s -> f.bounce(s.getTime(), s.getPrimaryState(), p),
                zero));
        integrator.addEventDetector(
                new Event(s -> p[4].subtract(s.getTime()), s -> f.kick(s.getTime(), s.getPrimaryState(), p), zero));
        var equations = new FieldExpandableODE<>(Model.of(3, 5, f::rates).overField(p));
        Gradient[] y = integrator
                .integrate(equations, new FieldODEState<>(zero, Arrays.copyOf(all, 3)), zero.add(UNTIL))
                .getPrimaryState();
        return y[0].multiply(y[2]).add(y[1]);
    }
}
