package io.github.eesrk.integrator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.scheme.EesScheme;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A step sees only its own side of a jump in time. With y' = u(t) piecewise constant, every scheme is then exact. */
class JumpsInTimeTest {

    private static final double[] LEVELS = {1, -2, 3, -1, 1e-3, 2e-3, 4, -3, 2, -1};

    static Stream<Subject> subjects() {
        return Stream.concat(
                Subject.fixed(), Stream.of(new Subject(EesScheme.EES_4_9, false, Subject.Steps.FOLLOWING)));
    }

    @ParameterizedTest
    @MethodSource("subjects")
    void knotsOnTheGridCostNothingInStatesOrDenseOutput(Subject subject) {
        // Steps that are added up drift off the knots, unless they are exact in binary.
        double width = subject.steps() == Subject.Steps.FIXED ? 0.1 : 0.125;
        for (double origin : new double[] {0, -3 * width, 1000}) {
            for (boolean closedAtKnot : new boolean[] {false, true}) {
                for (boolean forward : new boolean[] {true, false}) {
                    checkStaircase(subject, origin, width, closedAtKnot, forward);
                }
            }
        }
    }

    private static void checkStaircase(
            Subject subject, double origin, double width, boolean closedAtKnot, boolean forward) {
        OrdinaryDifferentialEquation equations = driven(t -> {
            int k = 0;
            while (k < 9 && (closedAtKnot ? t > origin + (k + 1) * width : t >= origin + (k + 1) * width)) {
                k++;
            }
            return LEVELS[k];
        });
        double from = forward ? origin : origin + 10 * width;
        double to = forward ? origin + 10 * width : origin;
        ODEState start = new ODEState(from, new double[] {area((from - origin) / width) * width});
        ODEIntegrator watched = subject.with(width / 2);
        List<ODEStateInterpolator> steps = Subject.recordSteps(watched);

        assertThat(watched.integrate(equations, start, to).getPrimaryState())
                .containsExactly(
                        subject.with(width / 2).integrate(equations, start, to).getPrimaryState());
        assertThat(steps).hasSize(20);
        for (ODEStateInterpolator step : steps) {
            for (double fraction : new double[] {0.3, 0.7, 1}) {
                double t = (1 - fraction) * step.getPreviousState().getTime()
                        + fraction * step.getCurrentState().getTime();
                assertThat(step.getInterpolatedState(t).getPrimaryState()[0])
                        .isCloseTo(area((t - origin) / width) * width, within(1e-14 + 40 * Math.ulp(origin)));
            }
        }
    }

    /** At this clock the nodes of {@code EES_6_11} that lie 1.5e-7 from the ends of a step round onto them. */
    @ParameterizedTest
    @MethodSource("subjects")
    void aShortPulseAtALateTimeKeepsItsArea(Subject subject) {
        double width = 0x1p-12;
        ODEState end = subject.with(width)
                .integrate(
                        driven(t -> t > 1e9 && t < 1e9 + width ? 1 / width : 0),
                        new ODEState(1e9 - width, new double[1]),
                        1e9 + 2 * width);
        assertThat(end.getPrimaryState()[0]).isCloseTo(1, within(1e-14));
    }

    /** The jump is far below the cubic's error, so only the refinement can find it. */
    @Test
    void aSmallJumpCostsRefinedOutputNoAccuracy() {
        ODEIntegrator integrator = new EesIntegrator(EesScheme.EES_8_17, 0.1);
        List<ODEStateInterpolator> steps = Subject.recordSteps(integrator);
        integrator.integrate(driven(t -> Math.cos(t) + (t < 0.7 ? 0 : 1e-6)), new ODEState(0, new double[1]), 1);
        assertThat(steps.get(6).getInterpolatedState(0.67).getPrimaryState()[0])
                .isCloseTo(Math.sin(0.67), within(1e-14));
    }

