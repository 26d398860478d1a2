package io.github.eesrk.analysis.text;

import io.github.eesrk.analysis.Coefficient;
import io.github.eesrk.analysis.Tableau;
import java.util.Arrays;
import java.util.List;

/** Expected tableaux, built without the reader. */
final class Tableaux {

    static final Tableau HEUN = exact("", "1", "1/2 1/2");
    static final Tableau KUTTA = exact("", "1/2", "-1 2", "1/6 2/3 1/6");
    static final Tableau EES_2_5 = exact("", "1/3", "-5/48 15/16", "1/10 1/2 2/5");
    static final Tableau RK4 = exact("", "1/2", "0 1/2", "0 0 1", "1/6 1/3 1/3 1/6");
    static final Tableau RADAU = exact("5/12 -1/12", "3/4 1/4", "3/4 1/4");
    static final Tableau TRAPEZOIDAL = exact("0 0", "1/2 1/2", "1/2 1/2");

    private Tableaux() {}

    /** The rows of A and then the weights, each as fractions parted by single spaces. */
    static Tableau exact(String... rows) {
        List<List<Coefficient>> all = Arrays.stream(rows)
                .map(row -> Arrays.stream(row.split(" "))
                        .filter(entry -> !entry.isEmpty())
                        .map(entry -> (entry + "/1").split("/"))
                        .map(parts -> Coefficient.of(Long.parseLong(parts[0]), Long.parseLong(parts[1])))
                        .toList())
                .toList();
        return Tableau.of(all.subList(0, all.size() - 1), all.get(all.size() - 1));
    }
}
