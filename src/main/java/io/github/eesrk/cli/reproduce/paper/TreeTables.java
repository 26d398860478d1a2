package io.github.eesrk.cli.reproduce.paper;

import io.github.eesrk.analysis.Coefficient;
import io.github.eesrk.analysis.ForestMap;
import io.github.eesrk.analysis.ForestSum;
import io.github.eesrk.analysis.RootedTree;
import io.github.eesrk.analysis.Tableau;
import io.github.eesrk.analysis.TreeCharacter;
import io.github.eesrk.analysis.text.TableauReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;

/** The paper's tables and examples of maps on trees. */
final class TreeTables {

    /** The rows of both tables, called t1 to t8 here. */
    private static final List<RootedTree> TREES = Stream.of(
                    "•", "[•]", "[••]", "[[•]]", "[•••]", "[•[•]]", "[[••]]", "[[[•]]]")
            .map(RootedTree::parse)
            .toList();

    /** 1/τ!, ψ(τ), (-1)^|τ| Sτ and its value under ψ. Terms are copied in the order in which {@link #written} sets them. */
    private static final String MIDPOINT = """
            1    | 1   | t1                                     | 1
            1/2  | 1/2 | -t2 + t1                               | 1/2
            1/3  | 1/4 | t3 - 2 t2 + t1                         | 1/4
            1/6  | 1/4 | t4 - 2 t2 + t1                         | 1/4
            1/4  | 1/8 | -t5 + 3 t3 - 3 t2 + t1                 | 1/8
            1/8  | 1/8 | -t6 + t4 + t3 + t2 t2 - 3 t2 + t1      | 1/8
            1/12 | 1/8 | -t7 + 2 t4 + t3 - 3 t2 + t1            | 1/8
            1/24 | 1/8 | -t8 + 2 t4 + t2 t2 - 3 t2 + t1         | 1/8""";

    private static final String SQUARE_ROOT = """
            1/2 t1
            1/2 t2 - 1/8 t1
            1/2 t3 - 1/4 t2
            1/2 t4 - 1/4 t2 + 1/16 t1
            1/2 t5 - 3/8 t3 + 1/64 t1
            1/2 t6 - 1/8 t4 - 1/8 t3 - 1/8 t2 t2 + 1/16 t2 + 1/128 t1
            1/2 t7 - 1/4 t4 - 1/8 t3 + 1/8 t2 - 1/64 t1
            1/2 t8 - 1/4 t4 - 1/8 t2 t2 + 3/16 t2 - 5/128 t1""";

    /** τ⁻ and τ⁺. */
    private static final String COMPONENTS = """
            t1                                | 0
            1/2 t1                            | t2 - 1/2 t1
            t3                                | 0
            t4 - t2 + 1/2 t1                  | 0
            3/2 t3 - 1/4 t1                   | t5 - 3/2 t3 + 1/4 t1
            1/2 t4 + 1/2 t3 - 1/2 t2 + 1/8 t1 | t6 - 1/2 t4 - 1/2 t3 + 1/8 t1
            t4 + 1/2 t3 - t2 + 1/4 t1         | t7 - t4 - 1/2 t3 + t2 - 1/4 t1
            t4 - t2 + 3/8 t1                  | t8 - t4 + 1/2 t2 - 1/8 t1""";

    private TreeTables() {}

    static List<Chapter> chapters() {
        return List.of(midpoint(), gauss(), components(), equivalence());
    }

    private static Chapter midpoint() {
        TreeCharacter psi = TreeCharacter.of(ImplicitMidpoint.TABLEAU);
        ForestMap adjoint = ForestMap.adjoint();
        List<Check> checks = new ArrayList<>();
        for (int i = 0; i < TREES.size(); i++) {
            RootedTree tree = TREES.get(i);
            String[] row = row(MIDPOINT, i);
            String name = name(tree);
            checks.add(Check.same("1/" + name + "!", row[0], Coefficient.of(1, tree.factorial())));
            checks.add(Check.same("psi(" + name + ")", row[1], psi.at(tree)));
            checks.add(Check.same("S*" + name, row[2], written(adjoint.apply(tree))));
            checks.add(Check.same("psi(S*" + name + ")", row[3], psi.at(adjoint.apply(tree))));
        }
        String legend = TREES.stream().map(t -> name(t) + " = `" + t + "`").collect(Collectors.joining(", "));
        return new Chapter(
                "The implicit midpoint rule is its own adjoint",
                "The trees are " + legend + ". S* is the antipode with the sign of the tree's order. As in the paper,"
                        + " spare factors of t1 are dropped.",
                checks);
    }

