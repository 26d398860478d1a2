package io.github.eesrk.integrator;

import static io.github.eesrk.Equations.ode;
import static io.github.eesrk.integrator.Systems.state;
import static io.github.eesrk.scheme.SplittingScheme.LEAPFROG;
import static io.github.eesrk.scheme.SplittingScheme.RKN_6;
import static io.github.eesrk.scheme.SplittingScheme.RKN_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.eesrk.problems.Kepler;
import io.github.eesrk.scheme.SplittingScheme;
import io.github.eesrk.section.Crossings;
import java.util.List;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.ode.ExpandableODE;
import org.hipparchus.ode.FirstOrderConverter;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.SecondOrderODE;
import org.hipparchus.ode.SecondaryODE;
import org.hipparchus.ode.nonstiff.LutherIntegrator;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SplittingIntegratorTest {

    private static final double TURN = 2 * Math.PI;

    private interface Force {
        double[] at(double t, double[] q, double[] v);
    }

    /** The arithmetic is that of the model in {@link Kepler}. */
    private static final SecondOrderODE GRAVITY = secondOrder(2, (t, q, v) -> {
        double square = q[0] * q[0] + q[1] * q[1];
        double pull = -1 / (square * Math.sqrt(square));
        return new double[] {pull * q[0], pull * q[1]};
    });

    /** The errors after one orbit with e = 0.5 come from an independent implementation of the schemes. */
    @ParameterizedTest
    @CsvSource({
        "RKN_6, 16, 9.692e-5", "RKN_6, 32, 1.374e-6", "RKN_6, 64, 1.612e-8",
        "RKN_8, 16, 1.579e-5", "RKN_8, 32, 1.587e-8", "RKN_8, 64, 2.126e-11"
    })
    void errsAsTheSchemeShould(SplittingScheme scheme, int steps, double error) {
        double[] y = new SplittingIntegrator(scheme, TURN / steps)
                .integrate(GRAVITY, state(0, 0.5, 0, 0, Math.sqrt(3)), TURN)
                .getPrimaryState();
        assertThat(Math.hypot(y[0] - 0.5, y[1])).isCloseTo(error, withinPercentage(0.1));
    }

    @Test
    void theCubicForHandlersCostsNoRefinementAndChangesNoStep() {
        SplittingIntegrator integrator = new SplittingIntegrator(RKN_8, TURN / 1000);
        assertThat(integrator.getScheme()).isSameAs(RKN_8);
        ODEState start = state(0, 0.5, 0, 0, Math.sqrt(3));
        double[] end = integrator.integrate(GRAVITY, start, TURN).getPrimaryState();
        int bare = integrator.getEvaluations();

        integrator.addStepHandler(step -> {});
        integrator.integrate(GRAVITY, start, TURN);
        assertThat(integrator.getEvaluations()).isGreaterThan(bare + 3 * 1000);

        integrator.setCubicForHandlers(true);
        assertThat(integrator.integrate(GRAVITY, start, TURN).getPrimaryState()).containsExactly(end);
        // Each step adds the derivative at its end, and a few steps a second one to look for a jump.
        assertThat(integrator.getEvaluations()).isBetween(bare, bare + 2 * 1000);
    }

    /** On q'' = -q it turns by 2 asin(h / 2) in each step, along an ellipse. */
    @Test
    void leapfrogFollowsItsClosedForm() {
        double h = 0.25;
        double angle = 400 * 2 * Math.asin(h / 2);
        assertThat(new SplittingIntegrator(LEAPFROG, h)
                        .integrate(secondOrder(1, (t, q, v) -> new double[] {-q[0]}), state(0, 1, 0), 100)
                        .getPrimaryState())
                .containsExactly(
                        new double[] {Math.cos(angle), -Math.sin(angle) / Math.sqrt(1 - h * h / 4)}, within(1e-13));
    }

    @ParameterizedTest
    @EnumSource
    void isSymmetricAndSymplecticAtALongStep(SplittingScheme scheme) {
        SecondOrderODE driven = secondOrder(1, (t, q, v) -> new double[] {Math.cos(t) / 3 - Math.sin(q[0])});
        SplittingIntegrator integrator = new SplittingIntegrator(scheme, 1.5);
        ODEState end = integrator.integrate(driven, state(0, 1, 0.5), 3);
        assertThat(integrator.integrate(driven, end, 0).getPrimaryState())
                .containsExactly(new double[] {1, 0.5}, within(1e-14));

        double d = 1e-5;
        double[][] jacobian = new double[2][];
        for (int j = 0; j < 2; j++) {
            jacobian[j] = MathArrays.ebeSubtract(
                    integrator
                            .integrate(driven, state(0, 1 + d * (1 - j), 0.5 + d * j), 3)
                            .getPrimaryState(),
                    integrator
                            .integrate(driven, state(0, 1 - d * (1 - j), 0.5 - d * j), 3)
                            .getPrimaryState());
        }
        double area = (jacobian[0][0] * jacobian[1][1] - jacobian[0][1] * jacobian[1][0]) / (4 * d * d);
        assertThat(area).isCloseTo(1, within(1e-8));
    }

    @ParameterizedTest
    @EnumSource
    void aModelAndHandWrittenEquationsGiveTheSameBits(SplittingScheme scheme) {
        Kepler kepler = new Kepler(0.5);
        ODEState start = kepler.initialState();
        SplittingIntegrator integrator = new SplittingIntegrator(scheme, 0.1);
        double[] fused = integrator.integrate(kepler, start, 10).getPrimaryState();
        assertThat(integrator.getEvaluations()).isEqualTo(100 * scheme.stages() + 2);

        assertThat(integrator.integrate(GRAVITY, start, 10).getPrimaryState()).containsExactly(fused);
        assertThat(integrator
                        .integrate(new FirstOrderConverter(GRAVITY), start, 10)
                        .getPrimaryState())
                .containsExactly(fused);
        assertThat(integrator.getEvaluations()).as("with probes").isLessThan(102 * scheme.stages() + 4);
    }

    @Test
    void followingAStepFunctionKeepsTheEnergyOfAnEccentricOrbit() {
        Kepler kepler = new Kepler(0.9);
        ODEIntegrator integrator =
                SplittingIntegrator.following(RKN_6, (t, y) -> 0.2 * Math.pow(Math.hypot(y[0], y[1]), 1.5));
        double[] worst = new double[2];
        integrator.addStepEndHandler((StepEndListener) (t, y) -> {
            int part = t < 30 * TURN ? 0 : 1;
            worst[part] = Math.max(worst[part], Math.abs(kepler.energy(y) + 0.5));
        });
        integrator.integrate(kepler, kepler.initialState(), 600 * TURN);
        assertThat(worst[0]).isLessThan(1e-7);
        assertThat(worst[1]).isLessThan(1.1 * worst[0]);
    }

    @ParameterizedTest
    @EnumSource
    void denseOutputErrsAsLittleAsTheSteps(SplittingScheme scheme) {
        for (int steps : new int[] {8, 24}) {
            assertThat(denseOverStepError(scheme, new Kepler(), new Kepler(0.6).initialState(), -TURN / 2 / steps))
                    .isLessThan(1.3);
            assertThat(denseOverStepError(scheme, Systems.CIRCLE, state(0, 0, 1), TURN / steps))
                    .isLessThan(1.3);
        }
    }

    @Test
    void aSectionFindsEveryPericentre() {
        Kepler kepler = new Kepler(0.3);
        Crossings crossings =
                kepler.section().collect(new SplittingIntegrator(RKN_8, 0.15), kepler, kepler.initialState(), 20);
        assertThat(crossings.times()).containsExactly(new double[] {TURN, 2 * TURN, 3 * TURN}, within(1e-9));
    }

    @Test
    void findsAForceThatDependsOnAVelocity() {
        Force quadraticDrag = (t, q, v) -> new double[] {0, -9.81 - 1e-9 * v[1] * Math.abs(v[1])};
        Force lateDrag = (t, q, v) -> new double[] {0, t < 50 ? 1 : -v[1]};
        Force zeroAtTheOrigin = (t, q, v) -> new double[] {1, q[0] * v[1]};
        for (Force force : List.of(quadraticDrag, lateDrag, zeroAtTheOrigin)) {
            double end = force == lateDrag ? 60 : 0.1;
            assertThatThrownBy(() -> new SplittingIntegrator(RKN_6, 0.1)
                            .integrate(secondOrder(2, force), state(0, 0, 0, 0, 0), end))
                    .isInstanceOf(MathIllegalArgumentException.class)
                    .hasMessageContainingAll("derivative of y[3] depends on the velocity y[3]", "EES_6_11");
        }
    }

    @Test
    void refusesWhatIsNotOfSecondOrder() {
        SplittingIntegrator integrator = new SplittingIntegrator(LEAPFROG, 0.1);
        assertThatThrownBy(() ->
                        integrator.integrate(ode(2, (t, y) -> new double[] {y[1] / 2, -y[0]}), state(0, 1, 0), 1))
                .hasMessageContainingAll("the derivative of y[0] is not y[1]", "Model");
        assertThatThrownBy(() -> integrator.integrate(secondOrder(1, (t, q, v) -> new double[2]), state(0, 1, 0), 1))
                .hasMessageContainingAll("2 != 1", "second derivative");

        ExpandableODE expanded = new ExpandableODE(Systems.CIRCLE);
        expanded.addSecondaryEquations(new SecondaryODE() {
            @Override
            public int getDimension() {
                return 1;
            }

            @Override
            public double[] computeDerivatives(double t, double[] y, double[] yDot, double[] own) {
                return own;
            }
        });
        assertThatThrownBy(() -> integrator.integrate(expanded, new ODEState(0, new double[2], new double[1][1]), 1))
                .hasMessageContaining("secondary equations");
    }

    private static double denseOverStepError(
            SplittingScheme scheme, OrdinaryDifferentialEquation ode, ODEState start, double h) {
        ODEIntegrator integrator = new SplittingIntegrator(scheme, h);
        List<ODEStateInterpolator> steps = Subject.recordSteps(integrator);
        integrator.integrate(ode, start, Math.copySign(TURN, h));
        ODEIntegrator reference = new LutherIntegrator(h / 140);
        double ofSteps = 0;
        double between = 0;
        for (ODEStateInterpolator step : steps) {
            ODEState exact = step.getPreviousState();
            double error = 0;
            for (int k = 1; k <= 7; k++) {
                exact = reference.integrate(ode, exact, step.getPreviousState().getTime() + k * h / 7);
                error = MathArrays.distance(
                        step.getInterpolatedState(exact.getTime()).getPrimaryState(), exact.getPrimaryState());
                between = Math.max(between, error);
            }
            ofSteps = Math.max(ofSteps, error);
        }
        return between / ofSteps;
    }

    private static SecondOrderODE secondOrder(int dimension, Force force) {
        return new SecondOrderODE() {
            @Override
            public int getDimension() {
                return dimension;
            }

            @Override
            public double[] computeSecondDerivatives(double t, double[] q, double[] v) {
                return force.at(t, q, v);
            }
        };
    }
}
