package io.github.eesrk.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.fit.Fit;
import io.github.eesrk.fit.Fitter;
import io.github.eesrk.model.DynamicalSystem;
import io.github.eesrk.model.Expression;
import io.github.eesrk.model.Model;
import io.github.eesrk.model.text.OdeFile;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The examples of docs/fitting.md. */
class FittingPageTest {

    @Test
    void aFirstFit() {
        double[] times = {77.6, 114.9, 141.1, 190.8, 239.9, 289, 332.8, 378.4, 434.8, 477.3, 536.8, 593.1, 689.1, 760};
        double[] values = {
            10.07, 14.73, 17.94, 23.93, 29.61, 35.18, 40.02, 44.82, 50.76, 55.05, 61.01, 66.4, 75.47, 81.78
        };

        Model saturation = Model.of(1, 2, (t, y, p) -> new Expression[] {p[1].multiply(p[0].subtract(y[0]))});
        DynamicalSystem guess = DynamicalSystem.of(saturation.with(500, 1e-4), List.of("y"), List.of("a", "b"));

        Fit fit = new Fitter(guess).vary("a", "b").observe("y", times, values).fit();
        double a = fit.value("a"); // 238.9421
        double error = fit.standardError("a"); // 2.70701
        double correlation = fit.correlation("a", "b"); // -0.9988
        List<String> warnings = fit.warnings(); // none

        assertThat(a).isCloseTo(238.9421, within(5e-5));
        assertThat(error).isCloseTo(2.70701, within(5e-6));
        assertThat(correlation).isCloseTo(-0.9988, within(5e-5));
        assertThat(warnings).isEmpty();
    }

    @Test
    void aDrug() {
        DynamicalSystem patient = OdeFile.parse("""
                par rate=1, volume=1
                amount' = -rate*amount
                aux level = amount/volume
                global 1 t-12 {amount=amount+100}
                init amount=100
                """).system();
        double[] hours = {1, 4, 8, 13, 16, 24};
        double[] levels = {2.1, 1.1, Double.NaN, 2.2, 1.2, 0.25};
        double[] weights =
                Arrays.stream(levels).map(level -> 1 / (level * level)).toArray();

        Fit fit = new Fitter(patient)
                .varyPositive("rate", "volume")
                .observe("level", hours, levels, weights)
                .fit();
        double volume = fit.value("volume"); // 40.3
        double[] later = fit.predict("level", 30, 36);

        // Gauss-Newton on the closed form gives these.
        double rate = 0.19941609;
        assertThat(volume).isCloseTo(40.30056, within(1e-4));
        assertThat(later[1]).isCloseTo(100 * (Math.exp(-36 * rate) + Math.exp(-24 * rate)) / volume, within(1e-7));
    }
}
