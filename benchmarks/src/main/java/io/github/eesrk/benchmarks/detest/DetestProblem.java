package io.github.eesrk.benchmarks.detest;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.ode.OrdinaryDifferentialEquation;

/**
 * The 25 non-stiff problems of Hull, Enright, Fellen and Sedgwick, "Comparing numerical methods for ordinary
 * differential equations" (1972). Each runs from t = 0 to {@link #END}.
 */
record DetestProblem(String name, Derivative derivative, double... start) implements OrdinaryDifferentialEquation {

    static final double END = 20;

    private static final double GRAVITY = 2.95912208286;
    private static final double SUN = 1.00000597682;
    private static final double[] PLANETS = {
        0.000954786104043, 0.000285583733151, 0.0000437273164546, 0.0000517759138449, 0.00000277777777778
    };

    /** The five planets' positions, and then their velocities. */
    private static final double[] PLANETS_START = {
        3.42947415189,
        3.35386959711,
        1.35494901715,
        6.64145542550,
        5.97156957878,
        2.18231499728,
        11.2630437207,
        14.6952576794,
        6.27960525067,
        -30.1552268759,
        1.65699966404,
        1.43785752721,
        -21.1238353380,
        28.4465098142,
        15.3882659679,
        -0.557160570446,
        0.505696783289,
        0.230578543901,
        -0.415570776342,
        0.365682722812,
        0.169143213293,
        -0.325325669158,
        0.189706021964,
        0.0877265322780,
        -0.0240476254170,
        -0.287659532608,
        -0.117219543175,
        -0.176860753121,
        -0.216393453025,
        -0.0148647893090
    };

    interface Derivative {
        double[] at(double t, double[] y);
    }

    static List<DetestProblem> all() {
        return List.of(
                new DetestProblem("A1", (t, y) -> of(-y[0]), 1),
                new DetestProblem("A2", (t, y) -> of(-y[0] * y[0] * y[0] / 2), 1),
                new DetestProblem("A3", (t, y) -> of(y[0] * Math.cos(t)), 1),
                new DetestProblem("A4", (t, y) -> of(y[0] / 4 * (1 - y[0] / 20)), 1),
                new DetestProblem("A5", (t, y) -> of((y[0] - t) / (y[0] + t)), 4),
                new DetestProblem("B1", (t, y) -> of(2 * y[0] * (1 - y[1]), y[1] * (y[0] - 1)), 1, 3),
                new DetestProblem("B2", (t, y) -> of(y[1] - y[0], y[0] - 2 * y[1] + y[2], y[1] - y[2]), 2, 0, 1),
                new DetestProblem("B3", (t, y) -> of(-y[0], y[0] - y[1] * y[1], y[1] * y[1]), 1, 0, 0),
                new DetestProblem("B4", (t, y) -> torus(y), 3, 0, 0),
                new DetestProblem("B5", (t, y) -> of(y[1] * y[2], -y[0] * y[2], -0.51 * y[0] * y[1]), 0, 1, 1),
                new DetestProblem("C1", (t, y) -> decayChain(y, j -> 1), firstOf(10)),
                new DetestProblem("C2", (t, y) -> decayChain(y, j -> j + 1), firstOf(10)),
                new DetestProblem("C3", (t, y) -> diffusion(y), firstOf(10)),
                new DetestProblem("C4", (t, y) -> diffusion(y), firstOf(51)),
                new DetestProblem("C5", (t, y) -> outerPlanets(y), PLANETS_START),
                kepler("D1", 0.1),
                kepler("D2", 0.3),
                kepler("D3", 0.5),
                kepler("D4", 0.7),
                kepler("D5", 0.9),
                new DetestProblem("E1", (t, y) -> bessel(t + 1, y), 0.6713967071418030, 0.09540051444747446),
                new DetestProblem("E2", (t, y) -> of(y[1], (1 - y[0] * y[0]) * y[1] - y[0]), 2, 0),
                new DetestProblem(
                        "E3", (t, y) -> of(y[1], y[0] * y[0] * y[0] / 6 - y[0] + 2 * Math.sin(2.78535 * t)), 0, 0),
                new DetestProblem("E4", (t, y) -> of(y[1], 0.032 - 0.4 * y[1] * y[1]), 30, 0),
                new DetestProblem("E5", (t, y) -> of(y[1], Math.sqrt(1 + y[1] * y[1]) / (25 - t)), 0, 0));
    }

    @Override
    public int getDimension() {
        return start.length;
    }

    @Override
    public double[] computeDerivatives(double t, double[] y) {
        return derivative.at(t, y);
    }

    private static double[] of(double... components) {
        return components;
    }

    private static double[] firstOf(int dimension) {
        double[] y = new double[dimension];
        y[0] = 1;
        return y;
    }

    private static double[] torus(double[] y) {
        double r = Math.sqrt(y[0] * y[0] + y[1] * y[1]);
        return of(-y[1] - y[0] * y[2] / r, y[0] - y[1] * y[2] / r, y[0] / r);
    }

    /** Each species but the last decays into the next. */
    private static double[] decayChain(double[] y, IntToDoubleFunction rate) {
        double[] yDot = new double[y.length];
        for (int j = 0; j + 1 < y.length; j++) {
            yDot[j + 1] = rate.applyAsDouble(j) * y[j];
            yDot[j] -= yDot[j + 1];
        }
        return yDot;
    }

    private static double[] diffusion(double[] y) {
        return IntStream.range(0, y.length)
                .mapToDouble(j -> (j > 0 ? y[j - 1] : 0) - 2 * y[j] + (j + 1 < y.length ? y[j + 1] : 0))
                .toArray();
    }

    /** In coordinates centred on the Sun. */
    private static double[] outerPlanets(double[] y) {
        int half = y.length / 2;
        double[] yDot = new double[y.length];
        System.arraycopy(y, half, yDot, 0, half);
        for (int j = 0; j < half; j += 3) {
            for (int k = 0; k < half; k += 3) {
                double fromSun = cubedLength(y[k], y[k + 1], y[k + 2]);
                double apart = cubedLength(y[k] - y[j], y[k + 1] - y[j + 1], y[k + 2] - y[j + 2]);
                double mass = PLANETS[k / 3];
                for (int axis = 0; axis < 3; axis++) {
                    double direct = k == j ? -SUN * y[j + axis] / fromSun : mass * (y[k + axis] - y[j + axis]) / apart;
                    yDot[half + j + axis] += GRAVITY * (direct - mass * y[k + axis] / fromSun);
                }
            }
        }
        return yDot;
    }

    private static DetestProblem kepler(String name, double e) {
        Derivative derivative = (t, y) -> {
            double cube = cubedLength(y[0], y[1], 0);
            return of(y[2], y[3], -y[0] / cube, -y[1] / cube);
        };
        return new DetestProblem(name, derivative, 1 - e, 0, 0, Math.sqrt((1 + e) / (1 - e)));
    }

    private static double[] bessel(double x, double[] y) {
        return of(y[1], -y[1] / x - (1 - 0.25 / (x * x)) * y[0]);
    }

    private static double cubedLength(double x, double y, double z) {
        double square = x * x + y * y + z * z;
        return square * Math.sqrt(square);
    }
}
