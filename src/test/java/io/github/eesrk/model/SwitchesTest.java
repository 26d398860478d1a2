package io.github.eesrk.model;

import static io.github.eesrk.model.Expression.constant;
import static io.github.eesrk.model.Expression.select;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.fail;

import io.github.eesrk.adjoint.AdjointSolver;
import io.github.eesrk.adjoint.Loss;
import io.github.eesrk.adjoint.Sensitivity;
import io.github.eesrk.integrator.EesAdaptiveIntegrator;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.model.text.OdeFile;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.section.Direction;
import io.github.eesrk.stepping.internal.CarriedEvent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.hipparchus.analysis.differentiation.GradientField;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Test;

/** Switches in time, against closed forms. */
class SwitchesTest {

    /** A decay with an infusion at the rate p0, from p1 to p2. */
    static final Model INFUSED = Model.of(1, 3, (t, y, p) -> new Expression[] {
                t.greaterOrEqual(p[1]).multiply(t.lessThan(p[2])).multiply(p[0]).subtract(y[0])
            })
            .locatingSwitches();

    /** The same decay with a unit pulse of the width p1 in each period p0, written in three ways. */
    private static final List<Model> PULSED = List.of(
            Model.of(1, 2, (t, y, p) -> new Expression[] {
                t.subtract(t.divide(p[0]).floor().multiply(p[0])).lessThan(p[1]).subtract(y[0])
            }),
            OdeFile.parse("x'=heav(w-mod(t,per))-x\npar per=1,w=0.1").model(),
            OdeFile.parse("x'=heav(mod(t,per))*(1-heav(mod(t,per)-w))-x\npar per=1,w=0.1")
                    .model());

    @Test
    void aPulseBetweenTwoStagesIsNotMissed() {
        for (double width : new double[] {1e-3, 1e-9, 1e-13}) {
            double end = 1.23 + width;
            CompiledODE ode = INFUSED.with(1 / (end - 1.23), 1.23, end);
            double expected = Math.expm1(end - 1.23) / (end - 1.23) * Math.exp(1.23 - 2);

            assertThat(run(ode, 0, 0, 2)).isCloseTo(expected, within(1e-10));
            assertThat(end(new EesAdaptiveIntegrator(EesScheme.EES_6_11, 1e-6, 1, 1e-11, 1e-11), ode, 0, 0, 2))
                    .isCloseTo(expected, within(1e-9));
        }
    }

    @Test
    void jumpsAndKinksKeepTheOrder() {
        CompiledODE ode = Model.of(1, 0, (t, y, p) -> new Expression[] {
                    t.multiply(3)
                            .sin()
                            .abs()
                            .add(t.max(0.37))
                            .add(t.greaterThan(0.77))
                            .multiply(y[0])
                })
                .locatingSwitches()
                .with();
        double exact = Math.exp((3 + Math.cos(6)) / 3 + 2 + 0.37 * 0.37 / 2 + 1.23);
        double[] errors = new double[2];
        Arrays.setAll(
                errors, i -> end(new EesIntegrator(EesScheme.EES_4_7, i == 0 ? 0.02 : 0.01), ode, 0, 1, 2) / exact - 1);

        assertThat(errors[0] / errors[1]).isBetween(14.0, 18.0);
        assertThat(errors[1]).isCloseTo(0, within(1e-8));
    }

    @Test
    void aRunGoesBackwardAndInSeveralCalls() {
        CompiledODE ode = INFUSED.with(2, 0.5, 1);
        double expected = 2 * (Math.exp(-1) - Math.exp(-1.5));

        assertThat(run(ode, 1, run(ode, 0.5, run(ode, 0, 0, 0.5), 1), 2)).isCloseTo(expected, within(1e-11));
        assertThat(run(ode, 2, expected, 0)).isCloseTo(0, within(1e-11));
        assertThat(run(ode, 0.5, run(ode, 1, run(ode, 2, expected, 1), 0.5), 0)).isCloseTo(0, within(1e-11));
    }

