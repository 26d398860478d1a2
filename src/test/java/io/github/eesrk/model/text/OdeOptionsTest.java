package io.github.eesrk.model.text;

import static io.github.eesrk.model.text.Texts.file;
import static io.github.eesrk.model.text.Texts.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.section.Crossings;
import io.github.eesrk.section.Direction;
import io.github.eesrk.section.Section;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OdeOptionsTest {

    /** x = sin t, from t = 0. */
    private static final String CIRCLE = "x'=y // y'=-x // init y=1 // aux R.2=x^2+y^2 // ";

    @Test
    void defaultsAreXppauts() {
        OdeOptions options = file(CIRCLE).options();
        assertThat(List.of(options.start(), options.end(), options.step(), options.transientDuration()))
                .containsExactly(0.0, 20.0, 0.05, 0.0);
        assertThat(List.of(options.xAxis().name(), options.yAxis().name())).containsExactly("t", "x");
        assertThat(options.stride()).isOne();
        assertThat(options.tolerance()).isEmpty();
        assertThat(options.poincareMap()).isEmpty();
        assertThat(options.has("dt")).isFalse();
    }

    @Test
    void optionsAreKnownByTheirBeginningsAndTheLastOneHolds() {
        OdeOptions options = file(CIRCLE + "@ total=1 // @ TOTAL=30 t0=2,DT=.5,dtmax=9,transient=5,njmp=4"
                        + " // @ method=cvode,toler=1e-7,xplot=Y,yp=r.2,yp2=x,xlo=-1,yhi=3")
                .options();
        assertThat(List.of(options.start(), options.end(), options.step(), options.transientDuration()))
                .containsExactly(2.0, 32.0, 0.5, 3.0);
        assertThat(options.stride()).isEqualTo(4);
        assertThat(options.tolerance()).hasValue(1e-7);
        assertThat(options.xAxis()).isEqualTo(new OdeOptions.Axis("y", OptionalDouble.of(-1), OptionalDouble.empty()));
        assertThat(options.yAxis()).isEqualTo(new OdeOptions.Axis("R.2", OptionalDouble.empty(), OptionalDouble.of(3)));
        assertThat(options.has("nout")).isTrue();
    }

    @Test
    void aSolidPictureTakesItsLimitsFromTheBox() {
        assertThat(file(CIRCLE + "@ axes=3d,xlo=-1,xmin=-20").options().xAxis().low())
                .hasValue(-20);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            poimap=section; 2; 3
            poimap=sec,poivar=y,poisgn=-1; 0.5; 3
            poimap=s,poipln=.5,poisgn=0; 0.16666666666666667; 7
            poimap=s,trans=7; 4; 2
            poimap=s,poistop=1; 2; 1
            poimap=maxmin; 0.5; 3
            poimap=max,poisgn=-1; 1.5; 3
            poimap=max,dt=-.05; -1.5; 3
            poimap=s,dt=-.05; -1; 3
            poimap=s,poivar=t,poipln=3.141592653589793; 1; 6
            """)
    void theFilesMapFindsItsCrossings(String options, double firstInPis, int count) {
        OdeFile file = file(CIRCLE + "@ " + options);
        Crossings crossings = collect(file, file.section().orElseThrow());
        assertThat(crossings.size()).isEqualTo(count);
        assertThat(crossings.time(0)).isCloseTo(firstInPis * Math.PI, within(1e-7));
    }

    @ParameterizedTest
    @CsvSource({"x = level, 0.16666666666666667", "x - y, 0.25", "x = y, 0.25", "y, 1.5", "t = pi, 1"})
    void anEquationGivesASection(String equation, double firstInPis) {
        OdeFile file = file(CIRCLE + "par level=0").with("level", 0.5);
        Crossings crossings = collect(file, file.section(equation).crossing(Direction.INCREASING));
        assertThat(crossings.time(0)).isCloseTo(firstInPis * Math.PI, within(1e-7));
    }

    @Test
    void aFoldedAngleKeepsItsTurnsAndCrossesInEach() {
        OdeFile file = file("x'=1 // y'=-1 // z'=1 // @ fold=x,fold=y,tor_per=3");
        double[] end = run(file).getPrimaryState();
        assertThat(end).containsExactly(new double[] {20, -20, 20}, within(1e-11));
        assertThat(file.folded(end)).containsExactly(new double[] {2, 1, 20}, within(1e-11));
        assertThat(collect(file, file.section("x=1")).size()).isEqualTo(7);
    }

    private static Crossings collect(OdeFile file, Section section) {
        return section.collect(
                new EesIntegrator(EesScheme.EES_4_9, 0.02),
                file.ode(),
                file.initialState(),
                file.options().end());
    }
}
