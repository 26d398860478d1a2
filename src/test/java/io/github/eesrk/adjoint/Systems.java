package io.github.eesrk.adjoint;

import static io.github.eesrk.Equations.ode;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.ode.FieldOrdinaryDifferentialEquation;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.util.MathArrays;

/** Equations, losses and comparisons for this package's tests. */
public final class Systems {

    /** The right-hand side of equations on Gradient. */
    public interface Formula {
        Gradient[] apply(Gradient t, Gradient[] y, Gradient[] p);
    }

    /** θ'' = -p0 sin θ - p1 θ' + p2 cos(1.3 t). */
    static final Formula FORCED_PENDULUM = (t, y, p) -> new Gradient[] {
        y[1],
        p[2].multiply(t.multiply(1.3).cos()).subtract(p[0].multiply(y[0].sin())).subtract(p[1].multiply(y[1]))
    };

    /** x'' = -p0 x - p1 x'. */
    static final Formula OSCILLATOR = (t, y, p) ->
            new Gradient[] {y[1], p[0].multiply(y[0]).add(p[1].multiply(y[1])).negate()};

    static final Formula LORENZ = (t, y, p) -> new Gradient[] {
        p[0].multiply(y[1].subtract(y[0])),
        y[0].multiply(p[1].subtract(y[2])).subtract(y[1]),
        y[0].multiply(y[1]).subtract(p[2].multiply(y[2]))
    };

    static final OrdinaryDifferentialEquation PENDULUM = ode(2, (t, y) -> new double[] {y[1], -Math.sin(y[0])});

    private Systems() {}

    static DifferentiableODE system(int dimension, Formula formula, double... parameters) {
        return DifferentiableODE.fromField(p -> onField(dimension, formula, p), parameters);
    }

    public static DifferentiableODE scalar(ScalarFormula formula, double parameter) {
        return system(1, (t, y, p) -> new Gradient[] {formula.apply(t, y[0], p[0])}, parameter);
    }

    /** The right-hand side of one equation with one parameter. */
    public interface ScalarFormula {
        Gradient apply(Gradient t, Gradient y, Gradient p);
    }

    static DifferentiableODE forcedPendulum() {
        return system(2, FORCED_PENDULUM, 1.2, 0.05, 0.4);
    }

    static FieldOrdinaryDifferentialEquation<Gradient> onField(int dimension, Formula formula, Gradient[] p) {
        return new FieldOrdinaryDifferentialEquation<>() {
            @Override
            public int getDimension() {
                return dimension;
            }

            @Override
            public Gradient[] computeDerivatives(Gradient t, Gradient[] y) {
                return formula.apply(t, y, p);
            }
        };
    }

    public static ODEState start(double... y) {
        return new ODEState(0, y);
    }

    /** The sum of all components at all the times. */
    public static Loss sumAt(double... times) {
        return Loss.at(times, (index, t, y, gradient) -> {
            Arrays.fill(gradient, 1);
            return Arrays.stream(y).sum();
        });
    }

    static double[] wholeGradient(Sensitivity result) {
        return MathArrays.concatenate(result.stateGradient(), result.parameterGradient());
    }

    /** Each entry is held to its own size, so that a large one excuses no small one. */
    static void assertRelativelyClose(double[] actual, double[] expected, double tolerance) {
        assertThat(actual).hasSameSizeAs(expected);
        for (int j = 0; j < expected.length; j++) {
            assertThat(actual[j]).as("entry %d", j).isCloseTo(expected[j], within(tolerance * Math.abs(expected[j])));
        }
    }
}
