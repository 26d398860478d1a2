package io.github.eesrk.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The two determinants whose quotient is a tableau's stability function, constant term first. */
final class StabilityDeterminants {

    private StabilityDeterminants() {}

    /** det(I - zA), by Berkowitz's method, which never divides and so needs no pivot among doubtful zeros. */
    static List<Coefficient> denominator(Tableau tableau) {
        List<Coefficient> minor = List.of(Coefficient.ONE);
        for (int n = 0; n < tableau.stages(); n++) {
            int corner = n;
            List<Coefficient> series =
                    new ArrayList<>(List.of(Coefficient.ONE, tableau.a(n, n).negate()));
            List<Coefficient> column =
                    IntStream.range(0, n).mapToObj(i -> tableau.a(i, corner)).toList();
            for (int k = 0; k < n && !column.stream().allMatch(Coefficient::isExactZero); k++) {
                series.add(dot(j -> tableau.a(corner, j), column).negate());
                column = apply(tableau, column);
            }
            minor = product(minor, series, n + 2);
        }
        return minor;
    }

    /** The denominator times the series of R(z), 1 + Σ z^k bA^(k-1)e, which ends at the number of stages. */
    static List<Coefficient> numerator(Tableau tableau, List<Coefficient> denominator) {
        List<Coefficient> series = new ArrayList<>(List.of(Coefficient.ONE));
        List<Coefficient> vector = Collections.nCopies(tableau.stages(), Coefficient.ONE);
        for (int k = 0; k < tableau.stages(); k++) {
            series.add(dot(tableau::b, vector));
            vector = apply(tableau, vector);
        }
        return product(denominator, series, series.size());
    }

    /** The first terms of a product. Unlike a polynomial, it keeps the uncertainty of terms that vanish. */
    private static List<Coefficient> product(List<Coefficient> left, List<Coefficient> right, int length) {
        return IntStream.range(0, length)
                .mapToObj(k -> dot(j -> j <= k && k - j < right.size() ? right.get(k - j) : Coefficient.ZERO, left))
                .toList();
    }

    /** The product with the leading block of the matrix that fits the vector. */
    private static List<Coefficient> apply(Tableau tableau, List<Coefficient> vector) {
        return IntStream.range(0, vector.size())
                .mapToObj(i -> dot(j -> tableau.a(i, j), vector))
                .toList();
    }

    private static Coefficient dot(IntFunction<Coefficient> row, List<Coefficient> vector) {
        return IntStream.range(0, vector.size())
                .mapToObj(j -> row.apply(j).multiply(vector.get(j)))
                .reduce(Coefficient.ZERO, Coefficient::add);
    }
}
