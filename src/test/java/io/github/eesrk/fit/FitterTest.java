package io.github.eesrk.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.eesrk.model.DynamicalSystem;
import io.github.eesrk.model.Expression;
import io.github.eesrk.model.Model;
import io.github.eesrk.section.Direction;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.Field;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitterTest {

    // NIST's Statistical Reference Dataset Misra1a, whose certified values are in the tests.
    private static final double[] PRESSURES = {
        77.6, 114.9, 141.1, 190.8, 239.9, 289.0, 332.8, 378.4, 434.8, 477.3, 536.8, 593.1, 689.1, 760.0
    };
    private static final double[] VOLUMES = {
        10.07, 14.73, 17.94, 23.93, 29.61, 35.18, 40.02, 44.82, 50.76, 55.05, 61.01, 66.40, 75.47, 81.78
    };
    private static final Model SATURATION = scalar(2, (t, y, p) -> p[1].multiply(p[0].subtract(y[0])));
    private static final Model LINE = scalar(2, (t, y, p) -> p[0].add(p[1]));
    private static final Model PREDATION = Model.of(2, 4, (t, y, p) -> new Expression[] {
        y[0].multiply(p[0].subtract(p[1].multiply(y[1]))),
        y[1].multiply(p[3].multiply(y[0]).subtract(p[2]))
    });

    @ParameterizedTest
    @CsvSource({"500, 1e-4, 1, 1", "250, 5e-4, 1, 1", "500, 1e-4, 1e-15, 1e9", "500, 1e-4, 1e20, 1e-12", "1, 1, 1, 1"})
    void givesNistsCertifiedValuesInAnyUnits(double a, double b, double volume, double pressure) {
        Fit fit = new Fitter(system(SATURATION, a * volume, b / pressure))
                .vary("a", "b")
                .observe("y", map(PRESSURES, t -> t * pressure), map(VOLUMES, y -> y * volume))
                .fit();
        assertThat(fit.warnings()).isEmpty();
        assertThat(fit.value("a") / volume).isCloseTo(238.94212918, withinPercentage(1e-5));
        assertThat(fit.value("b") * pressure).isCloseTo(5.5015643181e-4, withinPercentage(1e-5));
        assertThat(fit.standardError("a") / volume).isCloseTo(2.7070075241, withinPercentage(1e-4));
        assertThat(fit.standardError("b") * pressure).isCloseTo(7.2668688436e-6, withinPercentage(1e-4));
        assertThat(fit.sumOfSquares() / volume / volume).isCloseTo(0.12455138894, withinPercentage(1e-5));
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 1, 1", "0.5, 0.5, 0.5, 0.5", "2, 2, 2, 2", "0.1, 0.1, 0.1, 0.1", "3, 0.3, 1, 3", "5, 5, 5, 5"})
    void fitsLotkaVolterraFromPoorGuesses(double a, double b, double c, double d) {
        double[] times = times(20, 0.5);
        ODEState start = new ODEState(0, new double[] {1, 1});
        double[][] states = Arrays.stream(times)
                .mapToObj(t -> new DormandPrince853Integrator(0, 1, 1e-13, 1e-13)
                        .integrate(PREDATION.with(1.5, 1, 3, 1), start, t)
                        .getPrimaryState())
                .toArray(double[][]::new);
        Fit fit = new Fitter(system(PREDATION, a, b, c, d).startingAt(start))
                .vary("a", "b", "c", "d")
                .observe("y", times, Stream.of(states).mapToDouble(y -> y[0]).toArray())
                .observe("v", times, Stream.of(states).mapToDouble(y -> y[1]).toArray())
                .fit();
        assertThat(fit.warnings()).isEmpty();
        assertThat(fit.system().ode().parameters()).containsExactly(new double[] {1.5, 1, 3, 1}, within(1e-7));
    }

    @Test
    void aWeightedLineHasTheTextbookErrors() {
        // With weights 1, 2, 1 at t = 0, 1, 2 the normal matrix is [[4, 4], [4, 6]], and the residuals are 1/2, -1/2,
        // 1/2.
        Fit fit = new Fitter(system(LINE, 0, 0))
                .vary("y", "a")
                .observe("Y", new double[] {2, 0, 7, 1, 9}, new double[] {5, 1, Double.NaN, 2, 1e9}, new double[] {
                    1, 1, 1, 2, 0
                })
                .fit();
        assertThat(new double[] {fit.value("y"), fit.value("a"), fit.standardError("y"), fit.standardError("a")})
                .containsExactly(new double[] {0.5, 2, Math.sqrt(0.75), Math.sqrt(0.5)}, within(1e-9));
        assertThat(fit.correlation("y", "a")).isCloseTo(-4 / Math.sqrt(24), within(1e-9));
        assertThat(fit.residuals())
                .containsExactly(new double[] {0.5, 0.5, Double.NaN, -Math.sqrt(0.5), Double.NaN}, within(1e-9));
        assertThat(fit.predict("y", -1, -3, 0)).containsExactly(new double[] {-1.5, -5.5, 0.5}, within(1e-9));
    }

    @Test
    void theDerivativesAreRightWhereTheStateIsAtRest() {
        // y' = a cos(200 t) stays at 0 for a = 0, and any step suits it.
        double[] times = times(5, 0.7);
        Fit fit = atGuess(
                system(scalar(1, (t, y, p) -> p[0].multiply(t.multiply(200).cos())), 0), times, "a");
        assertThat(fit.sensitivities("a")).containsExactly(map(times, t -> Math.sin(200 * t) / 200), within(1e-10));
    }

    @Test
    void aSmallSeedKeepsItsAccuracy() {
        Model logistic = scalar(
                1, (t, y, p) -> p[0].multiply(y[0]).multiply(y[0].negate().add(1)));
        double[] times = times(8, 4);
        double[] exact = map(times, t -> 1 / (1 + (1e9 - 1) * Math.exp(-t)));
        Fit fit = new Fitter(system(logistic, 0.8).with("y", 1e-7))
                .varyPositive("a", "y")
                .observe("y", times, exact)
                .fit();
        assertThat(fit.value("y")).isCloseTo(1e-9, withinPercentage(1e-4));
    }

    @Test
    void theDerivativesPassThroughTheStartAndADose() {
        // y = b² exp(-a t), and after a dose of b at t = c, also b exp(-a (t - c)).
        Model model = scalar(3, (t, y, p) -> p[0].negate().multiply(y[0]))
                .withStart(p -> new Expression[] {p[1].square()})
                .withDoses(p -> new Expression[] {p[2]}, (t, y, p) -> new Expression[] {y[0].add(p[1])});
        double[] times = {0, 1, 2, 3};
        DoubleUnaryOperator dose = t -> t > 2 ? Math.exp(-0.5 * (t - 2)) : 0;
        Fit fit = atGuess(system(model, 0.5, 3, 2), times, "c", "b");
        assertThat(fit.sensitivities("b"))
                .containsExactly(map(times, t -> 6 * Math.exp(-0.5 * t) + dose.applyAsDouble(t)), within(1e-8));
        assertThat(fit.sensitivities("c")).containsExactly(map(times, t -> 1.5 * dose.applyAsDouble(t)), within(1e-8));
        assertThat(atGuess(system(model, 0.5, 3, 2).with("y", 9), times, "b").sensitivities("b"))
                .containsExactly(map(times, dose), within(1e-8));
    }

    @Test
    void fitsTheHeightAndTimeOfAPulseFarShorterThanAStep() {
        // The sum of the signs is 2 for 0.001 after b, and so y = 2 a (exp(0.001) - 1) exp(b - t) from then on.
        Model pulse = scalar(
                2,
                (t, y, p) -> p[0].multiply(t.subtract(p[1])
                                .sign()
                                .subtract(t.subtract(p[1]).subtract(1e-3).sign()))
                        .subtract(y[0]));
        double[] times = times(4, 1);
        double[] exact = map(times, t -> t < 1.5 ? 0 : 2 * 700 * Math.expm1(1e-3) * Math.exp(1.5 - t));
        assertThat(atGuess(system(pulse, 700, 1.5), times, "b").sensitivities("b"))
                .containsExactly(exact, within(1e-7));
        for (String unknown : List.of("a", "b")) {
            Fit fit = new Fitter(system(pulse, 700, 1.5).with(unknown, 1.1))
                    .vary(unknown)
                    .observe("y", times, exact)
                    .fit();
            assertThat(fit.warnings()).isEmpty();
            assertThat(fit.system().ode().parameters()).containsExactly(new double[] {700, 1.5}, within(1e-5));
        }
    }

    @Test
    void refusesToMoveAThresholdOnTheState() {
        Model model = scalar(2, (t, y, p) -> p[0].add(y[0].subtract(p[1]).sign()));
        assertThatThrownBy(() -> atGuess(system(model, 2, 1), times(3, 1), "a", "b"))
                .hasMessageContaining("cannot fit b,");
    }

    @Test
    void fitsABouncingBall() {
        Model ball = Model.of(2, 2, (t, y, p) -> new Expression[] {y[1], p[0].negate()})
                .withEvent((t, y, p) -> y[0], Direction.DECREASING, (t, y, p) ->
                        new Expression[] {y[0], p[1].negate().multiply(y[1])});
        // From 5 m under 10 m/s², it lands at t = 1 with 10 m/s, and with a restitution of 0.8 again at t = 2.6.
        double[] times = times(11, 0.23);
        double[] heights = map(times, t -> t < 1 ? 5 - 5 * t * t : 8 * (t - 1) - 5 * (t - 1) * (t - 1));
        Fit fit = new Fitter(system(ball, 7, 0.5).with("y", 4))
                .vary("a", "b", "y")
                .observe("y", times, heights)
                .fit();
        assertThat(fit.warnings()).isEmpty();
        assertThat(new double[] {fit.value("a"), fit.value("b"), fit.value("y")})
                .containsExactly(new double[] {10, 0.8, 5}, within(1e-7));
    }

    @Test
    void survivesTrialsAndAGuessThatBlowUp() {
        // y = 1 / (1 - a t) ends before the data do, for any a above 1.
        Model model = scalar(1, (t, y, p) -> p[0].multiply(y[0].square()));
        double[] times = times(10, 0.1);
        for (double guess : new double[] {0.1, 3}) {
            Fit fit = new Fitter(system(model, guess).with("y", 1))
                    .vary("a")
                    .observe("y", times, map(times, t -> 1 / (1 - 0.99 * t)))
                    .fit();
            assertThat(fit.value("a")).isCloseTo(0.99, within(1e-9));
        }
    }

    @Test
    void aSingleTargetOfZeroIsMetWithoutAnError() {
        // y = sin(a t) / a is first zero at t = 1 for a = π.
        Fit fit = new Fitter(system(scalar(1, (t, y, p) -> t.multiply(p[0]).cos()), 3))
                .vary("a")
                .observe("y", new double[] {1}, new double[] {0})
                .fit();
        assertThat(fit.warnings()).isEmpty();
        assertThat(fit.value("a")).isCloseTo(Math.PI, within(1e-8));
        assertThat(fit.standardError("a")).isNaN();
    }

    @Test
    void saysWhyNoRunReachesTheData() {
        Model stopped = LINE.withStop((t, y, p) -> t.subtract(1.5), Direction.INCREASING);
        assertThatThrownBy(() -> atGuess(system(stopped, 1, 1), times(3, 1), "a"))
                .isInstanceOf(MathIllegalStateException.class)
                .hasMessageContainingAll("at the guess", "an event stopped the run at time 1.");
    }

    @Test
    void aBoundHoldsOneUnknownAndLetsTheOtherAdapt() {
        // The data are y = 4 - t. With the slope held at s, the best intercept is 2 - 2 s.
        Fitter fitter = new Fitter(system(LINE, 1, 0)).vary("y").observe("y", times(3, 1), new double[] {3, 2, 1});
        Fit positive = fitter.varyPositive("a").fit();
        assertThat(positive.value("a")).isPositive().isLessThan(1e-7);
        assertThat(positive.value("y")).isCloseTo(2, within(1e-6));
        assertThat(positive.converged()).isTrue();

        Fit bounded = fitter.varyWithin("a", 0.5, 9).fit();
        assertThat(bounded.value("a")).isEqualTo(0.5);
        assertThat(bounded.value("y")).isCloseTo(1, within(1e-7));
        assertThat(bounded.converged()).isTrue();
        assertThat(bounded.standardError("a")).isNaN();
        assertThat(bounded.standardError("y")).isCloseTo(Math.sqrt(4.5 / 2 / 3), within(1e-7));
        assertThat(bounded.warnings()).anyMatch(warning -> warning.startsWith("a ended on its bound"));
    }

    @Test
    void namesWhatTheDataCannotTellApart() {
        Model product = scalar(4, (t, y, p) -> p[1].multiply(p[2]).multiply(p[0].subtract(y[0])));
        Fit fit = misra(system(product, 500, 1e-2, 1e-2, 7)).vary("c", "d").fit();
        assertThat(fit.converged()).isTrue();
        assertThat(fit.indistinguishable()).containsExactly(List.of("b", "c"), List.of("d"));
        assertThat(fit.warnings().toString()).contains("cannot tell b and c apart", "do not depend on d");
        assertThat(fit.value("b") * fit.value("c")).isCloseTo(5.5015643181e-4, withinPercentage(1e-4));
        assertThat(fit.value("d")).isEqualTo(7);
        assertThat(fit.standardError("b")).isInfinite();
        assertThat(fit.standardError("a")).isCloseTo(2.7070075241, withinPercentage(1e-3));
    }

    @Test
    void scatterCanHideTheDifferenceToo() {
        // These are 10 t - 0.02 t² and a scatter that is orthogonal to both terms, and larger than the second.
        Fit fit = new Fitter(system(SATURATION, 2000, 4e-3))
                .vary("a", "b")
                .observe("y", times(3, 1), new double[] {9.98 + 0.3, 19.92 - 0.3, 29.82 + 0.1})
                .fit();
        assertThat(fit.standardError("a")).isFinite();
        assertThat(fit.indistinguishable()).containsExactly(List.of("a", "b"));
    }

    @Test
    void saysWhenItDidNotConverge() {
        List<Double> reports = new ArrayList<>();
        Fit fit = misra(system(SATURATION, 500, 1e-4))
                .maxIterations(2)
                .progress(reports::add)
                .fit();
        assertThat(fit.iterations()).isEqualTo(2);
        assertThat(fit.converged()).isFalse();
        assertThat(fit.warnings().get(0)).contains("did not converge within");
        assertThat(reports).isSorted().endsWith(1.0);
    }

    @Test
    void warnsOfAJumpThatIsNoEvent() {
        Model model = scalar(1, (t, y, p) -> p[0].add(y[0].floor()));
        assertThat(atGuess(system(model, 1), times(3, 0.55), "a").warnings())
                .anyMatch(warning -> warning.contains("derivatives by a disagree"));
    }

    @Test
    void refusesBadInputByName() {
        DynamicalSystem system = system(SATURATION, -1, 1);
        double[] one = {1};
        assertThatThrownBy(() -> misra(system).vary("k2")).hasMessageContaining("no parameter or variable \"k2\"");
        assertThatThrownBy(() -> misra(system).observe("a", one, one)).hasMessageContaining("no variable or aux");
        assertThatThrownBy(() -> misra(system).observe("y", one, VOLUMES)).hasMessageContaining("1 times, 14 values");
        assertThatThrownBy(() -> misra(system).observe("y", one, one, new double[] {-1}))
                .hasMessageContaining("weight");
        assertThatThrownBy(
                        () -> misra(system).observe("y", new double[] {-1}, one).fit())
                .hasMessageContaining("both sides");
        assertThatThrownBy(() -> misra(system).varyPositive("a").fit()).hasMessageContaining("a must be positive");
        assertThatThrownBy(() -> misra(system).varyWithin("b", 2, 3).fit()).hasMessageContaining("from 2.0 to 3.0");
        assertThatThrownBy(() -> misra(system).varyWithin("b", 3, 2)).hasMessageContaining("no room");
        assertThatThrownBy(() -> new Fitter(system).vary("a").fit()).hasMessageContaining("one observed value");
    }

    @Test
    void stopsWhenInterrupted() {
        Fitter fitter = misra(system(SATURATION, 500, 1e-4))
                .progress(done -> Thread.currentThread().interrupt());
        try {
            assertThatThrownBy(fitter::fit).hasMessageContaining("interrupted");
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    @Test
    void namesTheMissingDependency() throws Exception {
        URL[] path = Stream.of(
                        Fitter.class, WithoutOptim.class, Field.class, ODEState.class, org.objectweb.asm.Type.class)
                .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
                .toArray(URL[]::new);
        try (URLClassLoader loader = new URLClassLoader(path, ClassLoader.getPlatformClassLoader())) {
            Runnable user = (Runnable) loader.loadClass(WithoutOptim.class.getName())
                    .getConstructor()
                    .newInstance();
            assertThatThrownBy(user::run).hasMessageContaining("add org.hipparchus:hipparchus-optim");
        }
    }

    /** A user's program. */
    public static final class WithoutOptim implements Runnable {
        @Override
        public void run() {
            var ode = Model.of(1, 1, (t, y, p) -> p).with(1);
            double[] one = {1};
            new Fitter(DynamicalSystem.of(ode, List.of("y"), List.of("a")))
                    .vary("a")
                    .observe("y", one, one)
                    .fit();
        }
    }

    private static Fitter misra(DynamicalSystem system) {
        return new Fitter(system).vary("a", "b").observe("y", PRESSURES, VOLUMES);
    }

    private static Fit atGuess(DynamicalSystem system, double[] times, String... unknowns) {
        return new Fitter(system)
                .vary(unknowns)
                .observe("y", times, times)
                .maxIterations(0)
                .fit();
    }

    private static Model scalar(int parameters, Model.Invariant rate) {
        return Model.of(1, parameters, (t, y, p) -> new Expression[] {rate.apply(t, y, p)});
    }

    private static DynamicalSystem system(Model model, double... guess) {
        return DynamicalSystem.of(
                model.with(guess),
                List.of("y", "v").subList(0, model.getDimension()),
                List.of("a", "b", "c", "d").subList(0, guess.length));
    }

    private static double[] times(int count, double spacing) {
        return IntStream.rangeClosed(1, count).mapToDouble(i -> i * spacing).toArray();
    }

    private static double[] map(double[] values, DoubleUnaryOperator function) {
        return Arrays.stream(values).map(function).toArray();
    }
}
