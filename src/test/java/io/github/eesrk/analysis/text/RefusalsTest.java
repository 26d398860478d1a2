package io.github.eesrk.analysis.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.stream.Stream;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class RefusalsTest {

    private static final TableauReader READER = TableauReader.standard();

    static Stream<Arguments> layouts() {
        return Stream.of(
                arguments("0 |\n\n1/2 | 1/3\n| 0 1", 3, "c is \"1/2\", but row 2 of A sums to \"1/3\""),
                arguments("0 |\n0.5010 | 0.4990\n| 0 1", 2, "but row 2"),
                arguments("0\n1/2 1/2\n1 -1 3\n1/6 2/3 1/6", 3, "may be a c that disagrees with its row"),
                arguments("0\n1/2 1/2\n1/2 1/2", 2, "the first column may be c"),
                arguments("1\n1/2 1/2\n1 0", 2, "may be a stage or a first row of weights"),
                arguments("0 0 0\n1 1 0\n0 1/2 1/2\n0 1 0", 3, "may be a stage or a first row of weights"),
                arguments("0 0\n1 0\n1/2 1/2\n0 2", 3, "a row too many"),
                arguments("0 |\n1/2 | 1/2\n1/2 |     1/2\n| 0 0 1", 3, "write every zero"),
                arguments("0 |\n1 | 1 0 0\n| 1/2 1/2", 2, "3 entries for 2 stages"),
                arguments("0 |\n1 | -1 2\n| 1/6 2/3 1/6", 3, "3 weights for 2 rows"),
                arguments("0,0,0\n1,1,0\n,1/2,", 3, "1 weight for 2 rows"),
                arguments("0 |\n1/3 | 1/3\n2/3 | 0 2/3\n| 1/4 3/4", 4, "2 weights for 3 rows"),
                arguments("0 0\n1 0\n1 1", 3, "sum to 2, not 1"),
                arguments("0 1/3\n-5/9 15/16\n-153/128 8/15", 3, "head them A and B"),
                arguments("c[2] = 1/2\n0 0\n1 0\n1/2 1/2", 1, "holds numbers"),
                arguments("0 0\n1 0\n1/2 1/2\nfirst 0.5 second 0.5", 4, "start it with #"),
                arguments("0   |\n1/2 |     1/2\n    | 0   1", 2, "may stand for a zero"),
                arguments("0 |\n1 | 1\n| 1 0\n| 1 0\n| 1 0", 3, "at most two rows of weights"),
                arguments("0 |\n1 | 1\n| 1/2 1/2\n| x y", 4, "not a number"),
                arguments("0 |\n1/2 | 1/2\n1 | -1 2", 3, "add the weights"),
                arguments("0 |\nsecond stage\n1 | 1\n| 1/2 1/2", 2, "start a comment"),
                arguments("0 0\n1 0", 2, "add the weights"),
                arguments("1/2 1/2", 1, "a row of weights"),
                arguments("a1,a3\n0,0\n1,0\n0,1", 1, "does not follow on"),
                arguments("a1,a2\n0,0\n1,0,7\n0,1", 3, "beyond the columns"),
                arguments("0;0\n1,000;0\n0.5;0.5", 2, "keep to one of them"),
                arguments("0,0\n1,#DIV/0!\n0.5,0.5", 2, "#DIV/0!"),
                arguments("0\t0\n1\t#N/A\n0.5\t0.5", 2, "#N/A"),
                arguments("0,0,0\n#REF!,1,0\n,0.5,0.5", 2, "#REF!"),
                arguments("NaN,0,0\n1,1,0\n,0.5,0.5", 1, "NaN"),
                arguments("0\n".repeat(200), 103, "at most 100 stages"));
    }

    static Stream<Arguments> markup() {
        return Stream.of(
                arguments("{\"A\": [[0]],\n\"b\": [null]}", 2, "null"),
                arguments("{\"A\": [[0]],\n\"b\": [{}]}", 2, "list of numbers"),
                arguments("{\"A\": [1, 0],\n\"b\": [1, 0]}", 1, "list of rows"),
                arguments("{\"A\": [[0]]}", 1, "no \"b\""),
                arguments("{\"A\": [[0]], \"b\": [1],\n\"b\": [2]}", 2, "given twice"),
                arguments("{\"A\": [[0]], \"b\": [1],\n\"a\": [[2]]}", 2, "given twice"),
                arguments("{\"A\": [[0]], \"b\": [1],\n\"c\": [0, 1]}", 2, "2 nodes for 1 stage"),
                arguments("{\"A\": [[0]],\n\"b\": [1", 2, "the end of the file"),
                arguments("{\"A\": [[0]], \"b\": [1]}\n{}", 2, "the end of the JSON"),
                arguments("[".repeat(100_000), 1, "nested more than 32"),
                arguments("\\begin{array}{c|c}\n1 & 1 \\\\\n\\hline\n& \\gamma\n\\end{array}", 4, "\\gamma"),
                arguments("\n\\begin{array}{c|c} 1 & 1 \\\\ & 1", 2, "has no \\end"),
                arguments("\\begin{array}{c} 1 \\\\ 1 \\end{array}\n".repeat(2), 2, "a second array"));
    }

    static Stream<Arguments> names() {
        String heun = "A = [0 0; 1 0]\nb = [1/2 1/2]\n";
        return Stream.of(
                arguments("A = [0 0; 1 0]", 1, "no \"b\""),
                arguments(heun + "c = [0 1/2]", 3, "row 2 of A sums to"),
                arguments(heun + "b = [1 0]", 3, "given twice"),
                arguments(heun + "A = A'", 3, "given twice"),
                arguments(heun + "b /= 2", 3, "is changed by"),
                arguments(heun + "A(2,:) = [1/2 1/2]", 1, "do not fit together"),
                arguments(heun + "0.25 0.75", 3, "holds numbers"),
                arguments("A = diag([1/2, 1/2])\nb = [1/2 1/2]", 1, "write out its entries"),
                arguments("A = [0 0; 1 0\nb = [1/2 1/2]", 1, "not closed"),
                arguments("A = [0 0\n g 0]\nb = [1/2 1/2]", 2, "add a line such as g = 1/2"),
                arguments("A = [0 0\n exp(0) 0]\nb = [1/2 1/2]", 2, "the only functions"),
                arguments(
                        "\\begin{array}{c|cc} \\gamma & \\gamma \\\\\n 1 & 1-\\gamma & \\gamma \\\\ & 1 & 0 \\end{array}",
                        2,
                        "\\gamma = 1/2"),
                arguments("M = [0 0; 1 0]\nw = [1/2 1/2]", 1, "no \"A\" among \"M\", \"w\""),
                arguments("2 1 1/3\n3 2 2/3\n1 1/4\n2 0\n3 3/4", 1, "a listing by index"),
                arguments("a_lower = [[1]]\na_diagonal = [0, 1]\nb = [0, 1]", 2, "put the diagonal into A"),
                arguments("0 |\n| 1\n1 | 1\n| 1", 2, "keep one tableau"),
                arguments("A = [0 0; 1 0]\nb = 1 - 1/2*[1, 1]", 2, "write out its entries"),
                arguments("i,A,B\n1.0,NaN,1\n2.0,-1,1/2", 2, "\"NaN\": it is not a number"),
                arguments("g = 2h\nh = g/2\nA = [g]\nb = [1]", 1, "depends on itself"),
                arguments("g = 1\ng = 1/2\nA = [g]\nb = [1]", 2, "given twice"),
                arguments("a21 = 1/2\na21 = 1\nb2 = 1", 2, "twice"),
                arguments("a[2,1] = 1/3\nb[1] = 1/4\nb[3] = 3/4", 1, "row 3 of \"a\" has no entry"),
                arguments("a[2,1] = 1/3\na[3,1] 0.25\na[3,2] = 2/3\nb[3] = 1", 2, "holds numbers"),
                arguments("a[2000,1] = 1\nb[1] = 1", 1, "at most 100 stages"),
                arguments("alpha = [0 0; 1 0]\nbeta = [0 0; 1 0]", 1, "Shu-Osher"),
                arguments("A B\n0 1/3\n5/9 15/16\n153/128 8/15", 2, "in Williamson's form, sum to"),
                arguments("k j a\n1 0 1\n2 1\nk b\n0 1", 3, "2 indices and 1 value"));
    }

    static Stream<Arguments> entries() {
        return Stream.of(
                        arguments("1/0", "division by zero"),
                        arguments("1/(√2*√2 - 2)", "division by zero"),
                        arguments("0^-1", "division by zero"),
                        arguments("sqrt(-2)", "no real root"),
                        arguments("1/2√2", "multiplies or divides"),
                        arguments("1/2(2 - √2)", "multiplies or divides"),
                        arguments("1½", "may be added to it"),
                        arguments("1 1/2", "is missing before"),
                        arguments("01/02/2026", "a date"),
                        arguments("2026-01-02", "a date"),
                        arguments("7,200/513", "thousands"),
                        arguments("50 %", "not part of a number"),
                        arguments("(1 + 2", "a closing ) is missing"),
                        arguments("2^0.333", "whole number or a fraction"),
                        arguments("2^(1/13)", "degree of a root"),
                        arguments("1e16", "at most 1e15"),
                        arguments("1e-999999999999", "at most 300"),
                        arguments("9^9^9", "at most 300"),
                        arguments("((9^300)^300)^300", "too large"),
                        arguments("(".repeat(40) + "1" + ")".repeat(40), "nested more than 32"),
                        arguments("-".repeat(40) + "1", "nested more than 32"),
                        arguments("1".repeat(1001), "at most 1000 characters"))
                .map(row -> arguments("0;0\n1;0\n1/2;" + row.get()[0], 3, row.get()[1]));
    }

    @ParameterizedTest(name = "{2}")
    @MethodSource({"layouts", "markup", "names", "entries"})
    void theMessageNamesTheLineAndTheCause(String text, int line, String cause) {
        assertThatThrownBy(() -> READER.parse(text))
                .isInstanceOf(MathIllegalArgumentException.class)
                .hasMessageStartingWith("line " + line + ": ")
                .hasMessageContaining(cause);
    }

    static Stream<Arguments> files() {
        return Stream.of(
                arguments("", "is empty"),
                arguments("1,".repeat(60_000), "more than 100000 numbers and separators"),
                arguments("c,a1,a2\n", "no row of numbers"),
                arguments("PK\3\4\0\0", "save the sheet as CSV"),
                arguments("\211PNG\r\n\32\n\0\0", "not a text file"),
                arguments("0 0\n1 0\n\275 1/2", "save the file as UTF-8"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("files")
    void whatIsNoTableauIsNamed(String bytes, String cause) {
        assertThatThrownBy(() -> READER.read(new ByteArrayInputStream(bytes.getBytes(ISO_8859_1))))
                .isInstanceOf(MathIllegalArgumentException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void anEndlessStreamIsRefused() {
        InputStream endless = new InputStream() {
            @Override
            public int read() {
                return '0';
            }
        };
        assertThatThrownBy(() -> READER.read(endless)).hasMessageContaining("larger than 1 MiB");
    }
}
