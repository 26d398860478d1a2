package io.github.eesrk.cli.reproduce.paper;

import io.github.eesrk.analysis.ForestMap;
import io.github.eesrk.analysis.RootedTree;
import io.github.eesrk.analysis.Tableau;
import io.github.eesrk.analysis.TreeCharacter;
import io.github.eesrk.analysis.text.TableauReader;
import io.github.eesrk.cli.reproduce.paper.Figure.Curves;
import io.github.eesrk.cli.reproduce.paper.Figure.Point;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.analysis.polynomials.PolynomialFunction;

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

        Map<String, List<Point>> parts = new LinkedHashMap<>();
        parts.put("Euler", curve(CONVERGENT_STEP, z -> 1 + z));
        parts.put("symmetric", curve(CONVERGENT_STEP, sum(symmetric, ORDER)));
        parts.put("antisymmetric", curve(CONVERGENT_STEP, sum(antisymmetric, ORDER)));
        parts.put("exact", curve(CONVERGENT_STEP, Math::exp));
        Map<String, List<Point>> truncations = new LinkedHashMap<>();
        truncations.put("Euler", curve(PAPERS_STEP, z -> 1 + z));
        for (int order : new int[] {2, 4, 6}) {
            truncations.put("symmetric, to order " + order, curve(PAPERS_STEP, sum(symmetric, order)));
        }

        double z = RATE * PAPERS_STEP;
        double growth = symmetric[ORDER] * z * z / symmetric[ORDER - 2];
        String sums = Stream.of(ORDER / 3, 2 * ORDER / 3, ORDER)
                .map(order ->
                        String.format(Locale.ROOT, "%.1f", sum(symmetric, order).applyAsDouble(z)))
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
                        List.of(
                                new Curves("One step of up to 0.06", parts),
                                new Curves("One step of up to 0.15, as in the paper", truncations)))));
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
    private static List<Point> curve(double step, DoubleUnaryOperator ofZ) {
        return IntStream.rangeClosed(0, SAMPLES)
                .mapToDouble(i -> step * Math.sqrt((double) i / SAMPLES))
                .mapToObj(t -> new Point(t, ofZ.applyAsDouble(RATE * t)))
                .toList();
    }
}
