package io.github.eesrk.model.text;

import static io.github.eesrk.model.text.Texts.file;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class RefusalsTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            par gamma=1 // x'=-gama*x        | line 2, column 5: unknown name "gama"; did you mean "gamma"?
            x'=1+\\ //   sine(x)             | line 2, column 3: unknown name "sine"; did you mean "sin"?
            x[1..3]'=x[j]+x[j+1]             | line 1, column 15: unknown name "x4"
            x'=1 // f(u)=v                   | line 2, column 6: unknown name "v"
            x'=sin((x)                       | line 1, column 7: this "(" has no ")"
            x'=sin(x))                       | line 1, column 10: this ")" has no "("
            x'=x+                            | line 1, column 6: expected a number, a name or "(", but the line ends
            x'=\033[1m1                      | line 1, column 4: this is a control character
            x'=2x                            | line 1, column 4: unknown name "2x"; a product needs its "*"
            x'=x(1-x)                        | line 1, column 4: "x" is no function
            x'=sin                           | line 1, column 4: "sin" is a function
            x'=if(x)then(1)                  | line 1, column 16: expected "else"
            x'=1 // par X=1                  | line 2, column 5: "X" is already defined on line 1; letter case
            x'=1 // par pi=3                 | line 2, column 5: "pi" is built in
            x'=a // a=b // b=a+1             | line 3, column 3: "a" is defined in a circle: "a -> b -> a"
            x'=1 // f(u)=f(u)                | line 2, column 6: "f" is defined in a circle
            x'=a // a=shift(b,-1) // b=1     | line 2, column 12: definitions nest more than 256 levels deep
            x'=f(1,2) // f(u)=u              | line 1, column 4: "f" takes 1 argument, not 2
            x'=max(x)                        | line 1, column 4: "max" takes 2 arguments, not 1
            x'=1 // f(u,U)=u                 | line 2, column 5: two arguments are called "U"
            x'=i'                            | line 1, column 4: i' is the index of a sum
            x'=sum(0,x)of(1)                 | line 1, column 10: a sum's bound
            x'=shift(x,1)                    | line 1, column 10: nothing of its kind is defined 1 places from "x"
            x'=besselj(21,x)                 | line 1, column 4: a Bessel function's order may be at most 20
            x'=1 // !a=x                     | line 2, column 2: a derived parameter cannot depend
            x'=1 // par a=1/2                | line 2, column 7: the value of "a" must be a plain number
            x'=1 // init x=pi                | line 2, column 8: the value of "x" must be a plain number
            x'=1 // par a=1,5                | line 2, column 9: expected a name
            x'=1 // par a=1e999              | line 2, column 7: "1e999" is too large
            x'=1 // par a // init a=1        | line 3, column 6: "a" has no differential equation
            x'=1 // y'=1 // x(0)=y           | line 3, column 6: a value given before the run cannot depend
            x'=1 // x(0)=ln(0)               | line 2, column 6: this initial value comes to -Infinity
            x''=-x                           | line 1, column 1: write an equation of second order as two
            x'=1 // dy dt=1                  | line 2, column 1: unknown keyword "dy"
            x'=1 // bar a=1                  | line 2, column 1: unknown keyword "bar"; did you mean "par"?
            x[0..1]'=x[j-1]                  | line 1, column 11: this index comes to -1
            x[0..1]'=[2*j]                   | line 1, column 10: "[2*j]" is no index
            x'=[j]                           | line 1, column 4: j has no value here
            x[0..1]'=y[1..2]                 | line 1, column 11: a line may hold only one range
            %[1..2] // x[j]'=1               | line 1, column 1: this block has no %
            x'=1 // global x {x=0}           | line 2, column 8: an event starts with its direction
            x'=1 // global 1 x {x=0          | line 2, column 12: this "{" has no "}"
            x'=1 // n a // global 1 x {a=0}  | line 3, column 13: an event cannot assign "a"
            x'=1 // @ total=2*pi             | line 2, column 9: total must be a plain number
            x'=1 // @ dt=0                   | line 2, column 6: dt must be other than 0
            x'=1 // @ dt=0,01                | line 2, column 8: expected an option and its value
            x'=1 // @ poimap=s,poivar=y      | line 2, column 19: unknown name "y"
            x'=1 // @ poimap=period          | line 2, column 10: poimap must be section, maxmin or off
            hamiltonian(x,y;p)=p             | line 1, column 1: each coordinate needs its momentum
            hamiltonian(x;p)=p // y'=1       | line 1, column 1: a Hamiltonian stands in place of all equations
            par a=1                          | there is no differential equation
            2 // variables x=1,y=0           | line 1, column 1: a file that starts with a number
            x'=-delay(x,1)                   | line 1, column 5: delays ("delay")
            x'=int{exp(-t)#x}                | line 1, column 4: integral equations ("int")
            x(t)=int[.5]{1#x}                | line 1, column 9: integral equations ("int")
            volt x=1                         | line 1, column 1: integral equations
            x'=y // 0 = x+y                  | line 2, column 1: algebraic equations ("0=")
            x'=ran(1)                        | line 1, column 4: random numbers ("ran")
            markov z 2                       | line 1, column 1: Markov processes
            table w w.tab                    | line 1, column 1: tables ("table")
            x(t+1)=x                         | line 1, column 1: maps ("x(t+1)")
            x'=x // @ meth=Discrete          | line 2, column 8: maps ("meth=Discrete")
            x'=x // @ range=1                | line 2, column 3: runs over a range
            x'=x // @ dll_lib=a.so           | line 2, column 3: external libraries
            x'=x // #include more.ode        | line 2, column 1: included files
            x'=x // options more.opt         | line 2, column 1: option files
            """)
    void aFaultGetsItsLineItsColumnAndItsCause(String text, String message) {
        assertThatThrownBy(() -> file(text))
                .isInstanceOf(MathIllegalArgumentException.class)
                .hasMessageStartingWith(message);
    }

    static Stream<List<String>> oversized() {
        return Stream.of(
                List.of("x'=" + "(".repeat(100_000), "nest at most 64 deep"),
                List.of("x'=" + "-".repeat(100_000) + "x", "nest at most 64 deep"),
                List.of("x[1..999999999]'=1", "at most 10000 members"),
                List.of("x[1..10000]'=" + " ".repeat(1000) + "1", "more than 4194304 characters"),
                List.of("par a[1..10000],b[j],c[j],d[j],e[j],f[j]", "at most 50000 names"),
                List.of("x'=1 // global 1 x-[1..501] {x=0}", "at most 500 events"),
                List.of("x'=f60(x) // f0(u)=u // f[1..60](u)=f[j-1](u)+f[j-1](u)", "more than 2000000 terms"),
                List.of("x'=sum(1,2e9)of(1)", "more than 2000000 terms"),
                List.of("x'=a1 // a[1..9000]=-a[j+1] // a9001=1", "more than 256 levels"),
                List.of("x'=f5000(x) // f0(u)=u // f[1..5000](u)=f[j-1](u)", "more than 256 levels"),
                List.of("#".repeat(2_000_000), "more than 1048576 characters"));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("oversized")
    void eachLimitIsKept(List<String> textAndCause) {
        assertThatThrownBy(() -> file(textAndCause.get(0)))
                .isInstanceOf(MathIllegalArgumentException.class)
                .hasMessageContaining(textAndCause.get(1));
    }

    @Test
    void aLargeFileAndALegacyMinusAreRefused(@TempDir Path folder) throws IOException {
        Path large = Files.write(folder.resolve("large.ode"), new byte[(1 << 20) + 1]);
        assertThatThrownBy(() -> OdeFile.read(large)).hasMessage("the input is larger than 1 MiB");
        Path dash = Files.writeString(folder.resolve("dash.ode"), "x'=–x", Charset.forName("windows-1252"));
        assertThatThrownBy(() -> OdeFile.read(dash))
                .hasMessageStartingWith("line 1, column 4: this character is not UTF-8");
    }

    @Test
    void textFromOutsideTheFileGetsItsColumn() {
        OdeFile file = file("x'=-rate*x // par rate=1 // !half=rate/2");
        assertThatThrownBy(() -> file.formula("2*rat"))
                .hasMessage("column 3: unknown name \"rat\"; did you mean \"rate\"?");
        assertThatThrownBy(() -> file.with("rat", 1)).hasMessage("unknown name \"rat\"; did you mean \"rate\"?");
        assertThatThrownBy(() -> file.with("half=1")).hasMessageStartingWith("column 1: \"half\" is computed");
        assertThatThrownBy(() -> file.with("pi=3")).hasMessageStartingWith("column 1: \"pi\" is computed");
        assertThatThrownBy(() -> file.with("x", Double.NaN)).hasMessage("\"x\" cannot be NaN");
        assertThatThrownBy(() -> file.with("rate=1/0"))
                .hasMessage("column 8: a division by zero makes the value Infinity");
        assertThatThrownBy(() -> file.section("x == 0")).hasMessageContaining("an equation such as x = 0");
        assertThatThrownBy(() -> file.condition("0 < x < 1")).hasMessageContaining("do not chain");
        assertThatThrownBy(() -> file.condition("not x > 1")).hasMessageContaining("brackets");
    }
}