    @Test
    void aSwitchAtTheInitialTimeIsThrownBeforeTheFirstStep() {
        Model late = Model.of(1, 1, (t, y, p) ->
                        new Expression[] {t.greaterThan(p[0]).subtract(t.lessThan(p[0]))})
                .locatingSwitches();
        for (double start : new double[] {0, 0.3, -7}) {
            assertThat(run(late.with(start), start, 0, start + 1)).isCloseTo(1, within(1e-13));
            assertThat(run(late.with(start), start, 0, start - 1)).isCloseTo(1, within(1e-13));
        }
    }

    @Test
    void aRunWithoutAnEndStopsAtItsEvent() {
        List<UnaryOperator<Expression>> inputs = List.of(
                t -> t.greaterThan(1),
                t -> t.square().greaterThan(1),
                t -> t.greaterThan(1).add(t.sin().add(t.cos()).greaterThan(1.5)));
        for (UnaryOperator<Expression> input : inputs) {
            CompiledODE ode = Model.of(1, 0, (t, y, p) -> new Expression[] {input.apply(t)})
                    .locatingSwitches()
                    .withStop((t, y, p) -> y[0].subtract(2.05), Direction.INCREASING)
                    .with();

            assertThat(new EesIntegrator(EesScheme.EES_4_7, 0.3)
                            .integrate(ode, new ODEState(0, new double[1]), Double.POSITIVE_INFINITY)
                            .getTime())
                    .isCloseTo(3.05, within(1e-12));
        }
    }

    @Test
    void anotherIntegratorMeetsThePulseThroughTheDetectors() {
        CompiledODE ode = INFUSED.with(1e6, 1.23, 1.23 + 1e-6);
        ODEIntegrator integrator = new DormandPrince853Integrator(1e-16, 1, 1e-10, 1e-10);
        assertThatThrownBy(() -> end(integrator, ode, 0, 0, 2)).hasMessageContaining("ode.events()");
        ode.events().forEach(integrator::addEventDetector);
        double expected = 1e6 * Math.expm1(1e-6) * Math.exp(1.23 - 2);

        assertThat(end(integrator, ode, 0, 0, 2)).isCloseTo(expected, within(1e-7));
        assertThat(end(integrator, ode, 2, expected, 0)).isCloseTo(0, within(1e-6));
    }

    @Test
    void theGradientBySwitchingTimesIsRightEvenWhereTheyCoincide() {
        assertThat(gradient(INFUSED, 2, 2, 0.5, 1.25))
                .containsExactly(
                        new double[] {Math.exp(-0.75) - Math.exp(-1.5), -2 * Math.exp(-1.5), 2 * Math.exp(-0.75)},
                        within(1e-10));

        Model relay = Model.of(1, 2, (t, y, p) -> new Expression[] {
                    t.lessThan(p[0])
                            .multiply(3)
                            .add(t.greaterThan(p[1]).multiply(5))
                            .add(t.greaterThan(p[0]))
                            .subtract(y[0])
                })
                .locatingSwitches();
        assertThat(gradient(relay, 2, 1, 1)).containsExactly(new double[] {2 / Math.E, -5 / Math.E}, within(1e-10));
    }

    @Test
    void theGradientByAPeriodAndAWidthIsRight() {
        for (double[] p : new double[][] {{0.7, 0.2}, {0.1, 0.05}, {1, 0.5}}) {
            double[] expected = new double[2];
            for (int k = 0; k * p[0] < 2.98; k++) {
                expected[0] += k * Math.exp(k * p[0] - 2.98) * Math.expm1(p[1]);
                expected[1] += Math.exp(k * p[0] + p[1] - 2.98);
            }
            double end = p[0] == 0.7 ? 3.1 : 2.98;
            Arrays.setAll(expected, i -> expected[i] * Math.exp(2.98 - end));
            for (Model model : PULSED) {
                assertThat(gradient(model.locatingSwitches(), end, p)).containsExactly(expected, within(1e-8));
            }
        }
    }

    @Test
    void aBackwardGradientIsRight() {
        Sensitivity back = new AdjointSolver(EesScheme.EES_6_11, 0.05)
                .gradient(INFUSED.with(2, 0.5, 1.25), new ODEState(2, new double[1]), first(0));

        assertThat(back.parameterGradient())
                .containsExactly(
                        new double[] {Math.exp(0.5) - Math.exp(1.25), 2 * Math.exp(0.5), -2 * Math.exp(1.25)},
                        within(1e-9));
    }

