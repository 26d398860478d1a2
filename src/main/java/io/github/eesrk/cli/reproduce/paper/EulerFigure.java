package io.github.eesrk.cli.reproduce.paper;

import io.github.eesrk.analysis.ForestMap;
import io.github.eesrk.analysis.RootedTree;
import io.github.eesrk.analysis.Tableau;
import io.github.eesrk.analysis.TreeCharacter;
import io.github.eesrk.analysis.text.TableauReader;
import io.github.eesrk.cli.output.Numbers;
import io.github.eesrk.cli.plots.Charts;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.hipparchus.analysis.polynomials.PolynomialFunction;
import org.hipparchus.util.MathArrays;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.Styler.LegendPosition;

/** Euler's step on y' = 10y, split into its symmetric and antisymmetric components. */
final class EulerFigure {

    static final Tableau EULER = TableauReader.standard().parse("0 | 0\n| 1").tableau();

    private static final double RATE = 10;
    private static final double PAPERS_STEP = 0.15;
    private static final double CONVERGENT_STEP = 0.06;
    private static final int ORDER = ForestMap.MAX_ORDER;
    private static final int SAMPLES = 30;

    private EulerFigure() {}

    static Chapter chapter() {
        TreeCharacter euler = TreeCharacter.of(EULER);
        double[] symmetric = series(euler.symmetricPart());
        double[] antisymmetric = series(euler.antisymmetricPart());

        double z = RATE * PAPERS_STEP;
        double growth = symmetric[ORDER] * z * z / symmetric[ORDER - 2];
        String sums = Stream.of(ORDER / 3, 2 * ORDER / 3, ORDER)
                .map(order -> Numbers.fixed(sum(symmetric, order).applyAsDouble(z), 1))
                .toList()
                .toString();
        return new Chapter(
                "Euler's method, decomposed",
                "On y' = 10y only the trees without branches count, so each component is a power series in z = 10h. The"
                        + " product of the two is Euler's 1 + z.",
                List.of(Check.corrected(
                        Erratum.EULER_FIGURE,
                        "symmetric step at h = 0.15, to orders " + ORDER / 3 + ", " + 2 * ORDER / 3 + ", " + ORDER,
                        "one value",
                        sums,
                        growth > 1)),
                List.of(new Figure(
                        "euler-decomposition",
                        "Euler's step and its components where their series converge, and the symmetric series at the"
                                + " paper's step, where it does not.",
                        () -> List.of(components(symmetric, antisymmetric), truncations(symmetric)))));
    }

    private static XYChart components(double[] symmetric, double[] antisymmetric) {
        XYChart chart = eulerChart("One step of up to 0.06", CONVERGENT_STEP);
        addCurve(chart, "symmetric", CONVERGENT_STEP, sum(symmetric, ORDER));
        addCurve(chart, "antisymmetric", CONVERGENT_STEP, sum(antisymmetric, ORDER));
        addCurve(chart, "exact", CONVERGENT_STEP, Math::exp);
        return chart;
    }

    private static XYChart truncations(double[] symmetric) {
        XYChart chart = eulerChart("One step of up to 0.15, as in the paper", PAPERS_STEP);
        for (int order : new int[] {2, 4, 6}) {
            addCurve(chart, "symmetric, to order " + order, PAPERS_STEP, sum(symmetric, order));
        }
        return chart;
    }

    private static XYChart eulerChart(String title, double step) {
        XYChart chart = Charts.create(title, "h", "y after one step", 660, 520);
        chart.getStyler().setLegendPosition(LegendPosition.InsideNW);
        chart.getStyler().setDecimalPattern(Figure.TICKS);
        addCurve(chart, "Euler", step, z -> 1 + z);
        return chart;
    }

    /** The coefficient of z^n is the character's value on the chain of n nodes. */
    private static double[] series(TreeCharacter character) {
        double[] coefficients = new double[ORDER + 1];
        coefficients[0] = 1;
        RootedTree chain = RootedTree.LEAF;
        for (int n = 1; n <= ORDER; n++) {
            coefficients[n] = character.at(chain).doubleValue();
            chain = n < ORDER ? RootedTree.of(chain) : chain;
        }
        return coefficients;
    }

    private static DoubleUnaryOperator sum(double[] series, int order) {
        return new PolynomialFunction(Arrays.copyOf(series, order + 1))::value;
    }

    /** The steps are uneven, or the chart would take them for its ticks. */
    private static void addCurve(XYChart chart, String name, double step, DoubleUnaryOperator ofZ) {
        double[] steps = new double[SAMPLES + 1];
        Arrays.setAll(steps, i -> step * Math.sqrt((double) i / SAMPLES));
        Charts.addLine(
                chart,
                name,
                steps,
                Arrays.stream(MathArrays.scale(RATE, steps)).map(ofZ).toArray());
    }
}