    private static Chapter gauss() {
        TreeCharacter psi = TreeCharacter.of(TableauReader.standard()
                .parse("1/2-√3/6 | 1/4 1/4-√3/6 \n 1/2+√3/6 | 1/4+√3/6 1/4 \n | 1/2 1/2")
                .tableau());
        RootedTree six = RootedTree.parse("[•[•••]]");
        List<Check> checks = List.of(
                weight(psi, six, 7, 144),
                weight(psi, RootedTree.parse("[[•••]]"), 1, 18),
                weight(psi, RootedTree.parse("[•[••]]"), 5, 72),
                fraction(
                        "psi(S*" + six + ")", 7, 144, psi.at(ForestMap.adjoint().apply(six))));
        return new Chapter("The two-stage Gauss scheme", "The values are compared in high precision.", checks);
    }

    private static Check weight(TreeCharacter psi, RootedTree tree, int numerator, int denominator) {
        return fraction("psi(" + tree + ")", numerator, denominator, psi.at(tree));
    }

    private static Check fraction(String subject, int numerator, int denominator, Coefficient computed) {
        Coefficient published = Coefficient.of(numerator, denominator);
        String shown = computed.multiply(Coefficient.of(denominator, 1)) + "/" + denominator;
        return Check.of(subject, published, shown, computed.agreesWith(published));
    }

    private static Chapter components() {
        ForestMap root = ForestMap.identityPower(BigFraction.ONE_HALF);
        ForestMap minus = ForestMap.symmetricPart();
        ForestMap plus = ForestMap.antisymmetricPart();
        List<Check> checks = new ArrayList<>();
        for (int i = 0; i < TREES.size(); i++) {
            RootedTree tree = TREES.get(i);
            checks.add(Check.same("Id^(1/2) " + name(tree), row(SQUARE_ROOT, i)[0], written(root.apply(tree))));
            checks.add(Check.same(name(tree) + "-", row(COMPONENTS, i)[0], written(minus.apply(tree))));
            checks.add(Check.same(name(tree) + "+", row(COMPONENTS, i)[1], written(plus.apply(tree))));
        }
        return new Chapter(
                "The square root of the identity, and the two components of a tree",
                "The trees are t1 to t8 as above. The symmetric component of t is t-, and the antisymmetric one is t+.",
                checks);
    }

    private static Chapter equivalence() {
        int order = 6;
        Tableau omega = TableauReader.standard()
                .parse("2/3 | 1/3 1/3 \n -2/3 | -1/3 -1/3 \n | 1/3 -1/3")
                .tableau();
        TreeCharacter character = TreeCharacter.of(omega);
        boolean even = character.agreesWith(character.involution(), order);
        boolean odd = character.agreesWith(character.adjoint(), order);
        Tableau psi = Baseline.HEUN_2.tableau();
        List<Check> checks = List.of(
                Check.corrected(
                        Erratum.OMEGA_PARITY,
                        "parity of Omega",
                        "odd",
                        odd ? "odd" : even ? "even" : "neither",
                        even && !odd),
                Check.claim(
                        "Psi after Omega is S-equivalent to Psi",
                        TreeCharacter.of(omega.andThen(psi)).isSEquivalentTo(TreeCharacter.of(psi), order)));
        return new Chapter(
                "S-equivalence",
                "Omega has lambda = 1/3 and Psi is Heun's RK2. Trees are compared up to order " + order + ".",
                checks);
    }

    private static String[] row(String table, int index) {
        return table.lines().toList().get(index).strip().split(" *\\| *", -1);
    }

    private static String name(RootedTree tree) {
        return "t" + (TREES.indexOf(tree) + 1);
    }

    /** The •-reduced sum, from the last tree down to t1, which stands for the constant term. */
    private static String written(ForestSum sum) {
        record Term(String forest, BigFraction factor) {}
        List<Term> terms = sum.reduced(1).terms().entrySet().stream()
                .map(term -> new Term(
                        term.getKey().order() == 0
                                ? "t1"
                                : term.getKey().trees().stream()
                                        .map(TreeTables::name)
                                        .collect(Collectors.joining(" ")),
                        term.getValue()))
                .sorted(Comparator.comparing(Term::forest).reversed())
                .toList();
        String text = IntStream.range(0, terms.size())
                .mapToObj(i -> {
                    BigFraction factor = terms.get(i).factor();
                    String sign = factor.signum() < 0 ? (i == 0 ? "-" : " - ") : (i == 0 ? "" : " + ");
                    String size = factor.abs().equals(BigFraction.ONE) ? "" : Coefficient.of(factor.abs()) + " ";
                    return sign + size + terms.get(i).forest();
                })
                .collect(Collectors.joining());
        return text.isEmpty() ? "0" : text;
    }
}