    @Test
    void aDoseAtASwitchMovesWithItsOwnTime() {
        Model dosed = Model.of(1, 2, (t, y, p) ->
                        new Expression[] {t.greaterThan(p[0]).multiply(3).subtract(y[0])})
                .withDoses(p -> new Expression[] {p[1]}, (t, y, p) -> new Expression[] {y[0].add(2)})
                .locatingSwitches();

        for (double time : new double[] {1, Math.nextUp(1.0), Math.nextDown(1.0), 1 + 1e-14}) {
            assertThat(gradient(dosed, 2, 1, time))
                    .containsExactly(new double[] {-3 / Math.E, 2 / Math.E}, within(1e-10));
        }
    }

    @Test
    void aParameterOfAConditionOnTheStateIsStillRefused() {
        Model model = Model.of(1, 2, (t, y, p) ->
                        new Expression[] {t.greaterThan(p[0]).add(y[0].add(t).lessThan(p[1]))})
                .locatingSwitches();

        assertThatThrownBy(() -> gradient(model, 2, 1, 1)).hasMessageContainingAll("parameter 1", "condition");
        Loss neverReached = Loss.at(2, (index, t, y, gradient) -> fail("the forward run has begun"));
        assertThatThrownBy(() -> new AdjointSolver(EesScheme.EES_4_7, 0.1)
                        .gradient(model.with(1, 1), new ODEState(0, new double[1]), neverReached))
                .hasMessageContaining("parameter 1");
        assertThatThrownBy(INFUSED::batch).hasMessageContainingAll("breakpoints", "lanes");
        assertThatThrownBy(() -> INFUSED.with(1, 2, 3).overField(GradientField.getField(1)))
                .hasMessageContaining("breakpoints");
    }

    @Test
    void aModelThatNeverSwitchesGainsNoEvents() {
        assertThat(Numbers.scalar(Expression::abs).locatingSwitches().hasEvents())
                .isFalse();
    }