    /** A held signal's jumps start from nothing and grow smoothly, as an error of the cubic might. */
    @Test
    void jumpsThatCreepInAreFound() {
        double h = 1.0 / 64;
        DoubleUnaryOperator held = t -> Math.pow(Math.floor(t / h) * h, 8);
        ODEIntegrator integrator = new EesIntegrator(EesScheme.EES_2_7, h);
        List<ODEStateInterpolator> steps = Subject.recordSteps(integrator);
        integrator.integrate(driven(t -> 3 * t * t + held.applyAsDouble(t)), new ODEState(0, new double[1]), 1);
        for (ODEStateInterpolator step : steps) {
            double t = step.getCurrentState().getTime();
            assertThat(step.getCurrentState().getPrimaryDerivative()[0])
                    .isCloseTo(3 * t * t + held.applyAsDouble(t - h / 2), within(4 * h * h));
        }
    }

    @ParameterizedTest
    @MethodSource("subjects")
    void eventsBeforeAJumpAreExact(Subject subject) {
        // A triangle wave between 0 and 1/4, whose derivative changes sign at every step's end.
        Detector level = Detector.level(0, 0.2);
        Detector turn = new Detector(state -> state.getPrimaryDerivative()[0]);
        subject.with(0.25, level, turn)
                .integrate(driven(t -> Math.floor(4 * t) % 2 == 0 ? 1 : -1), new ODEState(0, new double[1]), 1);
        assertThat(level.times()).containsExactly(new double[] {0.2, 0.3, 0.7, 0.8}, within(1e-11));
        assertThat(turn.times()).containsExactly(new double[] {0.25, 0.5, 0.75}, within(1e-11));
    }

    /** The coarse solver leaves the event short of the knot, or on it, where the comparison takes one side. */
    @ParameterizedTest
    @MethodSource("subjects")
    void theFirstStageAfterAResetSeesTheNewEquations(Subject subject) {
        OrdinaryDifferentialEquation equations = driven(t -> t < 0.5 ? 1 : 3);
        for (double offset : new double[] {0, 1e-9}) {
            for (int direction : new int[] {1, -1}) {
                // The root is on the knot or just before it, and g is far from linear.
                double root = 0.5 - direction * offset;
                Detector knot = new Detector(state -> Math.cbrt(state.getTime() - root))
                        .within(1e-7)
                        .then(Action.RESET_DERIVATIVES);
                ODEState start = new ODEState(0.5 - direction * 0.5, new double[1]);
                ODEState end = subject.with(0.125, knot).integrate(equations, start, 0.5 + direction * 0.5);
                assertThat(end.getPrimaryState()[0]).isCloseTo(2.0 * direction, within(1e-6));
            }
        }
    }

    @Test
    void aRemovableSingularityAtAnInitialTimeOfZeroGetsExactlyThatTime() {
        // The integral of (e^t - 1) / t over [0, 1] is the sum of 1 / (n n!).
        ODEState end = new EesIntegrator(EesScheme.EES_8_17, 0.1)
                .integrate(driven(t -> t == 0 ? 1 : (Math.exp(t) - 1) / t), new ODEState(0, new double[1]), 1);
        assertThat(end.getPrimaryState()[0]).isCloseTo(1.3179021514544038, within(1e-12));
    }

    /** The integral of the levels over the given number of knot spacings. */
    private static double area(double position) {
        double sum = 0;
        for (int k = 0; k < LEVELS.length; k++) {
            sum += LEVELS[k] * Math.max(0, Math.min(1, position - k));
        }
        return sum;
    }

    private static OrdinaryDifferentialEquation driven(DoubleUnaryOperator input) {
        return new OrdinaryDifferentialEquation() {
            @Override
            public int getDimension() {
                return 1;
            }

            @Override
            public double[] computeDerivatives(double t, double[] y) {
                return new double[] {input.applyAsDouble(t)};
            }
        };
    }
}
