package io.github.eesrk.analysis.text;

import static io.github.eesrk.analysis.text.Tableaux.EES_2_5;
import static io.github.eesrk.analysis.text.Tableaux.HEUN;
import static io.github.eesrk.analysis.text.Tableaux.KUTTA;
import static io.github.eesrk.analysis.text.Tableaux.RADAU;
import static io.github.eesrk.analysis.text.Tableaux.RK4;
import static io.github.eesrk.analysis.text.Tableaux.TRAPEZOIDAL;
import static io.github.eesrk.analysis.text.Tableaux.exact;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.eesrk.analysis.Tableau;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LayoutsTest {

    private static final TableauReader READER = TableauReader.standard().withAnyWeights();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0   |\n1/3 | 1/3\n5/6 | -5/48  15/16\n----+-----\n    | 1/10 1/2 2/5",
                "0\n1/3 | 1/3\n5/6 | -5/48 15/16\n1/10 1/2 2/5",
                "0 | 0\n1/3 | 1/3\n5/6 | -5/48 15/16\nb | 1/10 1/2 2/5",
                "1/3 | 1/3\n5/6 | -5/48, 15/16\n | 1/10, 1/2, 2/5",
                "| 0 0 0\n| 1/3 0 0\n| -5/48 15/16 0\n| .1 .5 .4",
                "0 |\n1/3 | 1/3\n5/6 | -5/48 0,9375\n| 0,1 0,5 0,4",
                "0 │\n⅓ │ ⅓\n⅚ │ −5⁄48\u00A015/16\n──┼────\n  │ ⅒ ½ ⅖",
                "┌─┬─┐\n│ 0 │ │\n│ 1/3 │ 1/3 │\n│ 5/6 │ -5/48 15/16 │\n├─┼─┤\n│ │ 1/10 1/2 2/5 │\n└─┴─┘",
                "0\n1/3 1/3\n5/6 -5/48 15/16\n1/10 1/2 2/5",
                "0\n1/3\t\t1/3\n5/6\t-5/48\t15/16\n\t\t1/10\t1/2\t2/5",
                "0 0 0 0\n1/3 1/3 0 0\n5/6 -5/48 15/16 0\n0 1/10 1/2 2/5",
                "1/3\n-5/48 15/16\n1/10 1/2 2/5",
                "0\n1 / 3\n- 5/48   15 / 16\n1/10   1/2   1/2 - 1/10",
                "A =\n0 0 0\n1/3 0 0\n-5/48 15/16 0\nb =\n1/10 1/2 2/5",
                "0 0 0;\n1/3 0 0;\n-5/48 15/16 0;\nb = 1/10 1/2 2/5;",
                "EES(2,5;1/10), 3 stages\n\n% a comment\n0 0 0 # first\n\n1/3 0 0 // second\n-5/48 15/16 0\n"
                        + "1/10 1/2 2/5\nFrom section 8",
                "c,a1,a2,a3\n0,,,\n1/3,1/3,,\n5/6,-5/48,15/16,\n,0.1,0.5,0.4\n,,,\n",
                "a3,A2 ,a1,c,Remarks\n0,0,0,0,ok\n0,0,1/3,1/3,ok\n0,15/16,-5/48,5/6,ok\n0.4,0.5,0.1,,ok",
                "c,a1,a2,a3,b\n0,0,0,0,1/10\n1/3,1/3,0,0,1/2\n5/6,-5/48,15/16,0,2/5",
                "a1,a2,a3\n0,0,0\n1/3,0,0\n-5/48,15/16,0\n0.1,0.5,0.4",
                "0,1,2\n0,0,0\n1/3,0,0\n-5/48,15/16,0\n0.1,0.5,0.4",
                "sep=;\n;;;;\n;0;;;\n;=1/3;=1/3;;\n;=5/6;=-5/48;0,9375;\n;b;0,1;0,5;0,4",
                "\"0\",\"\"\n\"1/3\",\"1/3\"\n\"5/6\",\"-5/48\",\"0,9375\"\n\"\",\"0,1\",\"0,5\",\"0,4\"",
                "0\t\t\t\n1/3\t1/3\t\t\n5/6\t-5/48\t0,9375\t\n\t0,1\t0,5\t0,4",
                "```\n| c | | | |\n|:-:|---|---|---|\n| 0 | | | |\n| $\\frac13$ | 1/3 | | |\n| 5/6 | -5/48 | 15/16 | |\n"
                        + "| | 1/10 | 1/2 | 2/5 |\n```",
                "{\"A\": [[0,0,0],[\"1/3\",0,0],[\"\\u22125/48\",0.9375,0]], \"b\": [0.1,0.5,0.4], \"order\": 2}",
                "// Hipparchus's arrays\n{c: [1/3, 5/6], a: [[1/3], ['-5/48', 15/16],], b: [1e-1, 5D-1, 4E-1] /**/}",
                "[[0,0,0], [\"1/3\",0,0], [\"-5\\/48\",\"\\\\frac{15}{16}\",0], [0.1,0.5,0.4]]",
                "\\[ {\\renewcommand{\\arraystretch}{1.2} \\begin{array}{c|ccc} % 0 & 1 \\\\\n0 &&&\\\\\n"
                        + "\\tfrac13 & \\displaystyle{1 \\over 3} &&\\\\[7pt]\n5/6 & -\\dfrac{5}{48} & 0{,}937\\,5 &\\\\\n"
                        + "\\hline\n\\rule{0pt}{3ex} & \\phantom{-}1/10 & 1/2 & 2/5 \\\\ \\end{array} } \\]",
                "\\begin{tabular}{l|*{3}{r}} $c$ & $A$ \\\\ \\hline $0$ \\\\ $1/3$ & $1/3$ \\\\ $5/6$ & $-5/48$ & $15/16$"
                        + " \\\\ \\cline{1-4} $\\mathbf{b}^T$ & $1/10$ & $1/2$ & $2/5$ \\end{tabular}",
                "0 \\\\ 1/3 & 1/3 \\\\ 5/6 & -5/48 & 15/16 \\\\ & 1/10 & 1/2 & 2/5",
            })
    void everyFormGivesTheSameTableau(String text) {
        Reading reading = READER.parse(text);
        assertThat(reading.tableau()).isEqualTo(EES_2_5);
        assertThat(reading.embedded()).isEmpty();
    }

    static Stream<Arguments> shapes() {
        return Stream.of(
                arguments("0\n1", exact("", "1")),
                arguments("1/2\n1", exact("1/2", "1")),
                arguments("1/2 1/2\n1", exact("1/2", "1")),
                arguments("0,5 | 0,5\n| 1", exact("1/2", "1")),
                arguments("0\n1 1\n1/2 1/2", HEUN),
                arguments("0,0\n1,0\n0.5,0.5", HEUN),
                arguments("0 0\n1/2 1/2\n1/2 1/2", TRAPEZOIDAL),
                arguments("0 |\n1 | 1/2 1/2\n| 1/2 1/2", TRAPEZOIDAL),
                arguments("5/12 -1/12\n3/4 1/4\n3/4 1/4", RADAU),
                arguments("1/3 5/12 -1/12\n1 3/4 1/4\n3/4 1/4", RADAU),
                arguments("1/4\n1/2 1/4\n1/2 1/2", exact("1/4", "1/2 1/4", "1/2 1/2")),
                arguments("1/3\n2/3 1/3\n2/3 1/3", exact("1/3", "2/3 1/3", "2/3 1/3")),
                arguments("0 1 2\n1 0 0\n1 0 0\n1 0 0", exact("0 1 2", "1", "1", "1 0 0")),
                arguments("1 1\n-1 -1\n1 -1", exact("1 1", "-1 -1", "1 -1")),
                arguments("0,,,,\n1/2,1/2,,,\n1/2,,1/2,,\n1,,,1,\n,1/6,1/3,1/3,1/6", RK4),
                arguments("0\t\t\t\n1/2\t\t\t\n\t1/2\t\t\n\t\t1\t\n1/6\t1/3\t1/3\t1/6", RK4),
                arguments("0 | 0 0 0\n--\n1/2 | 1/2 0 0\n--\n1 | -1 2 0\n--\n3 | 1/6 2/3 1/6\n--", KUTTA));
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void theShapeDecidesWhereNothingIsMarked(String text, Tableau expected) {
        assertThat(READER.parse(text).tableau()).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0 |\n1 | 1\n--\n| 1/2 1/2\n| 1 0",
                "0 |\n1 | 1\n2 | 1/2 1/2\n1 | 1 0",
                "0 0\n1 0\n1/2 1/2\n1 0",
                "1\n---\n1/2 1/2\n1 0",
                "0\n1 1\nb 1/2 1/2\nb* 1 0",
                "0;;\n1;1;\nb;0,5;0,5\nbhat;1;0",
                "{\"b_hat\": [1, 0], \"A\": [[], [1]], \"b\": [0.5, 0.5]}",
                "{\"A\": [[0], [1]], \"b\": [[0.5, 0.5], [1, 0]]}",
                "\\begin{array}{c|cc} 0 \\\\ 1 & 1 \\\\ \\hline b & 1/2 & 1/2 \\\\ \\hline \\hat{b} & 1 & 0 \\end{array}",
            })
    void aSecondRowOfWeightsGivesASecondScheme(String text) {
        Reading reading = READER.parse(text);
        assertThat(reading.tableau()).isEqualTo(HEUN);
        assertThat(reading.embedded()).contains(exact("", "1", "1 0"));
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,true",
        "UTF-8,false",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "UTF-32BE,true",
        "windows-1252,false"
    })
    void encodingsAndLineEndsDoNotMatter(String charset, boolean mark) throws IOException {
        String text = (mark ? "\uFEFF" : "") + "Méthode de Heun\r\n0 |\r1 | 1\n| 1/2 1/2\r\n";
        Reading reading = READER.read(new ByteArrayInputStream(text.getBytes(Charset.forName(charset))));
        assertThat(reading.tableau()).isEqualTo(HEUN);
    }

    @Test
    void numbersThatWereNotReadAreNoted() {
        assertThat(READER.parse("Heun\nTable 3\n0 0\n1 0\n1/2 1/2").notes())
                .containsExactly("line 2 was skipped as text");
        assertThat(READER.parse("stage,a1,a2\n1,0,0\n2,1,0\n,1/2,1/2").notes())
                .containsExactly("column 1, \"stage\", was not read");
        assertThat(READER.parse("{\"A\": [[1]], \"b\": [1], \"e\": [0], \"name\": \"x\"}")
                        .notes())
                .containsExactly("\"e\" was not read");
    }
}
