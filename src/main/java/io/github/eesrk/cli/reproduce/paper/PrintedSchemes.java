package io.github.eesrk.cli.reproduce.paper;

import io.github.eesrk.analysis.Analysis;
import io.github.eesrk.analysis.ConditionSet;
import io.github.eesrk.analysis.FamilySearch;
import io.github.eesrk.analysis.RootedTree;
import io.github.eesrk.analysis.Tableau;
import io.github.eesrk.analysis.TreeCharacter;
import io.github.eesrk.analysis.text.TableauReader;
import io.github.eesrk.cli.output.Numbers;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.problems.Kepler;
import io.github.eesrk.scheme.EesScheme;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/** The four tableaux that the paper prints, and its search for the best of each family. */
final class PrintedSchemes {

    /** A scheme under the paper's name for it, with its tableau as printed. */
    record Printed(String name, EesScheme scheme, String text) {}

    static final List<Printed> ALL = List.of(
            new Printed("EES(2,5;1/4)", EesScheme.ees25(0.25), """
                    1/2 | 1/2
                    1   | 0   1
                        | 1/4 1/2 1/4"""),
            new Printed("EES(2,5;1/10)", EesScheme.EES_2_5, """
                    1/3 | 1/3
                    5/6 | -5/48 15/16
                        | 1/10  1/2   2/5"""),
            new Printed("EES(2,7;(2-sqrt2)/4)", EesScheme.ees27((2 - Math.sqrt(2)) / 4), """
                    (2-√2)/2 | (2-√2)/2
                    √2/2     | 0        √2/2
                    1        | (2-√2)/2 0    √2/2
                             | (2-√2)/4 √2/4 √2/4 (2-√2)/4"""),
            new Printed("EES(2,7;(5-3sqrt2)/14)", EesScheme.EES_2_7, """
                    (2-√2)/3 | (2-√2)/3
                    (2+√2)/6 | (-4+√2)/24        (4+√2)/8
                    (4+√2)/6 | (-176+145√2)/168  3(8-5√2)/56  3(3-√2)/7
                             | (5-3√2)/14        (3+√2)/14    3(-1+2√2)/14  (9-4√2)/14"""));

    private PrintedSchemes() {}

    static List<Chapter> chapters() {
        return List.of(tableaux(), bestParameters());
    }

    private static Chapter tableaux() {
        List<Check> checks = new ArrayList<>();
        for (Printed printed : ALL) {
            Tableau tableau = TableauReader.standard().parse(printed.text()).tableau();
            Analysis analysis = Analysis.of(tableau);
            String claimed = printed.name().replaceFirst("EES\\((\\d),(\\d);.*", "$1, $2");
            checks.add(Check.same(
                    printed.name() + ": orders", claimed, analysis.order() + ", " + analysis.antisymmetricOrder()));
            checks.add(Check.claim(
                    printed.name() + ": is that member", agree(tableau, Tableau.ofArrays(printed.scheme()))));
        }
        RootedTree chain = RootedTree.parse("[[•]]");
        checks.add(Check.same(
                "psi(" + chain + ") of EES(2,5), which bars order 3",
                "0.125",
                TreeCharacter.of(Tableau.of(EesScheme.EES_2_5)).at(chain).doubleValue()));
        double power = Math.log(errorOfOneStep(0.01) / errorOfOneStep(0.005)) / Math.log(2);
        checks.add(Check.corrected(
                Erratum.ORDER_DEFINITION,
                "power of h in one step's error at order 2",
                2,
                Numbers.fixed(power, 2),
                Math.abs(power - 3) < 0.01));
        return new Chapter(
                "The printed tableaux",
                "Each tableau is read as printed. Its order and antisymmetric order are found from trees, and its entries"
                        + " are compared with those of the library's scheme for that parameter.",
                checks);
    }

    private static boolean agree(Tableau one, Tableau other) {
        return IntStream.range(0, one.stages())
                .allMatch(j -> one.b(j).agreesWith(other.b(j))
                        && IntStream.range(0, one.stages())
                                .allMatch(i -> one.a(i, j).agreesWith(other.a(i, j))));
    }

    private static double errorOfOneStep(double step) {
        Kepler kepler = new Kepler();
        double[] start = kepler.initialState().getPrimaryState();
        return KeplerTable.error(new EesIntegrator(EesScheme.EES_2_5, step).singleStep(kepler, 0, start, step), step);
    }

    private static Chapter bestParameters() {
        return new Chapter(
                "The best parameters",
                "The search minimises the sum of the absolute residuals of C(3), and of EC(6) or EC(8), for x from -1 to"
                        + " 1.5.",
                List.of(
                        objectiveOrder("EES(2,5)", 7),
                        best("EES(2,5): best x, 1/10", 0.1, EesScheme::ees25),
                        objectiveOrder("EES(2,7)", 9),
                        best("EES(2,7): best x, (5-3sqrt2)/14", (5 - 3 * Math.sqrt(2)) / 14, EesScheme::ees27)));
    }

    private static Check objectiveOrder(String family, int printed) {
        int there = ConditionSet.antisymmetric(printed).count();
        int before = ConditionSet.antisymmetric(printed - 1).count();
        return Check.corrected(
                Erratum.OBJECTIVE_ORDERS,
                family + ": conditions in the objective",
                "EC(" + printed + ")",
                "EC(" + printed + ") has " + there + ", EC(" + (printed - 1) + ") has " + before,
                there == 0 && before > 0);
    }

    private static Check best(String subject, double published, DoubleFunction<EesScheme> family) {
        return Check.number(
                subject,
                Numbers.scientific(published, 9),
                FamilySearch.best(family, -1, 1.5).parameter(),
                0);
    }
}
