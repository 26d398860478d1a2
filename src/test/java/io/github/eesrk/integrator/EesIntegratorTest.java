package io.github.eesrk.integrator;

import static io.github.eesrk.Equations.ode;
import static io.github.eesrk.integrator.SteppingContractTest.assertSame;
import static io.github.eesrk.integrator.SteppingContractTest.slope;
import static io.github.eesrk.integrator.Systems.CIRCLE;
import static io.github.eesrk.integrator.Systems.CLOCK;
import static io.github.eesrk.integrator.Systems.SPIRAL;
import static io.github.eesrk.integrator.Systems.circleAt;
import static io.github.eesrk.integrator.Systems.spiral;
import static io.github.eesrk.integrator.Systems.spiralAt;
import static io.github.eesrk.integrator.Systems.state;
import static io.github.eesrk.scheme.EesScheme.EES_2_7;
import static io.github.eesrk.scheme.EesScheme.EES_8_17;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.eesrk.Serialization;
import io.github.eesrk.problems.Kepler;
import io.github.eesrk.scheme.EesScheme;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.exception.LocalizedCoreFormats;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.ode.DenseOutputModel;
import org.hipparchus.ode.ExpandableODE;
import org.hipparchus.ode.ODEJacobiansProvider;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.SecondaryODE;
import org.hipparchus.ode.VariationalEquation;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.sampling.ODEStepHandler;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class EesIntegratorTest {

    private static final String CATALOGUE = "io.github.eesrk.scheme.EesScheme#catalogue";

    /** The Kepler table of arXiv:2507.21006, and EES(2,9) from an independent computation. */
    static Stream<Arguments> keplerTable() {
        return Stream.of(
                arguments(EesScheme.ees25(0.25), 4.9232e-2, 3.2143e-5),
                arguments(EesScheme.EES_2_5, 3.0921e-2, 7.8639e-7),
                arguments(EesScheme.ees27((2 - Math.sqrt(2)) / 4), 2.3967e-2, 2.1530e-10),
                arguments(EES_2_7, 1.5041e-2, 4.9545e-10),
                arguments(EesScheme.EES_2_9, 9.0535e-3, 2.5e-13));
    }

    @ParameterizedTest
    @MethodSource
    void keplerTable(EesScheme scheme, double forwardError, double returnError) {
        EesIntegrator integrator = new EesIntegrator(scheme, 0.1);
        Kepler kepler = new Kepler();
        ODEState there = integrator.integrate(kepler, kepler.initialState(), 10);
        ODEState back = integrator.integrate(kepler, there, 0);
        double[] exact = {Math.cos(10), Math.sin(10), -Math.sin(10), Math.cos(10)};
        assertThat(MathArrays.distance(there.getPrimaryState(), exact))
                .isCloseTo(forwardError, withinPercentage(0.005));
        // Two hundred steps leave about 1e-13 of rounding, which the table's figures carry too.
        assertThat(MathArrays.distance(
                        back.getPrimaryState(), kepler.initialState().getPrimaryState()))
                .isCloseTo(returnError, within(5e-5 * returnError + 1e-13));
    }

    @ParameterizedTest
    @MethodSource(CATALOGUE)
    void aSingleStepIsTheRunsStep(EesScheme scheme) {
        EesIntegrator integrator = new EesIntegrator(scheme, 0.25);
        double[] start = spiral(1);
        assertThat(integrator.singleStep(SPIRAL, 1, start, 0.75))
                .isEqualTo(integrator.integrate(SPIRAL, spiralAt(1), 0.75).getPrimaryState());
        assertThat(integrator.singleStep(SPIRAL, 1, start, 1)).isEqualTo(spiral(1));
        assertThat(start).isEqualTo(spiral(1));
    }

    @Test
    void aSingleStepChecksItsInputAndResult() {
        EesIntegrator integrator = new EesIntegrator(EES_2_7, 1);
        assertThatThrownBy(() -> integrator.singleStep(CIRCLE, 0, new double[1], 1))
                .isInstanceOfSatisfying(
                        MathIllegalArgumentException.class,
                        e -> assertThat(e.getSpecifier()).isEqualTo(LocalizedCoreFormats.DIMENSIONS_MISMATCH));
        assertThatThrownBy(() -> integrator.singleStep(CLOCK, 0, new double[1], Double.NaN))
                .hasMessageContaining("final time");
        assertThatThrownBy(() -> integrator.singleStep(CLOCK, Double.NaN, new double[1], 1))
                .hasMessageContaining("initial time");
        assertThatThrownBy(() -> integrator.singleStep(CLOCK, 0, new double[] {Double.NaN}, 1))
                .hasMessageContaining("initial state");
        OrdinaryDifferentialEquation invalid = ode(1, (t, y) -> new double[] {Double.NaN});
        assertThatThrownBy(() -> integrator.singleStep(invalid, 0, new double[1], 1e-5))
                .hasMessageContainingAll("NaN", "1.0E-5");
    }

    @Test
    void aRunCutInTwoOnTheGridGivesTheSameStates() {
        EesIntegrator integrator = new EesIntegrator(EES_2_7, 0.1);
        assertSame(
                integrator.integrate(CIRCLE, integrator.integrate(CIRCLE, circleAt(0), 0.3), 1.7),
                integrator.integrate(CIRCLE, circleAt(0), 1.7));
    }

    @Test
    void aNodeBeyondTheStepStaysInsideTheSpanAndKeepsTheOrder() {
        EesScheme scheme = EesScheme.ees25(0.4);
        assertThat(scheme.getC()[1]).isEqualTo(1.25);
        OrdinaryDifferentialEquation bounded =
                ode(2, (t, y) -> t <= 2 ? SPIRAL.computeDerivatives(t, y) : new double[0]);
        double slope = slope(
                1.0 / 128,
                h -> MathArrays.distance(
                        new EesIntegrator(scheme, h)
                                .integrate(bounded, spiralAt(0), 2)
                                .getPrimaryState(),
                        spiral(2)));
        assertThat(slope).isCloseTo(2, within(0.1));
    }

    @Test
    void secondaryEquationsMayChangeThePrimaryDerivative() {
        ExpandableODE equations = new ExpandableODE(CLOCK);
        equations.addSecondaryEquations(new SecondaryODE() {
            @Override
            public int getDimension() {
                return 1;
            }

            @Override
            public double[] computeDerivatives(double t, double[] primary, double[] primaryDot, double[] secondary) {
                primaryDot[0] += 2;
                return primary.clone();
            }
        });
        EesIntegrator integrator = new EesIntegrator(EES_8_17, 0.3);
        ODEState start = new ODEState(0, new double[1], new double[1][1]);
        assertThat(integrator.integrate(equations, start, 2).getCompleteState())
                .containsExactly(new double[] {6, 6}, within(1e-13));
        DenseOutputModel model = new DenseOutputModel();
        integrator.addStepHandler(model);
        integrator.integrate(equations, start, 2);
        assertThat(model.getInterpolatedState(1).getSecondaryState(1)[0]).isCloseTo(1.5, within(1e-13));
        assertThatThrownBy(() -> integrator.integrate(equations, state(0, 0), 2))
                .hasMessageContaining("1 != 2");
    }

    @Test
    void acceptsAnEmptySecondaryBlock() {
        EesIntegrator integrator = new EesIntegrator(EES_2_7, 0.5);
        ODEState padded = new ODEState(0, new double[] {0, 1}, new double[1][0]);
        assertSame(integrator.integrate(CIRCLE, padded, 2), integrator.integrate(CIRCLE, circleAt(0), 2));
    }

    @Test
    void runsAVariationalEquation() {
        // y' = -y² has y = y0 / (1 + y0 t), so dy/dy0 = 1 / (1 + y0 t)².
        ODEJacobiansProvider decay = new ODEJacobiansProvider() {
            @Override
            public int getDimension() {
                return 1;
            }

            @Override
            public double[] computeDerivatives(double t, double[] y) {
                return new double[] {-y[0] * y[0]};
            }

            @Override
            public double[][] computeMainStateJacobian(double t, double[] y, double[] yDot) {
                return new double[][] {{-2 * y[0]}};
            }
        };
        ExpandableODE equations = new ExpandableODE(decay);
        VariationalEquation variations = new VariationalEquation(equations, decay);
        ODEState end =
                new EesIntegrator(EES_8_17, 0.05).integrate(equations, variations.setUpInitialState(state(0, 1)), 3);
        assertThat(variations.extractMainSetJacobian(end)[0][0]).isCloseTo(1.0 / 16, within(1e-12));
    }

    @Test
    void equationsThatAlwaysAskForTheStepStartGetItsDerivative() {
        EesIntegrator integrator = new EesIntegrator(EES_2_7, 1);
        // Each step's slope is one more than that at its start.
        OrdinaryDifferentialEquation held = ode(1, (t, y) -> {
            ODEStateAndDerivative start = integrator.getStepStart();
            return new double[] {start == null ? 0 : start.getPrimaryDerivative()[0] + 1};
        });
        assertThat(integrator.integrate(held, state(0, 0), 3).getPrimaryDerivative())
                .containsExactly(3);
    }

    @Test
    void theStepStartOfAFailedRunCanBeStored() throws Exception {
        EesIntegrator integrator = new EesIntegrator(EES_2_7, 0.25);
        ODEStateAndDerivative expected = integrator.integrate(CIRCLE, circleAt(0), 0.5);
        integrator.setMaxEvaluations(10);
        assertThat(integrator.getMaxEvaluations()).isEqualTo(10);
        assertThatThrownBy(() -> integrator.integrate(CIRCLE, circleAt(0), 1)).hasMessageContaining("10");
        assertSame(Serialization.copy(integrator.getStepStart(), ODEStateAndDerivative.class), expected);
        assertThat(integrator.getStepStart().getSecondaryDerivative(0)).isEqualTo(expected.getPrimaryDerivative());
        assertThat(integrator.getCurrentSignedStepsize()).isEqualTo(0.25);
        assertThat(integrator.getEvaluationCount()).isEqualTo(10);
    }

    @Test
    void listsAndClearsWhatWasAdded() {
        EesIntegrator integrator = new EesIntegrator(EES_2_7, -0.5);
        Detector detector = Detector.at(0.7);
        List<Object> seen = new ArrayList<>();
        ODEStepHandler handler = seen::add;
        integrator.addEventDetector(detector);
        integrator.addStepHandler(handler);
        assertThat(integrator.getEventDetectors()).containsExactly(detector);
        assertThat(integrator.getStepHandlers()).containsExactly(handler);
        integrator.clearEventDetectors();
        integrator.clearStepHandlers();
        integrator.integrate(CLOCK, state(0, 0), 1);
        assertThat(integrator.getEventDetectors()).isEmpty();
        assertThat(detector.events()).isEmpty();
        assertThat(seen).isEmpty();
        assertThat(integrator.getDefaultStep()).isEqualTo(0.5);
        assertThat(integrator.getName()).isEqualTo("EES(2,7)");
        assertThat(integrator.getA()).isDeepEqualTo(EES_2_7.getA());
        assertThat(integrator.getB()).isEqualTo(EES_2_7.getB());
        assertThat(integrator.getC()).isEqualTo(EES_2_7.getC());
    }

    @Test
    void aHandlerMayAddADetectorDuringTheRun() {
        EesIntegrator integrator = new EesIntegrator(EES_2_7, 0.25);
        Detector late = Detector.at(0.6);
        integrator.addStepHandler(step -> {
            if (step.getCurrentState().getTime() == 0.25) {
                integrator.addEventDetector(late);
            }
        });
        integrator.integrate(CLOCK, state(0, 0), 1);
        assertThat(late.times()).containsExactly(new double[] {0.6}, within(1e-12));
    }

    @Test
    void aHandlerMayClearTheDetectorsDuringTheRun() {
        EesIntegrator integrator = new EesIntegrator(EES_2_7, 0.25);
        Detector cleared = Detector.at(0.6);
        integrator.addEventDetector(cleared);
        integrator.addStepHandler(step -> {
            if (step.getCurrentState().getTime() == 0.5) {
                integrator.clearEventDetectors();
            }
        });
        integrator.addStepEndHandler((state, forward) -> Action.CONTINUE);
        assertThat(integrator.integrate(CLOCK, state(0, 0), 1).getTime()).isEqualTo(1);
        assertThat(cleared.events()).isEmpty();
    }
}
