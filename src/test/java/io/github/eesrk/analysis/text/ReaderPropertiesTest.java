package io.github.eesrk.analysis.text;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.eesrk.analysis.Coefficient;
import io.github.eesrk.analysis.Tableau;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.exception.MathIllegalArgumentException;

@PropertyDefaults(edgeCases = EdgeCasesMode.NONE)
class ReaderPropertiesTest {

    private static final TableauReader READER = TableauReader.standard().withAnyWeights();

    /** A way to write a tableau. */
    enum Form {
        BARS(" | ", "  ", "\n", "", ""),
        CSV(",", ",", "\r\n", "Title,,\r\n", ""),
        SEMICOLONS(";", ";", "\n\n", "\uFEFF", ""),
        TABS("\t", "\t", "\n", "# comment\n", "\n"),
        SPACES(" ", " ", "\n", "", ""),
        LATEX(" & ", " & ", "\\\\\n", "\\begin{array}{cc}\n", "\n\\end{array}");

        private final String bar;
        private final String gap;
        private final String lineEnd;
        private final String head;
        private final String tail;

        Form(String bar, String gap, String lineEnd, String head, String tail) {
            this.bar = bar;
            this.gap = gap;
            this.lineEnd = lineEnd;
            this.head = head;
            this.tail = tail;
        }

        String write(Tableau tableau, Function<Integer, String> nodes, boolean full) {
            List<String> lines = new ArrayList<>();
            int stages = tableau.stages();
            for (int i = 0; i < stages; i++) {
                lines.add(lead(nodes.apply(i)) + row(tableau, i, full || !tableau.isExplicit() ? stages : i, gap));
            }
            lines.add((nodes.apply(0).isEmpty() ? lead("") : bar) + row(tableau, stages, stages, gap));
            return head + String.join(lineEnd, lines) + tail;
        }

        private String lead(String node) {
            return node.isEmpty() && this != BARS ? "" : node + bar;
        }
    }

    record Written(String text, Coefficient value) {}

    private static String row(Tableau tableau, int i, int length, String gap) {
        return IntStream.range(0, length)
                .mapToObj(j -> (i < tableau.stages() ? tableau.a(i, j) : tableau.b(j)).toString())
                .collect(joining(gap));
    }

    @Provide
    Arbitrary<Tableau> tableaux() {
        Arbitrary<Coefficient> entries = Combinators.combine(
                        Arbitraries.integers().between(-20, 20),
                        Arbitraries.integers().between(1, 12))
                .as(Coefficient::of);
        return Combinators.combine(
                        Arbitraries.integers().between(2, 6),
                        Arbitraries.of(true, false),
                        entries.list().ofSize(42))
                .as((stages, explicit, all) -> Tableau.of(
                        IntStream.range(0, stages)
                                .mapToObj(i -> all.subList(6 * i, 6 * i + (explicit ? i : stages)))
                                .toList(),
                        all.subList(36, 36 + stages)));
    }

    @Property(seed = "1", tries = 400)
    void aTableauComesBackOrAMarkIsAskedForButItIsNeverMisread(
            @ForAll("tableaux") Tableau tableau, @ForAll Form form, @ForAll boolean nodes, @ForAll boolean full) {
        String text = form.write(tableau, i -> nodes ? tableau.c(i).toString() : "", full);
        try {
            assertThat(READER.parse(text).tableau()).as(text).isEqualTo(tableau);
        } catch (MathIllegalArgumentException refused) {
            // A blank under c marks the weights, except where it could be mere indentation.
            boolean marked = nodes && (full || (form != Form.SPACES && form != Form.TABS));
            assertThat(marked).as(text + "\n" + refused).isFalse();
            // Without its empty first row, a triangle that starts with 0 looks as if it had lost a row.
            boolean rowSeemsLost =
                    !full && tableau.isExplicit() && tableau.a(1, 0).vanishes();
            assertThat(refused)
                    .as(text)
                    .hasMessageFindingMatch(rowSeemsLost ? "weights|put a bar" : "put a (rule|bar)");
        }
    }

