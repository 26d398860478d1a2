package io.github.eesrk.benchmarks.adaptive;

import io.github.eesrk.problems.Kepler;
import io.github.eesrk.problems.RestrictedThreeBody;
import io.github.eesrk.stepping.InPlaceODE;
import java.util.Arrays;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.util.MathArrays;

/** Equations, a start and a span, with the error that a run must end within. */
public enum Course {
    KEPLER("Kepler, e = 0.9, 300 orbits, position 1e-6", 1e-6, 0.9),
    MILD_KEPLER("Kepler, e = 0.7, 300 orbits, position 1e-5", 1e-5, 0.7),
    // Hairer, Nørsett and Wanner's orbit, over its period.
    ARENSTORF(
            "Arenstorf, one period, error 1e-6",
            new RestrictedThreeBody(0.012277471),
            17.06521656015796,
            0.994,
            0,
            0,
            -2.001585106379082),
    LORENZ("Lorenz to t = 10, error 1e-6", new Lorenz(), 10, 1, 1, 1),
    BRUSSELATOR("Brusselator to t = 20, error 1e-6", new Brusselator(), 20, 1.5, 3),
    SQUARE_WAVE("Square-wave force, 15 jumps, error 1e-6", new SquareWave(), 20, 1, 0);

    final String label;
    final double goal;
    private final OrdinaryDifferentialEquation equations;
    private final ODEState start;
    private final double end;
    private final boolean closes;

    Course(String label, double goal, double eccentricity) {
        Kepler kepler = new Kepler(eccentricity);
        this.label = label;
        this.goal = goal;
        this.equations = kepler;
        this.start = kepler.initialState();
        this.end = 300 * 2 * Math.PI;
        this.closes = true;
    }

    Course(String label, OrdinaryDifferentialEquation equations, double end, double... start) {
        this.label = label;
        this.goal = 1e-6;
        this.equations = equations;
        this.start = new ODEState(0, start);
        this.end = end;
        this.closes = false;
    }

    double[] run(ODEIntegrator integrator) {
        return integrator.integrate(equations, start, end).getPrimaryState();
    }

    /** The first position of a closed orbit, and otherwise the whole state by DOP853 near round-off. */
    double[] expected() {
        return closes
                ? Arrays.copyOf(start.getPrimaryState(), 2)
                : run(new DormandPrince853Integrator(0, 0.01, 1e-14, 1e-14));
    }

    double error(ODEIntegrator integrator, double[] expected) {
        return MathArrays.distance(Arrays.copyOf(run(integrator), expected.length), expected);
    }

    private record Lorenz() implements InPlaceODE {
        @Override
        public int getDimension() {
            return 3;
        }

        @Override
        public void computeDerivatives(double t, double[] y, double[] yDot) {
            yDot[0] = 10 * (y[1] - y[0]);
            yDot[1] = y[0] * (28 - y[2]) - y[1];
            yDot[2] = y[0] * y[1] - 8.0 / 3 * y[2];
        }
    }

    private record Brusselator() implements InPlaceODE {
        @Override
        public int getDimension() {
            return 2;
        }

        @Override
        public void computeDerivatives(double t, double[] y, double[] yDot) {
            yDot[0] = 1 + y[0] * y[0] * y[1] - 4 * y[0];
            yDot[1] = 3 * y[0] - y[0] * y[0] * y[1];
        }
    }

    /** A damped oscillator whose force changes sign every 1.3 units of time. */
    private record SquareWave() implements InPlaceODE {
        @Override
        public int getDimension() {
            return 2;
        }

        @Override
        public void computeDerivatives(double t, double[] y, double[] yDot) {
            yDot[0] = y[1];
            yDot[1] = ((int) (t / 1.3) % 2 == 0 ? 1 : -1) - y[0] - 0.1 * y[1];
        }
    }
}