    @Test
    void theSearchFindsEveryChangeThatSamplingSees() {
        List<UnaryOperator<Expression>> shapes = List.of(
                Expression::sin,
                Expression::cos,
                Expression::square,
                Expression::abs,
                Expression::tanh,
                Expression::floor,
                Expression::negate,
                x -> x.remainder(0.7),
                x -> x.max(0.3),
                x -> x.divide(4).cosh(),
                x -> x.divide(3).tan().atan(),
                x -> x.hypot(x.subtract(1)),
                x -> x.sqrt(),
                x -> x.pow(3).divide(9),
                x -> x.reciprocal().atan(),
                x -> x.atan2(x.cos().negate()));
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed);
            Model model = Model.of(1, 0, (t, y, p) -> {
                        Expression[] sides = {t, t.multiply(0.9)};
                        for (int i = 0; i < 6; i++) {
                            sides[i % 2] = shapes.get(random.nextInt(shapes.size()))
                                    .apply(sides[i % 2].add(random.nextGaussian()));
                        }
                        return new Expression[] {sides[0].lessThan(sides[1])};
                    })
                    .locatingSwitches();
            CompiledODE ode = model.with();
            List<Double> times = breakpoints(ode, -3, 3);
            for (int i = 0; i < 2000; i++) {
                double from = -3 + i * 0.003;
                double to = from + 0.003;
                if (ode.computeDerivatives(from, new double[1])[0] != ode.computeDerivatives(to, new double[1])[0]) {
                    assertThat(times).as("seed %d at %s", seed, from).anyMatch(time -> time >= from && time <= to);
                }
            }
        }
    }

    @Test
    void aSwitchLiesOnItsThresholdInEitherDirection() {
        CompiledODE ode = Model.of(1, 0, (t, y, p) -> new Expression[] {
                    t.lessThan(0.1)
                            .add(t.greaterThan(0.3))
                            .add(t.subtract(t.min(0.7)).sign())
                            .add(t.abs())
                })
                .locatingSwitches()
                .with();

        assertThat(breakpoints(ode, -1, 1)).containsExactly(0.0, 0.1, 0.3, 0.7);
        assertThat(breakpoints(ode, 1, -1)).containsExactly(0.7, 0.3, 0.1, 0.0);
        assertThat(breakpoints(ode, 0.1, 0.7)).containsExactly(0.1, 0.3);
    }

    @Test
    void aKinkThatIsOnlyTouchedIsPassed() {
        CompiledODE ode = Model.of(1, 0, (t, y, p) -> new Expression[] {
                    t.square()
                            .subtract(t.multiply(2))
                            .add(1)
                            .max(0)
                            .add(t.subtract(t.sin()).abs())
                })
                .locatingSwitches()
                .with();

        assertThat(run(ode, 0, 0, 2)).isCloseTo(2.0 / 3 + 1 + Math.cos(2), within(1e-12));
    }

    @Test
    void aSelectOnAPlainNumberMovesWithItsKink() {
        Model model = Model.of(1, 1, (t, y, p) ->
                new Expression[] {select(t.subtract(p[0]).max(0), constant(3), constant(1))});

        assertThat(gradient(model.locatingSwitches(), 2, 0.77)).containsExactly(new double[] {-2}, within(1e-13));
    }

    @Test
    void switchesThatCannotBeToldApartAreReported() {
        Model endless = Model.of(
                1, 0, (t, y, p) -> new Expression[] {t.reciprocal().floor().sin()});
        Model equal = Model.of(1, 0, (t, y, p) ->
                new Expression[] {t.sin().square().add(t.cos().square()).lessThan(1)});

        assertThatThrownBy(() -> run(endless.locatingSwitches().with(), 0, 0, 1))
                .hasMessageContaining("switches pile up");
        assertThatThrownBy(() -> run(equal.locatingSwitches().with(), 0, 0, 2))
                .hasMessageContaining("cannot be located");
        assertThatThrownBy(() -> run(equal.locatingSwitches().with(), 1, 0, 2))
                .hasMessageContaining("cannot be located");
    }

    @Test
    void aSwitchOnAComponentThatAnEventAssignsIsNotForeseen() {
        Model timed = Model.of(2, 0, (t, y, p) ->
                new Expression[] {select(t.lessThan(y[1]), constant(1), y[0]), constant(0)});

        assertThat(timed.locatingSwitches().hasEvents()).isTrue();
        assertThat(breakpoints(
                        timed.locatingSwitches()
                                .withDoses(p -> new Expression[] {constant(9)}, (t, y, p) -> new Expression[] {y[0], t})
                                .with(),
                        -1,
                        1))
                .isEmpty();
    }

    /** The adjoint gradient of the first component at a time, after checking that the tangent equations agree. */
    static double[] gradient(Model model, double until, double... p) {
        double[] adjoint = new AdjointSolver(EesScheme.EES_6_11, 0.05)
                .gradient(model.with(p), new ODEState(0, new double[1]), first(until))
                .parameterGradient();
        for (int k = 0; k < p.length; k++) {
            double[] end = new EesIntegrator(EesScheme.EES_6_11, 0.05)
                    .integrate(
                            model.withParametersInState(k).tangent(1).with(p),
                            new ODEState(0, new double[] {0, p[k], 0, 1}),
                            until)
                    .getPrimaryState();
            assertThat(end[2]).isCloseTo(adjoint[k], within(1e-10));
        }
        return adjoint;
    }

    static double run(CompiledODE ode, double from, double y, double to) {
        return end(new EesIntegrator(EesScheme.EES_6_11, 0.05), ode, from, y, to);
    }

    private static double end(ODEIntegrator integrator, CompiledODE ode, double from, double y, double to) {
        return integrator.integrate(ode, new ODEState(from, new double[] {y}), to)
                .getPrimaryState()[0];
    }

    private static Loss first(double time) {
        return Loss.at(time, (index, t, y, gradient) -> {
            gradient[0] = 1;
            return y[0];
        });
    }

    private static List<Double> breakpoints(CompiledODE ode, double from, double to) {
        List<Double> times = new ArrayList<>();
        double[] zero = new double[ode.getDimension()];
        for (CarriedEvent event : ode.carriedEvents()) {
            event.init(new ODEStateAndDerivative(from, zero, zero), to);
            CarriedEvent.Scheduled scheduled = (CarriedEvent.Scheduled) event;
            for (double t = scheduled.firstTime(from, to);
                    !Double.isNaN(t);
                    t = scheduled.firstTime(Math.nextAfter(t, to), to)) {
                times.add(t);
            }
        }
        return times;
    }
}