    @Property(seed = "3", tries = 100)
    void jsonAndTheTableausOwnTextComeBack(@ForAll("tableaux") Tableau tableau) {
        int stages = tableau.stages();
        Function<Integer, String> list = i -> "[\"" + row(tableau, i, stages, "\", \"") + "\"]";
        String matrix = IntStream.range(0, stages).boxed().map(list).collect(joining(",\n"));
        assertThat(READER.parse("{\"A\": [" + matrix + "], \"b\": " + list.apply(stages) + "}")
                        .tableau())
                .isEqualTo(tableau);
        assertThat(READER.parse(tableau.toString()).tableau()).isEqualTo(tableau);
    }

    @Property(seed = "4", tries = 200)
    void aWrongNodeIsAlwaysRefused(
            @ForAll("tableaux") Tableau tableau,
            @ForAll Form form,
            @ForAll boolean full,
            @ForAll @IntRange(min = 1, max = 5) int stage) {
        int wrong = Math.min(stage, tableau.stages() - 1);
        String text = form.write(
                tableau,
                i -> tableau.c(i).add(Coefficient.of(i == wrong ? 1 : 0, 1000)).toString(),
                full);
        assertThatThrownBy(() -> READER.parse(text), text).isInstanceOf(MathIllegalArgumentException.class);
    }

    @Provide
    Arbitrary<Written> expressions() {
        Arbitrary<Written> numbers =
                Arbitraries.integers().between(1, 99).map(n -> new Written(n.toString(), Coefficient.of(n, 1)));
        return Arbitraries.recursive(
                () -> numbers,
                inner -> Combinators.combine(
                                inner, inner, Arbitraries.integers().between(0, 4))
                        .as(ReaderPropertiesTest::combined),
                0,
                4);
    }

    private static Written combined(Written left, Written right, int operation) {
        String l = left.text();
        String r = right.text();
        return switch (right.value().vanishes() ? 0 : operation) {
            case 0 -> new Written(l + " + " + r, left.value().add(right.value()));
            case 1 -> new Written(l + " − (" + r + ")", left.value().subtract(right.value()));
            case 2 -> new Written("(" + l + ")(" + r + ")", left.value().multiply(right.value()));
            case 3 -> new Written("(" + l + ")/(" + r + ")", left.value().divide(right.value()));
            default -> new Written("\\frac{" + l + "}{" + r + "}", left.value().divide(right.value()));
        };
    }

    @Property(seed = "5", tries = 200)
    void anExpressionHasTheValueOfItsTree(@ForAll("expressions") Written written) {
        Tableau read = READER.parse("0 0\n" + written.text() + " 0\n---\n1 0").tableau();
        assertThat(read.a(1, 0)).isEqualTo(written.value());
    }

    @Provide
    Arbitrary<String> scraps() {
        String pieces = "0 1 2 1/2 0.5 - + / ^ e ( ) { } [ ] [[ , ; | & \\\\ \" : # % b c a1 a2 A √ \\frac --- \\hline"
                + " \\begin{array}{c|c} \\end{array} \n \n \n \t";
        return Arbitraries.oneOf(Arbitraries.of(pieces.split(" ")), Arbitraries.of(" ", "\n", "0", "1"))
                .list()
                .ofMaxSize(4)
                .map(list -> String.join("", list));
    }

    @Property(seed = "6", tries = 600)
    void damagedTextIsReadOrRefusedButNeverCrashes(
            @ForAll("tableaux") Tableau tableau,
            @ForAll Form form,
            @ForAll("scraps") String scrap,
            @ForAll @IntRange(max = 1000) int place,
            @ForAll @IntRange(max = 12) int cut) {
        String whole = place % 7 == 0
                ? "{\"A\": [[0, 0], [1, 0]], \"b\": [\"1/2\", 0.5], \"c\": [0, 1]}"
                : form.write(tableau, i -> tableau.c(i).toString(), place % 2 == 0);
        int at = place % whole.length();
        String text = whole.substring(0, at) + scrap + whole.substring(Math.min(whole.length(), at + cut));
        try {
            assertThat(READER.parse(text).tableau().stages()).isPositive();
        } catch (MathIllegalArgumentException refused) {
            assertThat(refused.getMessage())
                    .as(text)
                    .matches("line \\d+: .+|found no row of numbers|the input is empty");
        }
    }
}
