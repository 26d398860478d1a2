package io.github.eesrk.analysis.text;

import static io.github.eesrk.analysis.text.Tableaux.HEUN;
import static io.github.eesrk.analysis.text.Tableaux.RK4;
import static io.github.eesrk.analysis.text.Tableaux.exact;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.eesrk.analysis.Analysis;
import io.github.eesrk.analysis.Samples;
import io.github.eesrk.analysis.Tableau;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PublishedFormsTest {

    private static final TableauReader READER = TableauReader.standard();

    private static void assertReads(String text, Tableau expected) {
        Reading reading = READER.parse(text);
        assertThat(reading.tableau()).isEqualTo(expected);
        assertThat(reading.embedded()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "% RK4\nA = [0, 0, 0, 0; ...\n 1/2, 0, 0, 0; ...\n 0 1/2 0 0 % third\n 0 0 1 0];\nb = [1 2 2 1]'/6;\nc = sum(A, 2);",
                "A = [0 1/2 0 0; 0 0 1/2 0; 0 0 0 1; 0 0 0 0]'; b = 1/6*[1; 2; 2; 1];",
                "A = zeros(4);\nA(2,1) = .5; A(3,2) = .5; A(4,3) = 1;\nb = [1/6 1/3 1/3 1/6];",
                "A = np.zeros((4, 4))\nA[1, :1] = [0.5]\nA[2, 1:2] = [0.5]\nA[3, :] = [0, 0, 1, 0]\nb = [1/6, 1/3, 1/3, 1/6]",
                "A_classic = [[0.5], [0, 0.5], [0, 0, 1]]\nb_classic = [1/6, 1/3, 1/3, 1/6]",
                ">> A\n\nA =\n\n 0 0 0 0\n .5 0 0 0\n 0 .5 0 0\n 0 0 1 0\n\n>> b\n\nb =\n\n 1/6\n 1/3\n 1/3\n 1/6",
                "A = [.5; 0 .5; 0 0 1]\nb = [1 2 2 1]/6\nAhat = [1 0; 0 1]\nbhat = [1 0 0 0]",
                "import numpy as np\nclass RK4:\n  \"\"\"Has A = 0.5 twice.\"\"\"\n  order = 4\n  C = np.array([0, .5, .5, 1])\n"
                        + "  A = np.array([\n [0, 0, 0],\n [1/2, 0, 0],  # k2\n [0, 1/2, 0],\n [0, 0, 1],\n], dtype=float)\n"
                        + "  B = np.array([1., 2., 2., 1.]) / 6",
                "t = Tableau(alpha=torch.tensor([.5, .5, 1], dtype=torch.float64),\n beta=[torch.tensor([.5]), torch.tensor([0, .5]),"
                        + " torch.tensor([0, 0, 1])],\n c_sol=torch.tensor([1 / 6, 1 / 3, 1 / 3, 1 / 6]))",
                "rk4 = {'a': ((0.5,), (0, 0.5), (0, 0, 1)), 'b': (Fraction(1, 6), 1/3, 1/3, 1/6)}",
                "function rk4(T = Float64)\n A = T[0 0 0 0\n 1 // 2 0 0 0\n 0 1//2 0 0\n 0 0 1 0]\n α = [1 // 6; 1 // 3;\n 1 // 3; 1 // 6]\n"
                        + " A = map(T, A)\n return Tableau(A, α, 4)\nend",
                "/* RK4 */\nstatic const double a[4][4] = {\n {0}, // 1st stage\n {0.5L}, {0, 0.5f}, {0, 0, 1}};\n"
                        + "static const double b[4] = {1.0/6.0, 1.0/3.0,\n 1.0/3.0, 1.0/6.0};",
                "B->A[1][0] = RCONST(0.5);\nB->A[2][1] = RCONST(0.5);\nB->A[3][2] = RCONST(1.0);\nB->b[0] = 1./6;\n"
                        + "B->b[1] = 1./3;\nB->b[2] = b[1];\nB->b[3] = 1./6;",
                "real(wp),parameter :: a2 = 0.5_wp ! node\nreal(wp),parameter :: b21 = 0.5_wp, b32 = 0.5_wp, b43 = 1.0_wp\n"
                        + "c = (/ 1.d0/6, 1.d0/3, &\n 1.d0/3, 1.d0/6 /)",
                "name: RK4 with 1/6 and 1/3\norder: 4\nA:\n  - [0, 0, 0, 0]\n  - [1/2, 0, 0, 0]\n  - [0, '1/2', 0, 0]\n  - [0, 0, 1, 0]\n"
                        + "b:\n  - 1/6\n  - 1/3\n  - 1/3\n  - 1/6",
                "rk4:\n  a:\n  - - 0.5\n  - - 0\n    - 0.5\n  - - 0\n    - 0\n    - 1\n  b: [1/6, 1/3, 1/3, 1/6]",
                "{\"name\": \"RK4\", \"tableau\": {\"A\": [[0.5], [0, 0.5], [0, 0, 1]], \"b\": [1/6, 1/3, 1/3, 1/6]}}",
                "A: 4×4 Matrix{Rational{Int64}}:\n 0 0 0 0\n 1//2 0 0 0\n 0 1//2 0 0\n 0 0 1 0\nb: 4-element Vector{Rational{Int64}}:\n"
                        + " 1//6\n 1//3\n 1//3\n 1//6",
                "A =\n[[0.  0.  0.  0. ]\n [0.5 0.  0.\n  0. ]\n [0.  0.5 0.  0. ]\n [0.  0.  1.  0. ]]\nb = [1/6 1/3\n 1/3 1/6]",
                "A =\n\n  0 0 0 0\n  0.5 0 0 0\n  0 0.5 0 0\n  0 0 1 0\n\nc = 0 0.5 0.5 1\nb = 1/6 1/3 1/3 1/6",
                "c[2]=1/2, c[4]=1,\na[2,1]=1/2,\na[3,2]=1/2,\na[4,3]=1,\nb[1]=1/6,\nb[2]=1/\n3,\nb[3]=1/3,\nb[4]=1/6.",
                "a₂₁ = ½  a₃₂ = ½  a₄₃ = 1\nb₁ = ⅙  b₂ = ⅓  b₃ = b₂  b₄ = b₁",
                "\\begin{align} a_{21} &= \\frac12, & a_{3,2} &= \\frac{1}{2}, & a_{43} &= 1, \\\\\n"
                        + "b_1 &= \\tfrac16 \\quad b_2 = 1/3 \\quad b_3 = 1/3 \\quad b_{4} = 1/6. \\end{align}",
                "\\[ A = \\begin{pmatrix} 0 & 0 & 0 & 0 \\\\\n \\frac12 & & & \\\\ & \\frac12 & & \\\\ & & 1 & \\end{pmatrix},\n"
                        + "\\quad \\mathbf{b}^T = \\left(\\frac16, \\frac13, \\frac13, \\frac16\\right) \\]",
            })
    void namedValuesAreReadInEveryLanguage(String text) {
        assertReads(text, RK4);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "RK4, to 60 digits\n\nk c[k]\n0 0.0\n1 0.5\n2 0.5\n3 1.0\n\nk b[k]\n0 1/6\n1 1/3\n2 1/3\n3 1/6\n\nk j A[k,j]\n1 0 .5\n2 1 .5\n3 2 1",
                "k a[k]\n1 0.5\nk c[k]\n0 1/6\n1 1/3\n2 1/3\n3 1/6\nk j ß[k,j]\n1 0 .5\n2 1 .5\n3 2 1",
                "i,j,value\n2,1,0.5\n3,2,0.5\n4,3,1\ni,b_i,c_i\n1,1/6,0\n2,1/3,0.5\n3,1/3,0.5\n4,1/6,1",
                "A\nk j value\n2 1 1/2\n3 2 1/2\n4 3 1\nb\nk value\n1 1/6\n2 1/3\n3 1/3\n4 1/6",
                "A:\n2 1 1/2\n3 2 1/2\n4 3 1\nb:\n1 1/6\n2 1/3\n3 1/3\n4 1/6",
                "The 1/2 rule of Kutta (1901), s = 4, not the 3/8 rule\n1/2\n0 1/2\n0 0 1\n1/6 1/3 1/3 1/6",
                "Kutta's scheme\n0   |\n1/2 | 1/2\n1/2 |     1/2\n1   |          1\n____|________________\n    | 1/6 1/3 1/3 1/6",
                "    |\n1/2 | 1/2\n1/2 |      1/2\n1   |           1\n----+----\n    | 1/6  1/3  1/3  1/6",
                "0\n1/2  1/2\n1/2       1/2\n1              1\n     1/6  1/3  1/3  1/6",
                "1/2\n\t1/2\n\t\t1\n1/6\t1/3\t1/3\t1/6",
                "| stage | | | | |\n|-|-|-|-|-|\n| $c_1 = 0$ |\n| $c_2 = 1/2$ | 1/2 |\n| $c_3 = 1/2$ | | $a_{32} = 1/2$ |\n| $c_4 = 1$ | | | 1 |\n"
                        + "| | 1/6 | 1/3 | 1/3 | 1/6 |",
                "\\begin{array}{c|cccc} c_1 = 0 \\\\ c_2 = 1/2 & a_{21} = 1/2 \\\\ 1/2 & 0 & 1/2 \\\\ 1 & 0 & 0 & 1 \\\\ \\hline"
                        + " & b_1 = 1/6 & 1/3 & 1/3 & 1/6 \\end{array}",
                "// RK4\n// 0   |\n// 1/2 | 1/2\n// 1/2 | 0 1/2\n// 1   | 0 0 1\n//     | 1/6 1/3 1/3 1/6",
                "/**\n * 1/2 | 1/2\n * 1/2 | 0 1/2\n * 1   | 0 0 1\n *     | 1/6 1/3 1/3 1/6\n */",
            })
    void listingsAndLooseTablesAreRead(String text) {
        assertReads(text, RK4);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "A  B\n0  1/3\n-5/9  15/16\n-153/128  8/15",
                "i;A_i;B_i;c_i\n1;;1/3;0\n2;-5/9;0,9375;1/3\n3;-153/128;8/15;0,75",
                "| $B_i$ | $A_i$ |\n|---|---|\n| 1/3 | 0 |\n| 15/16 | -5/9 |\n| 8/15 | -153/128 |",
                "\\begin{tabular}{ccc} $k$ & $\\alpha_k$ & $\\beta_k$ \\\\ 1 & 0 & 1/3 \\\\ 2 & -5/9 & 15/16 \\\\ 3 & -153/128 & 8/15 \\end{tabular}",
                "A 0 -5/9 -153/128\nB 1/3 15/16 8/15",
                "A1 = 0  B1 = 1/3\nA2 = -5/9  B2 = 15/16\nA3 = -153/128  B3 = 8/15",
                "rk3a = [0.0, -5.0/9.0, -153.0/128.0]\nrk3b = [1.0/3.0, 15.0/16.0, 8.0/15.0]\nrk3c = [0, 1/3, 3/4, 1]",
                "{\"A\": [0, \"-5/9\", \"-153/128\"], \"B\": [\"1/3\", \"15/16\", \"8/15\"]}",
            })
    void williamsonsVectorsGiveHisTableau(String text) {
        assertReads(text, exact("", "1/3", "-3/16 15/16", "1/6 3/10 8/15"));
        assertThat(READER.parse(text).notes()).singleElement().asString().contains("Williamson");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "g = 1 - 1/sqrt(2);\nA = [g 0; 1-g g];\nb = A(end,:);",
                "r2 = sqrt(2)\ngamma = 1 - r2/2\nA = [[gamma, 0], [1 - gamma, gamma]]\nb = [1 - gamma, 2gamma/2]",
                "γ | γ\n1 | 1-γ γ\n| 1-γ γ\nwhere γ = (2 - √2)/2.",
                "\\begin{array}{c|cc} \\gamma & \\gamma \\\\ 1 & 1-\\gamma & \\gamma \\\\ & 1-\\gamma & \\gamma \\end{array}"
                        + " \\quad \\gamma = 1 - \\frac{\\sqrt{2}}{2}",
            })
    void constantsArePutIn(String text) {
        Tableau alexander = READER.parse(text).tableau();
        assertThat(alexander.a(1, 1).doubleValue()).isEqualTo(0.2928932188134525);
        assertThat(Analysis.of(alexander, 3).order()).hasToString("2");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a[2,1] = 1\nb[1] = 1/2\nb[2] = 1/2\nb*[1] = 1",
                "a21 = 1\nb1 = 1/2\nb2 = 1/2\nbh1 = 1\nbh2 = 0",
                "A =\n0 0\n1 0\nb = 0.5 0.5\nd = 1 0",
                "A = [0 0; 1 0]\nb1 = [1/2 1/2]\nb2 = [1 0]",
                "A = [0 0; 1 0]\nb = [1/2 1/2\n 1 0]",
                "A = [0 0; 1 0]\nb = [1/2 1/2]\nb_err = [-1/2 1/2]",
                "0,0,0\n1,1,0\n,1/2,1/2\n,1,",
            })
    void secondWeightsAreFound(String text) {
        Reading reading = READER.parse(text);
        assertThat(reading.tableau()).isEqualTo(HEUN);
        assertThat(reading.embedded()).contains(exact("", "1", "1 0"));
    }

    @Test
    void theWeightsOfAPairMayEndEarly() {
        Reading pair = READER.parse("0 |\n1/2 | 1/2\n1 | -1 2\n| 0 1\n| 1/6 2/3 1/6");
        assertThat(pair.tableau()).isEqualTo(exact("", "1/2", "-1 2", "0 1 0"));
        assertThat(pair.embedded()).contains(Tableaux.KUTTA);
    }

    @Test
    void indicesThatRunTogetherArePartedPastNineStages() {
        Tableau twelve = Samples.inSubsteps(RK4, 3);
        StringBuilder text = new StringBuilder();
        IntStream.range(0, 12).forEach(i -> {
            text.append("b" + (i + 1) + " = " + twelve.b(i) + "\n");
            IntStream.range(0, i).forEach(j -> text.append("a" + (i + 1) + (j + 1) + " = " + twelve.a(i, j) + "\n"));
        });
        assertReads(text.toString(), twelve);
    }
}
